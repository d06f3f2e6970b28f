/** Runs the tasks, here or on workers, and gives their outcomes in the order of the tasks. */
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { setEnvironmentData } from "node:worker_threads";
import type { Tinypool } from "tinypool";
import { failureOf, FileError } from "./failures.js";
import { MOST_BYTES } from "./inputs.js";
import type { Handlers } from "./plugins.js";
import type { Settings } from "./settings.js";
import { type Outcome, runTask, type Task } from "./task.js";

/** Less than this is done before workers would have started and warmed up. */
const WORTH_WORKERS = 2 * 2 ** 20;
/** A file of this size may fill the heap, which only a worker survives. */
const NEEDS_WORKER = 12 * 2 ** 20;
/** Small files travel together, as a message costs about as much as renaming one. */
const BATCH = { files: 16, bytes: 128 * 2 ** 10 };
const STACK_MB = 256;

export async function* runTasks(
  tasks: readonly Task[],
  settings: Settings,
  handlers: Handlers,
  jobs: number | undefined,
): AsyncGenerator<[Task, Outcome]> {
  const bytes = tasks.reduce((sum, { size }) => sum + size, 0);
  const workers = Math.min(
    tasks.length,
    jobs ?? (bytes < WORTH_WORKERS ? 1 : availableParallelism()),
  );
  let pool: Promise<Tinypool> | undefined;

  const onWorker = async (batch: readonly Task[]): Promise<Outcome[]> => {
    try {
      return (await (await (pool ??= startPool(settings, workers))).run(batch)) as Outcome[];
    } catch (error) {
      const isFull = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
      const cause = isFull
        ? new FileError("too-large", "Its syntax tree does not fit into memory.")
        : error;
      return batch.map(({ name }) => ({ failure: failureOf(name, cause) }));
    }
  };

  try {
    if (workers > 1) {
      yield* inOrder(batchesOf(tasks, workers), workers * 3, onWorker);
      return;
    }
    for (const task of tasks) {
      const isLarge = task.size > NEEDS_WORKER && task.size <= MOST_BYTES;
      const here = isLarge ? undefined : await runTask(task, settings, handlers);
      const needsWorker = !here || here.failure?.code === "too-deep";
      yield [task, needsWorker ? (await onWorker([task]))[0]! : here];
      // Lets a Ctrl-C through.
      if (tasks.length > 1) await setImmediate();
    }
  } finally {
    await (await pool)?.destroy();
  }
}

async function startPool(settings: Settings, workers: number): Promise<Tinypool> {
  const { Tinypool } = await import("tinypool");
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  setEnvironmentData("settings", settings);
  return new Tinypool({
    filename: join(import.meta.dirname, "worker.cjs"),
    minThreads: workers,
    maxThreads: workers,
    resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: Math.floor(memory * 0.75) },
  });
}

function batchesOf(tasks: readonly Task[], workers: number): Task[][] {
  const mostFiles = Math.min(BATCH.files, Math.ceil(tasks.length / workers));
  const batches: Task[][] = [];
  let bytes = Infinity;
  for (const task of tasks) {
    bytes += task.size;
    if (bytes > BATCH.bytes || batches.at(-1)!.length === mostFiles) {
      batches.push([]);
      bytes = task.size;
    }
    batches.at(-1)!.push(task);
  }
  return batches;
}

/** Only `window` batches are under way or waiting, so memory does not grow with their number. */
async function* inOrder(
  batches: readonly Task[][],
  window: number,
  run: (batch: readonly Task[]) => Promise<Outcome[]>,
): AsyncGenerator<[Task, Outcome]> {
  const pending = batches.slice(0, window).map(run);
  for (const [index, batch] of batches.entries()) {
    const outcomes = await pending.shift()!;
    const following = batches[index + window];
    if (following) pending.push(run(following));
    for (const [at, task] of batch.entries()) yield [task, outcomes[at]!];
  }
}
