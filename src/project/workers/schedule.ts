/** Runs a pass, here or on workers, and gives their outcomes in the order of the inputs. */
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { describeError, failureOf, type Notice } from "../failures.js";
import { type Input, MOST_BYTES } from "../find/inputs.js";
import type { Handlers } from "../load-plugins.js";
import { type Outcome, type Pass, workOn } from "./file-work.js";
import { affordableWorkers, mostBytesOnMainThread, outOfMemory } from "./memory.js";
import { Pool } from "./pool.js";

/** Less than this is done before workers would have started and warmed up. */
const WORTH_WORKERS = 2 * 2 ** 20;
/** Small files travel together, as a message costs about as much as renaming one. */
const BATCH = { files: 16, bytes: 128 * 2 ** 10 };

export async function* runPass(
  inputs: readonly Input[],
  pass: Pass,
  handlers: Handlers,
  notify: (notice: Notice) => void,
): AsyncGenerator<[Input, Outcome]> {
  const sizes = inputs.map(({ size }) => (size > MOST_BYTES ? 0 : size));
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  const workers = Math.min(
    inputs.length,
    pass.settings.jobs ?? (bytes < WORTH_WORKERS ? 1 : availableParallelism()),
    affordableWorkers(sizes.reduce((most, size) => Math.max(most, size), 0)),
  );
  const rest = workers > 1 ? yield* inParallel(inputs, pass, workers, notify) : inputs;
  yield* oneByOne(rest, pass, handlers);
}

/**
 * Only a few batches are under way or waiting, so memory does not grow with their number. If a
 * worker fails, it returns the inputs that are left: alone, one may have the memory that it lacked.
 */
async function* inParallel(
  inputs: readonly Input[],
  pass: Pass,
  workers: number,
  notify: (notice: Notice) => void,
): AsyncGenerator<[Input, Outcome], Input[]> {
  const pool = new Pool(pass, workers);
  const batches = batchesOf(inputs, workers);
  const window = workers * 3;
  try {
    const pending = batches.slice(0, window).map((batch) => pool.run(batch));
    for (const [index, batch] of batches.entries()) {
      const outcomes = await pending.shift()!;
      if (!Array.isArray(outcomes)) {
        const message = `A worker failed, so the files are taken one at a time: ${describeError(outcomes)}`;
        notify({ code: "worker-failed", phrase: [message] });
        return batches.slice(index).flat();
      }
      const following = batches[index + window];
      if (following) pending.push(pool.run(following));
      for (const [at, input] of batch.entries()) yield [input, outcomes[at]!];
    }
    return [];
  } finally {
    await pool.close();
  }
}

async function* oneByOne(
  inputs: readonly Input[],
  pass: Pass,
  handlers: Handlers,
): AsyncGenerator<[Input, Outcome]> {
  const pool = new Pool(pass, 1);
  const hasWorkers = pass.settings.jobs !== 0;
  const mostBytes = mostBytesOnMainThread();
  try {
    for (const input of inputs) {
      const isLarge = hasWorkers && input.size > mostBytes && input.size <= MOST_BYTES;
      const here = isLarge ? undefined : await workOn(input, pass, handlers);
      const needsWorker = !here || (hasWorkers && here.failure?.code === "too-deep");
      yield [input, needsWorker ? await onWorker(input, pool) : here];
      // Lets a Ctrl-C through.
      if (inputs.length > 1) await setImmediate();
    }
  } finally {
    await pool.close();
  }
}

async function onWorker(input: Input, pool: Pool): Promise<Outcome> {
  const result = await pool.run([input]);
  if (Array.isArray(result)) return result[0]!;
  const cause =
    (result as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY"
      ? outOfMemory()
      : `It needs a worker, which failed: ${describeError(result)}`;
  return { failure: failureOf(input.name, cause) };
}

function batchesOf(inputs: readonly Input[], workers: number): Input[][] {
  const mostFiles = Math.min(BATCH.files, Math.ceil(inputs.length / workers));
  const batches: Input[][] = [];
  let bytes = Infinity;
  for (const input of inputs) {
    bytes += input.size;
    if (bytes > BATCH.bytes || batches.at(-1)!.length === mostFiles) {
      batches.push([]);
      bytes = input.size;
    }
    batches.at(-1)!.push(input);
  }
  return batches;
}
