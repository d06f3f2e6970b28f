import { definition } from "../../visitors/index.js";
import { AlphacopyError } from "../engine/errors.js";
import { defineLanguage, type Grammar, grammarOf } from "../engine/language.js";
import { RENAME_CHECKS, type RenameOptions } from "../engine/names/options.js";
import type { Report } from "../engine/names/report.js";
import { A_BOOLEAN, A_STRING, type Check, either, STRINGS } from "../engine/option-checks.js";
import { planRename, type Setting } from "../engine/output/renamed-copy.js";
import { editsFor } from "../text/edits.js";
import { render, type Segment } from "../text/segments.js";
import { buildSourceMap, type SourceMap } from "../text/source-map.js";
import { PARSE_CHECKS, parseFile, type ParseOptions } from "./parse.js";
import {
  type Job,
  type PartOptions,
  renameParts,
  selectsPart,
} from "./selection/rename-selection.js";
import { offsetOf } from "./spelling.js";
import { parseSubstitutes } from "./substitutes.js";

/** The options of `renameSource`. A substitute is the text of an expression, or its node. */
export interface SourceOptions
  extends Omit<RenameOptions<string | object>, "language">, ParseOptions, PartOptions {
  /** Adds `map` to the result. */
  readonly sourceMap?: boolean | undefined;
}

/** The result of `renameSource`. */
export interface RenamedSource extends Report {
  readonly code: string;
  /** Present with the option `sourceMap`. */
  readonly map?: SourceMap;
}

const isLine = (value: unknown) => Number.isInteger(value) && (value as number) >= 1;

export const SOURCE_CHECKS: Record<string, Check> = {
  ...Object.fromEntries(Object.entries(RENAME_CHECKS).filter(([name]) => name !== "language")),
  ...PARSE_CHECKS,
  sourceMap: A_BOOLEAN,
  select: either(A_STRING, STRINGS),
  lines: [
    "a first and a last line, counted from 1",
    (value) =>
      Array.isArray(value) && value.length === 2 && value.every(isLine) && value[0] <= value[1],
  ],
  duplicate: A_BOOLEAN,
};

/** Enough for the built-in handlers. Plugins may need the aliases as well. */
export const bareJavaScript = grammarOf(defineLanguage(definition));

/** The result, and how it was put together. */
export interface Rendering extends RenamedSource {
  readonly segments: readonly Segment[];
}

/** Substitutes must be text by now. `setting` applies to a whole text, and not to a part. */
export function renameText(
  code: string,
  given: SourceOptions,
  grammar: Grammar,
  setting?: Setting,
): Rendering {
  const isPart = selectsPart(given);
  if (given.duplicate && !isPart) {
    throw new AlphacopyError("invalid-option", 'The option "duplicate" needs "select" or "lines".');
  }
  const substitutes = given.substitute && parseSubstitutes(given.substitute, given.filename);
  const job: Job = {
    code,
    file: parseFile(code, given, false),
    grammar,
    options: substitutes ? { ...given, substitute: substitutes.nodes } : given,
    expressions: substitutes?.texts ?? new Map(),
  };
  const { segments, ...report } = isPart ? renameParts(job) : renameWhole(job, setting);
  const rendering = { code: render(code, segments), ...report, segments };
  return given.sourceMap
    ? { ...rendering, map: buildSourceMap(code, segments, given.filename ?? "input") }
    : rendering;
}

function renameWhole({ code, file, grammar, options, expressions }: Job, setting?: Setting) {
  const plan = planRename(file, grammar, options, { ...setting, offsetOf });
  const { renamed, kept, warnings, analysis } = plan;
  const edits = editsFor(plan, code, expressions);
  return { renamed, kept, warnings, segments: [{ start: 0, end: code.length, edits, analysis }] };
}
