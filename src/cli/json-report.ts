import type { Place, Warning } from "../engine/errors.js";
import type { Failure } from "../project/failures.js";
import type { RenamedFile } from "../project/rename/rename-file.js";
import type { Terminal } from "./terminal.js";
import { asWarning, withFlags } from "./wording.js";

/** Prints `{ "files": […], "errors": […], "warnings": […] }` as the files come, with a line for each. */
export class JsonReport {
  private isEmpty = true;

  constructor(private readonly terminal: Terminal) {}

  async add(file: string, { renamed, kept, needs, notices, map }: RenamedFile): Promise<void> {
    const warnings = notices.map(asWarning);
    await this.terminal.print(
      `${this.isEmpty ? '{"files":[' : ","}\n${toJson({ file, renamed, kept, needs, warnings, map })}`,
    );
    this.isEmpty = false;
  }

  async end(failures: readonly Failure[], warnings: readonly Warning[]): Promise<void> {
    const errors = failures.map(({ file, code, phrase, place }) => ({
      file,
      code,
      message: withFlags(phrase),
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
