/** What the whole file knows of the variables in a part of it. */
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Variable } from "../../engine/scopes/model.js";

/** These bind the original to its name, but not a copy. A part finds them itself where they do. */
const ORIGINAL_ONLY = ["eval", "function-name", "property"];

/**
 * A part cannot tell that it stands inside `with` or `declare`, or that its `var a` is a parameter
 * too.
 */
export function contextOf(whole: Analysis): (part: Analysis) => void {
  const meanings = new Map<object, Variable>();
  for (const { node, field, binding } of whole.found.occurrences) {
    if (field !== undefined) meanings.set(node, binding.variable);
  }
  const declarations = countDeclarations(whole);

  return (part) => {
    const own = countDeclarations(part);
    for (const {
      node,
      field,
      binding: { variable },
    } of part.found.occurrences) {
      const meaning = field === undefined ? undefined : meanings.get(node);
      if (!meaning) continue;
      const { keep, avoids } = meaning;
      if (variable.declared ? !ORIGINAL_ONLY.includes(keep ?? "") : keep === "with")
        variable.keep ??= keep;
      if (!variable.declared) continue;
      variable.avoids = avoids;
      const isWhole =
        meaning === meanings.get(variable.first!.node) &&
        own.get(variable) === declarations.get(meaning);
      if (!isWhole) variable.keep ??= "declared-outside";
    }
  };
}

function countDeclarations({ found }: Analysis): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  for (const {
    field,
    role,
    binding: { variable },
  } of found.occurrences) {
    if (field !== undefined && role.declares) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  return counts;
}
