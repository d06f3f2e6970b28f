/** Renames one file and checks the result. It writes nothing. */
import type { Kept, Renamed } from "../../engine/names/report.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import { renameText } from "../../javascript/rename-source.js";
import { selectsPart } from "../../javascript/selection/rename-selection.js";
import { verify } from "../../text/verify.js";
import { type Notice, noticeOf } from "../failures.js";
import { type GlobalsReport, reportGlobals } from "../link/loose-ends.js";
import { constraintsOfPage, type Page } from "../link/shared-globals.js";
import type { Reader, SourceFile } from "../read/source-file.js";
import type { Settings } from "../settings.js";
import { type FileOutput, outputOf } from "./file-output.js";

export interface RenamedFile extends FileOutput, GlobalsReport {
  readonly isChanged: boolean;
  /** All of them if reports are detailed, and otherwise those that the map lists. */
  readonly renamed: readonly Renamed[];
  readonly renamedCount: number;
  readonly kept: readonly Kept[];
  readonly declaredCount: number;
  readonly notices: readonly Notice[];
}

export function renameFile(
  file: SourceFile,
  read: Reader,
  settings: Settings,
  page: Page | undefined,
): RenamedFile {
  const { text: code, doubt } = file.decoded;
  const constrain =
    page && ((analysis: Analysis) => constraintsOfPage(page, analysis, file.input.name));
  const rendering = read((syntax, options) => {
    const result = renameText({ code, syntax }, options, constrain);
    const isWhole = !selectsPart(options) || options.duplicate;
    if (isWhole && result.code !== code) verify(result, options);
    return result;
  });

  const { renamed, kept, plans } = rendering;
  const notices = rendering.warnings.map(noticeOf);
  if (doubt) notices.push({ code: "ambiguous-encoding", phrase: doubt });
  return {
    ...outputOf(file, rendering, settings, (notice) => notices.push(notice)),
    ...reportGlobals(rendering, file.input.name),
    isChanged: rendering.code !== code,
    renamed: settings.isDetailed
      ? renamed
      : renamed.filter(({ name }) => settings.options.rename?.has(name)),
    renamedCount: renamed.length,
    kept,
    declaredCount: plans
      .flatMap(({ analysis }) => analysis.variables)
      .filter(({ declared }) => declared).length,
    notices,
  };
}
