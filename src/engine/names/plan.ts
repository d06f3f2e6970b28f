/** All that is decided about a tree. Making a plan changes nothing, and is what can be refused. */
import { type Analysis, analyzeTree } from "../scopes/analysis.js";
import type { Grammar } from "../scopes/grammar.js";
import { misspeltKeys } from "../scopes/misspelt-keys.js";
import type { Variable } from "../scopes/model.js";
import type { Tree } from "../trees/tree.js";
import { chooseNames, type NewNames } from "./choose-names.js";
import type { Constraints } from "./constraints.js";
import { asMap, type NameOptions } from "./options.js";
import type { Report } from "./report.js";
import {
  makeReplacements,
  prepareSubstitution,
  type Replacement,
  unusedSubstitutes,
} from "./substitute.js";

export interface Plan extends Report {
  readonly analysis: Analysis;
  readonly newNames: NewNames;
  /** The variables whose uses get an expression in their place. */
  readonly substituted: ReadonlySet<Variable>;
  readonly replacements: readonly Replacement[];
}

const NO_SUBSTITUTION = { substituted: new Set<Variable>(), guests: [] };

/** An analysis with all that a plan with these options needs. */
export function analyzeForPlan(
  tree: Tree,
  grammar: Grammar,
  options: NameOptions<unknown>,
): Analysis {
  return analyzeTree(tree, grammar, options, options.substitute && asMap(options.substitute));
}

export function planRename(
  analysis: Analysis,
  options: NameOptions<unknown>,
  constraints?: Constraints,
): Plan {
  const { root, grammar } = analysis;
  const expressions = options.substitute && asMap(options.substitute);
  const substitution = expressions
    ? prepareSubstitution(analysis, expressions, options, constraints)
    : NO_SUBSTITUTION;
  const { substituted } = substitution;
  const { newNames, renamed, kept, warnings } = chooseNames(
    analysis,
    options,
    constraints,
    substitution,
  );
  const replacements = expressions ? makeReplacements(analysis, expressions, substituted) : [];
  if (options.plugins) warnings.push(...misspeltKeys(root, grammar, options.plugins));
  if (expressions) warnings.push(...unusedSubstitutes(analysis, expressions));
  return { analysis, newNames, substituted, replacements, renamed, kept, warnings };
}

/** A plan that renames only as it is told, with no check. */
export function planOf(analysis: Analysis, newNames: NewNames = []): Plan {
  const { substituted } = NO_SUBSTITUTION;
  return { analysis, newNames, substituted, replacements: [], renamed: [], kept: [], warnings: [] };
}

export function nameIn({ newNames }: Plan, { index, name }: Variable): string {
  return newNames[index] ?? name.text;
}
