import { throwIfAny } from "../failures.js";
import type { Input } from "../find/inputs.js";
import type { FileOutput } from "../rename/file-output.js";
import { stageFiles } from "./destinations.js";

/** For results that are all in memory. */
export async function writeAll(results: readonly (readonly [Input, FileOutput])[]): Promise<void> {
  const { Transaction } = await import("./transaction.js");
  const transaction = new Transaction();
  try {
    throwIfAny(results.flatMap(([input, output]) => stageFiles(transaction, input, output) ?? []));
    throwIfAny(await transaction.commit());
  } finally {
    transaction.discard();
  }
}
