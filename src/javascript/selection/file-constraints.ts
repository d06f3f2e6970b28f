/** What the whole file knows of the variables in a part of it. */
import type { Constraint, Constraints, TakenNames } from "../../engine/names/constraints.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Variable } from "../../engine/scopes/model.js";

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
  const meanings = new Map<object, Variable>();
  for (const { node, field, binding } of whole.found.occurrences) {
    if (field !== undefined) meanings.set(node, binding.variable);
  }
  const declarations = countDeclarations(whole);

  return (part) => {
    const own = countDeclarations(part);
    const constraints = new Map<Variable, Constraint>();
    for (const { node, field, binding } of part.found.occurrences) {
      const { variable } = binding;
      const meaning = field === undefined ? undefined : meanings.get(node);
      if (!meaning) continue;
      const { declared, topLevel, first } = variable;
      let keep = variable.keep ?? constraints.get(variable)?.keep;
      if (declared ? !ORIGINAL_ONLY.includes(meaning.keep ?? "") : meaning.keep === "with")
        keep ??= meaning.keep;
      const isWhole =
        meaning === meanings.get(first!.node) && own.get(variable) === declarations.get(meaning);
      if (declared && !isWhole) keep ??= "declared-outside";
      constraints.set(variable, {
        keep,
        avoids: declared ? meaning.avoids : undefined,
        // A `var` that is declared outside the part too is one variable with its copy.
        taken: topLevel && keep !== "declared-outside" ? taken : undefined,
      });
    }
    return constraints;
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
