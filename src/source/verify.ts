/** A second opinion on an output: parsed afresh, its names must bind as those of the input did. */
import { type Analysis, analyzeTree } from "../engine/analysis.js";
import { AlphacopyError, messageOf } from "../engine/errors.js";
import type { Grammar } from "../engine/language.js";
import type { Occurrence, Variable } from "../engine/model.js";
import { parseFile } from "./parse.js";
import type { Rendering, SourceOptions } from "./rename.js";
import { type Excerpt, render } from "./segments.js";
import { nameStart } from "./spelling.js";

export function verify(
  code: string,
  rendering: Rendering,
  options: SourceOptions,
  grammar: Grammar,
): void {
  const output = new Map<number | undefined, Variable>();
  for (const occurrence of reanalyze(rendering.code, options, grammar).found.occurrences) {
    if (occurrence.field)
      output.set(nameStart(occurrence, rendering.code), occurrence.binding.variable);
  }

  const pairings = new Map<Analysis, Map<Variable, Variable>>();
  let offset = 0;
  for (const segment of rendering.segments) {
    if (typeof segment !== "string") {
      const pairs = pairings.get(segment.analysis) ?? new Map<Variable, Variable>();
      pairings.set(segment.analysis, pairs);
      for (const [occurrence, at] of offsetsInOutput(segment, offset, code)) {
        const [before, after] = [occurrence.binding.variable, output.get(at)];
        if (!after || !isConsistent(before, after, pairs, options.duplicate === true)) {
          const message = `The check of the output failed: "${before.name.text}" would not mean what it did.`;
          throw new AlphacopyError("unsafe-rename", message, grammar.place(occurrence.node));
        }
      }
    }
    offset += render(code, [segment]).length;
  }
}

function reanalyze(code: string, options: SourceOptions, grammar: Grammar): Analysis {
  try {
    return analyzeTree(parseFile(code, options, false), grammar, options);
  } catch (cause) {
    if (!(cause instanceof AlphacopyError) || cause.code !== "syntax") throw cause;
    const message = `The check of the output failed, as it does not parse: ${messageOf(cause)}`;
    throw new AlphacopyError("unsafe-rename", message, undefined, { cause });
  }
}

/**
 * Old and new variables must pair off one to one. What is free in a part may be declared around it.
 */
function isConsistent(
  before: Variable,
  after: Variable,
  pairs: Map<Variable, Variable>,
  hasParts: boolean,
): boolean {
  if (hasParts && !before.declared) return !pairs.get(after)?.declared;
  if (before.declared !== after.declared) return false;
  if (!pairs.has(before) && !pairs.has(after)) pairs.set(before, after).set(after, before);
  return pairs.get(before) === after;
}

function offsetsInOutput(excerpt: Excerpt, base: number, code: string): [Occurrence, number][] {
  const { start, end, edits, analysis } = excerpt;
  const spelled = analysis.found.occurrences
    .filter(({ field, binding }) => field !== undefined && !binding.variable.substituted)
    .map((occurrence): [Occurrence, number] => [occurrence, nameStart(occurrence, code) ?? -1])
    .filter(([, at]) => at >= start && at < end)
    .sort((a, b) => a[1] - b[1]);
  let shift = base - start;
  let next = 0;
  for (const entry of spelled) {
    for (let edit = edits[next]; edit && edit.end <= entry[1]; edit = edits[++next]) {
      shift += edit.text.length - (edit.end - edit.start);
    }
    entry[1] += shift;
  }
  return spelled;
}
