import type { Analysis } from "../scopes/analysis.js";
import type { Variable } from "../scopes/model.js";

/** The variables that are tied to one that stays, each with the reason. */
export function heldByTies(
  { found: { tied } }: Analysis,
  stays: (variable: Variable) => boolean,
): Map<Variable, string> {
  const firm = new Set(
    tied.filter(({ binding }) => stays(binding.variable)).map(({ role }) => role.tie),
  );
  return new Map(
    tied
      .filter(({ role }) => firm.has(role.tie))
      .map(({ binding, role }) => [binding.variable, role.tie!.reason]),
  );
}
