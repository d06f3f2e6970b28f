/**
 * A second opinion on an output. It is parsed afresh and analysed without any shortcut. Each name of
 * the input must be found there with its meaning, and each name there must come from the input.
 */
import { AlphacopyError, messageOf, type Place } from "../engine/errors.js";
import { nameIn, type Plan, planOf } from "../engine/names/plan.js";
import { type Analysis, analyzeTree } from "../engine/scopes/analysis.js";
import type { Occurrence, Variable } from "../engine/scopes/model.js";
import type { ScopeOptions } from "../engine/scopes/options.js";
import { firstNotBefore } from "../engine/sorted.js";
import { placeAt } from "./lines.js";
import type { Rendering } from "./rendering.js";
import { type Edit, type Excerpt, forEachStretch } from "./segments.js";
import type { Source } from "./syntax.js";

type Spelled = readonly [offset: number, occurrence: Occurrence];

export function verify(rendering: Rendering, options: ScopeOptions): void {
  const { source, segments, plans } = rendering;
  const { code, syntax } = source;
  const { grammar } = syntax;
  const output = { code: rendering.code, syntax };
  const unaccounted = new Map(spelledIn(planOf(reanalyze(output, options)), output));
  const hasParts = segments.some((each) => typeof each !== "string" && each.plan !== plans[0]);
  const inputs = new Map<Plan, { spelled: Spelled[]; pairs: Map<Variable, Variable> }>();
  const known = new Set<Variable>();

  let base = 0;
  for (const segment of segments) {
    if (typeof segment !== "string") {
      const { plan } = segment;
      if (!inputs.has(plan))
        inputs.set(plan, { spelled: spelledIn(plan, source), pairs: new Map() });
      const { spelled, pairs } = inputs.get(plan)!;
      for (const [at, { binding, node }] of movedInto(segment, base, spelled)) {
        const [before, after] = [binding.variable, unaccounted.get(at)?.binding.variable];
        if (
          after?.name.text !== nameIn(plan, before) ||
          !isConsistent(before, after, pairs, hasParts)
        ) {
          throw failure(`"${before.name.text}" would not mean what it did`, grammar.place(node));
        }
        unaccounted.delete(at);
        known.add(after);
      }
    }
    forEachStretch(code, [segment], (text) => void (base += text.length));
  }

  // A passive name may be new, as `@param b` is once the parameter `a` has been renamed to `b`.
  const rest = [...unaccounted].filter(([, { role }]) => !role.isPassive);
  const touched = new Set(rendering.renamed.flatMap(({ name, newName }) => [name, newName]));
  const mayBeAdded = ({ declared, name }: Variable, isKnown: boolean, edit: Edit) =>
    // An edit with a name is a substitute, whose names are its own. Any other is a reshape's.
    edit.name === undefined
      ? declared || isKnown || !touched.has(name.text)
      : hasParts || !declared || !isKnown;
  let [end, next] = [0, 0];
  forEachStretch(code, rest.length > 0 ? segments : [], (text, from = 0, edit) => {
    for (end += text.length; next < rest.length && rest[next]![0] < end; next++) {
      const [at, { name, binding }] = rest[next]!;
      if (edit && mayBeAdded(binding.variable, known.has(binding.variable), edit)) continue;
      const place = placeAt(code, edit ? from : from + at - (end - text.length), options.filename);
      throw failure(`its "${name.text}" is not accounted for in the input`, place);
    }
  });
}

function failure(why: string, place: Place | undefined): AlphacopyError {
  return new AlphacopyError("unsafe-rename", `The check of the output failed: ${why}.`, place);
}

function reanalyze({ code, syntax }: Source, options: ScopeOptions): Analysis {
  try {
    return analyzeTree({ root: syntax.parse(code).root, code }, syntax.grammar, options);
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

/** In the order of the text. */
function spelledIn({ analysis, substituted }: Plan, { code, syntax }: Source): Spelled[] {
  return analysis.found.occurrences
    .filter(({ field, binding }) => field !== undefined && !substituted.has(binding.variable))
    .map((occurrence): Spelled => [syntax.nameStart(occurrence, code) ?? -1, occurrence])
    .filter(([at]) => at >= 0)
    .sort((a, b) => a[0] - b[0]);
}

/** The names in an excerpt, each with its offset in an output where the excerpt starts at `base`. */
function movedInto({ start, end, edits }: Excerpt, base: number, all: Spelled[]): Spelled[] {
  const [first, last] = [start, end].map((edge) => firstNotBefore(all, ([at]) => at < edge));
  let [shift, next] = [base - start, 0];
  return all.slice(first, last).map(([at, occurrence]) => {
    for (let edit = edits[next]; edit && edit.end <= at; edit = edits[++next]) {
      shift += edit.text.length - (edit.end - edit.start);
    }
    return [at + shift, occurrence];
  });
}
