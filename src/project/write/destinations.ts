/** Which file each result goes to. */
import { existsSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { AdvisedError } from "../../engine/errors.js";
import { describeError, type Failure, failureOf, FileError } from "../failures.js";
import type { Input, Inputs } from "../find/inputs.js";
import { commonFolder, wayFrom } from "../paths.js";
import type { FileOutput } from "../rename/file-output.js";
import type { Settings } from "../settings.js";
import type { Transaction } from "./transaction.js";

/** Gives each input the file that its result goes to. */
export function withTargets({ files, bases }: Inputs, { output, outDir }: Settings): Input[] {
  if (output === "files") return files.map((file) => ({ ...file, target: file.path }));
  if (outDir === undefined) return files;
  const base = commonFolder(bases);
  const sources = new Set(files.map(({ path }) => path));
  return files.map((file) => {
    const target = join(resolve(outDir), wayFrom(base, resolve(file.name)));
    if (existsSync(target) && sources.has(realpathSync.native(target))) {
      const input = relative(".", target);
      throw new AdvisedError("invalid-option", [
        { option: "outDir" },
        ` would overwrite the input ${input}. Use `,
        { option: "write" },
        " for that.",
      ]);
    }
    return { ...file, target };
  });
}

export function stageFiles(
  transaction: Transaction,
  input: Input,
  output: FileOutput,
): Failure | undefined {
  const { name, path } = input;
  const { bytes, original, mapFile } = output;
  if (!bytes) return undefined;
  const target = input.target!;
  try {
    transaction.stage(name, target, { bytes, original, model: path });
    if (mapFile) transaction.stage(relative(".", mapFile.path), mapFile.path, mapFile);
    return undefined;
  } catch (error) {
    const failure = failureOf(name, error, "unwritable");
    if (error instanceof FileError) return failure;
    const where = target === path ? "" : ` to ${relative(".", target)}`;
    return { ...failure, phrase: [`${name}: cannot be written${where}: ${describeError(error)}`] };
  }
}
