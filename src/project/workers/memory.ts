/** How much memory the trees may take, and which thread can hold a file's. */
import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { FileError } from "../failures.js";

const MB = 2 ** 20;
/** Bytes of heap for each byte of code: for its text alone, as a rule, and for `a;a;a;`. */
const GROWTH = { least: 12, usual: 100, most: 500 };
/** What a thread needs before it reads a file, its young generation included. */
const THREAD = 256 * MB;

/** For the heaps of all workers together. */
function budget(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity) * 0.75;
}

export function heapOfWorkerMb(workers: number): number {
  return Math.floor(budget() / workers / MB);
}

/** So few that each one's share holds the largest file. */
export function affordableWorkers(largestSize: number): number {
  return Math.max(1, Math.floor(budget() / (THREAD + largestSize * GROWTH.usual)));
}

/** A larger file may fill the heap. That ends a worker with an error, but aborts the main thread. */
export function mostBytesOnMainThread(): number {
  return (Math.min(getHeapStatistics().heap_size_limit, budget()) - THREAD) / GROWTH.most;
}

export function outOfMemory(): FileError {
  return new FileError("too-large", "Its syntax tree does not fit into memory.");
}

/** One string that is far too long for the heap aborts the process, even from a worker. */
export function checkHeap(size: number): void {
  if (size * GROWTH.least > getHeapStatistics().heap_size_limit) throw outOfMemory();
}
