/** What is done to one file, in the main thread or in a worker. */
import { type Failure, failureOf } from "../failures.js";
import type { Input } from "../find/inputs.js";
import { type Page, survey, type Survey } from "../link/shared-globals.js";
import type { Handlers } from "../load-plugins.js";
import { explainFailure } from "../read/explain-failure.js";
import { checkGuess } from "../read/rival-readings.js";
import { analyzeText, readerFor, readSourceFile, type SourceFile } from "../read/source-file.js";
import { type RenamedFile, renameFile } from "../rename/rename-file.js";
import type { Settings } from "../settings.js";

/** One pass over the files. Plain data, as it goes to the workers. */
export type Pass =
  | { readonly step: "survey"; readonly settings: Settings }
  | { readonly step: "rename"; readonly settings: Settings; readonly page: Page | undefined };

export interface Outcome {
  readonly survey?: Survey;
  readonly renamed?: RenamedFile;
  readonly failure?: Failure;
}

export async function workOn(input: Input, pass: Pass, handlers: Handlers): Promise<Outcome> {
  const { settings } = pass;
  let file: SourceFile | undefined;
  try {
    file = readSourceFile(input, settings.encoding);
    const read = readerFor(input, settings, handlers);
    checkGuess(file.bytes, file.decoded, (text) => analyzeText(text, read));
    return pass.step === "survey"
      ? { survey: survey(analyzeText(file.decoded.text, read), input.name) }
      : { renamed: renameFile(file, read, settings, pass.page) };
  } catch (error) {
    return { failure: await explainFailure(failureOf(input.name, error), file?.decoded) };
  }
}
