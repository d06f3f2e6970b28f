/** Where the outcomes go: to standard output, into files, or into a JSON report. */
import { existsSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Flags } from "../../cli/flags.js";
import type { Terminal } from "../../cli/terminal.js";
import type { Place } from "../../engine/errors.js";
import type { Warning } from "../../engine/names/report.js";
import { describeError, type Failure, failureOf, FileError, UsageError } from "../failures.js";
import type { Inputs } from "../find/inputs.js";
import { commonFolder, wayFrom } from "../paths.js";
import type { Done, Task } from "../rename/rename-file.js";
import type { Transaction } from "./transaction.js";

/** Gives each input the file that its result goes to. */
export function tasksFor({ files, bases }: Inputs, { write, outDir }: Flags): Task[] {
  if (write) return files.map((file) => ({ ...file, target: file.path }));
  if (outDir === undefined) return files;
  const base = commonFolder(bases);
  const sources = new Set(files.map(({ path }) => path));
  return files.map((file) => {
    const target = join(resolve(outDir), wayFrom(base, resolve(file.name)));
    if (existsSync(target) && sources.has(realpathSync.native(target))) {
      throw new UsageError(
        `--out-dir would overwrite the input ${relative(".", target)}. Use --write for that.`,
      );
    }
    return { ...file, target };
  });
}

export function stageFiles(transaction: Transaction, task: Task, done: Done): Failure | undefined {
  const { name, path } = task;
  const { output, original, mapFile } = done;
  if (!output) return undefined;
  const target = task.target!;
  try {
    transaction.stage(name, target, { bytes: output, original, model: path });
    if (mapFile) transaction.stage(relative(".", mapFile.path), mapFile.path, mapFile);
    return undefined;
  } catch (error) {
    const failure = failureOf(name, error, "unwritable");
    if (error instanceof FileError) return failure;
    const where = target === path ? "" : ` to ${relative(".", target)}`;
    return { ...failure, message: `${name}: cannot be written${where}: ${describeError(error)}` };
  }
}

/** Prints `{ "files": […], "errors": […], "warnings": […] }` as the files come, with a line for each. */
export class JsonReport {
  private isEmpty = true;

  constructor(private readonly terminal: Terminal) {}

  async add(file: string, { renamed, kept, warnings, map }: Done): Promise<void> {
    await this.terminal.print(
      `${this.isEmpty ? '{"files":[' : ","}\n${toJson({ file, renamed, kept, warnings, map })}`,
    );
    this.isEmpty = false;
  }

  async end(failures: readonly Failure[], warnings: readonly Warning[]): Promise<void> {
    const errors = failures.map(({ file, code, message, place }) => ({
      file,
      code,
      message,
      place,
    }));
    await this.terminal.print(
      `${this.isEmpty ? '{"files":[' : "\n"}],"errors":${toJson(errors)},"warnings":${JSON.stringify(warnings)}}\n`,
    );
  }
}

function toJson(value: object): string {
  const withoutFile = ({ line, column }: Place) => ({ line, column });
  return JSON.stringify(value, (key, each: unknown) =>
    key === "place" && each ? withoutFile(each as Place) : each,
  );
}
