/** What the whole file knows of the variables in a part of it. */
import type { Constraint, Constraints, TakenNames } from "../../engine/names/constraints.js";
import { forbidsNumber } from "../../engine/names/conventions.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Occurrence, Variable } from "../../engine/scopes/model.js";

/** These bind the original to its name, but not a copy. A part finds them itself where they do. */
const ORIGINAL_ONLY = ["eval", "function-name", "property"];

/**
 * A part cannot tell that it stands inside `with` or `declare`, or that its `var a` is a parameter
 * too.
 */
export function constraintsFrom(
  whole: Analysis,
  taken: TakenNames | undefined,
): (part: Analysis) => Constraints {
  const meanings = new Map<unknown, Variable>();
  for (const each of whole.found.occurrences) {
    if (each.field !== undefined) meanings.set(keyOf(each), each.binding.variable);
  }
  const declarations = countDeclarations(whole);

  return (part) => {
    const own = countDeclarations(part);
    const constraints = new Map<Variable, Constraint>();
    for (const occurrence of part.found.occurrences) {
      const { variable } = occurrence.binding;
      const { declared, topLevel, first } = variable;
      const meaning = occurrence.field === undefined ? undefined : meanings.get(keyOf(occurrence));
      if (!meaning || !first) continue;
      let keep = variable.keep ?? constraints.get(variable)?.keep;
      if (declared ? !ORIGINAL_ONLY.includes(meaning.keep ?? "") : meaning.keep === "with")
        keep ??= meaning.keep;
      const isWhole =
        meaning === meanings.get(first.node) && own.get(variable) === declarations.get(meaning);
      if (declared && !isWhole) keep ??= "declared-outside";
      constraints.set(variable, {
        keep,
        avoids: declared ? meaning.avoids : undefined,
        conventions: meaning.conventions && conventionsOfCopy(variable, meaning, whole, !!taken),
        // A `var` that is declared outside the part too is one variable with its copy.
        taken: topLevel && keep !== "declared-outside" ? taken : undefined,
      });
    }
    return constraints;
  };
}

/** The nodes for the names in comments are made anew for each analysis. */
function keyOf({ node, role }: Occurrence): unknown {
  return role.isPassive ? node.start : node;
}

/**
 * The evidence for a convention may stand anywhere in the file. But a tool that wants a top-level
 * name as it is wants the original's, unless the part is alone and shows that itself, as
 * `var Lib; window.Lib;` does.
 */
function conventionsOfCopy(
  { name, topLevel, conventions: own = [] }: Variable,
  { conventions = [] }: Variable,
  { grammar }: Analysis,
  isDuplicate: boolean,
): string[] {
  const bindsCopy = (key: string) =>
    !topLevel ||
    !forbidsNumber({ name, conventions: [key] }, grammar) ||
    (!isDuplicate && name.free?.variable.conventions?.includes(key));
  return [...new Set([...own, ...conventions.filter(bindsCopy)])];
}

function countDeclarations({ found }: Analysis): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  for (const {
    field,
    role,
    binding: { variable },
  } of found.occurrences) {
    if (field !== undefined && role.declares && !role.isPassive)
      counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  return counts;
}
