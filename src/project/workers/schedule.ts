/** Runs the tasks, here or on workers, and gives their outcomes in the order of the tasks. */
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Settings } from "../../cli/read-flags.js";
import type { Warning } from "../../engine/names/report.js";
import { describeError, failureOf } from "../failures.js";
import { MOST_BYTES } from "../find/inputs.js";
import type { Handlers } from "../load-plugins.js";
import { type Outcome, runTask, type Task } from "../rename/rename-file.js";
import { affordableWorkers, mostBytesOnMainThread, outOfMemory } from "./memory.js";
import { Pool } from "./pool.js";

/** Less than this is done before workers would have started and warmed up. */
const WORTH_WORKERS = 2 * 2 ** 20;
/** Small files travel together, as a message costs about as much as renaming one. */
const BATCH = { files: 16, bytes: 128 * 2 ** 10 };

export async function* runTasks(
  tasks: readonly Task[],
  settings: Settings,
  handlers: Handlers,
  jobs: number | undefined,
  warn: (warning: Warning) => void,
): AsyncGenerator<[Task, Outcome]> {
  const sizes = tasks.map(({ size }) => (size > MOST_BYTES ? 0 : size));
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  const workers = Math.min(
    tasks.length,
    jobs ?? (bytes < WORTH_WORKERS ? 1 : availableParallelism()),
    affordableWorkers(sizes.reduce((most, size) => Math.max(most, size), 0)),
  );
  const rest = workers > 1 ? yield* inParallel(tasks, settings, workers, warn) : tasks;
  yield* oneByOne(rest, settings, handlers);
}

/**
 * Only a few batches are under way or waiting, so memory does not grow with their number. If a
 * worker fails, it returns the tasks that are left: alone, one may have the memory that it lacked.
 */
async function* inParallel(
  tasks: readonly Task[],
  settings: Settings,
  workers: number,
  warn: (warning: Warning) => void,
): AsyncGenerator<[Task, Outcome], Task[]> {
  const pool = new Pool(settings, workers);
  const batches = batchesOf(tasks, workers);
  const window = workers * 3;
  try {
    const pending = batches.slice(0, window).map((batch) => pool.run(batch));
    for (const [index, batch] of batches.entries()) {
      const outcomes = await pending.shift()!;
      if (!Array.isArray(outcomes)) {
        const message = `A worker failed, so the files are taken one at a time: ${describeError(outcomes)}`;
        warn({ code: "worker-failed", message });
        return batches.slice(index).flat();
      }
      const following = batches[index + window];
      if (following) pending.push(pool.run(following));
      for (const [at, task] of batch.entries()) yield [task, outcomes[at]!];
    }
    return [];
  } finally {
    await pool.close();
  }
}

async function* oneByOne(
  tasks: readonly Task[],
  settings: Settings,
  handlers: Handlers,
): AsyncGenerator<[Task, Outcome]> {
  const pool = new Pool(settings, 1);
  const mostBytes = mostBytesOnMainThread();
  try {
    for (const task of tasks) {
      const isLarge = task.size > mostBytes && task.size <= MOST_BYTES;
      const here = isLarge ? undefined : await runTask(task, settings, handlers);
      const needsWorker = !here || here.failure?.code === "too-deep";
      yield [task, needsWorker ? await onWorker(task, pool) : here];
      // Lets a Ctrl-C through.
      if (tasks.length > 1) await setImmediate();
    }
  } finally {
    await pool.close();
  }
}

async function onWorker(task: Task, pool: Pool): Promise<Outcome> {
  const result = await pool.run([task]);
  if (Array.isArray(result)) return result[0]!;
  const cause =
    (result as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY"
      ? outOfMemory()
      : `It needs a worker, which failed: ${describeError(result)}`;
  return { failure: failureOf(task.name, cause) };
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
