import { copyTree } from "../copy/copy-tree.js";
import { AlphacopyError, describeValue, type Warning } from "../errors.js";
import { type Analysis, analyzeTree } from "../scopes/analysis.js";
import type { Use } from "../scopes/grammar.js";
import type { Occurrence, Variable } from "../scopes/model.js";
import type { ScopeOptions } from "../scopes/options.js";
import { type Fields, isObject } from "../trees/nodes.js";
import { errorAt, type Position } from "../trees/position.js";
import { isNode } from "../trees/tree-checks.js";
import type { Contest } from "./clashes.js";
import type { Constraints } from "./constraints.js";
import { explain, placeOf } from "./report.js";
import { Wish } from "./wishes.js";

export type Expressions = ReadonlyMap<string, unknown>;

/** The variables to be replaced, and the free variables that will come in their place. */
export function prepareSubstitution(
  { grammar, variables }: Analysis,
  expressions: Expressions,
  options: ScopeOptions,
  constraints: Constraints | undefined,
): Pick<Contest, "substituted" | "guests"> {
  for (const [name, value] of expressions) {
    if (!isNode(value, grammar)) {
      const message = `The substitute for "${name}" must be a node, not ${describeValue(value)}.`;
      throw new AlphacopyError("invalid-option", message);
    }
  }
  const substituted = new Set<Variable>();
  const guests = variables.flatMap((host) => {
    const expression = expressions.get(host.name.text);
    if (host.declared || !isObject(expression)) return [];
    const inner = analyzeTree({ root: expression }, grammar, options);
    const obstacle = host.keep ?? constraints?.get(host)?.keep ?? inner.found.outside.exposed;
    if (obstacle !== undefined) {
      const message = `"${host.name.text}" cannot be substituted: ${explain(obstacle, grammar)}.`;
      throw new AlphacopyError("invalid-substitution", message, placeOf(host, grammar));
    }
    substituted.add(host);
    const free = [...inner.variables, ...inner.implied].filter(({ declared }) => !declared);
    // The expression was read as a value, but it will stand wherever its host does, in types too.
    return free.map((variable) => ({
      wish: new Wish(variable),
      host,
      spaces: host.spaces | (host.isValue ? variable.spaces : 0),
    }));
  });
  return { substituted, guests };
}

/** A name that does not occur at all is no surprise, but one that is only declared is. */
export function unusedSubstitutes(
  { grammar, variables }: Analysis,
  expressions: Expressions,
): Warning[] {
  const settled = new Set(variables.filter(({ declared }) => !declared).map(({ name }) => name));
  return variables.flatMap((variable) => {
    const { name } = variable;
    if (!expressions.has(name.text) || settled.size === settled.add(name).size) return [];
    const message = `"${name.text}" is declared here, and only a free variable can be substituted.`;
    const place = placeOf(variable, grammar);
    return [{ code: "unused-substitute", message, ...(place && { place }) }];
  });
}

/** The node that goes in the place of one use. */
export interface Replacement {
  readonly occurrence: Occurrence;
  readonly position: Position<Fields>;
  readonly node: Fields;
}

export function makeReplacements(
  { found, grammar }: Analysis,
  expressions: Expressions,
  substituted: ReadonlySet<Variable>,
): Replacement[] {
  const uses = [...(found.positions ?? [])].filter(([{ binding }]) =>
    substituted.has(binding.variable),
  );
  return uses.flatMap(([occurrence, position]) => {
    const { node, parent, field, index } = position;
    const refuse = (why: string): never => {
      const message = `"${occurrence.name.text}" cannot be substituted: ${why}.`;
      throw errorAt("invalid-substitution", message, position, grammar.place(node));
    };
    if (occurrence.index !== undefined) refuse("it is a bare name in a list, where no node fits");
    const writes = occurrence.role.options?.writes === true;
    const use: Use<Fields> = { node, parent, field, index, writes, refuse };
    const { root } = copyTree(expressions.get(occurrence.name.text) as Fields, grammar);
    try {
      return { occurrence, position, node: grammar.substitute(root, use) };
    } catch (error) {
      // No comment is a reason to refuse: `{@link a}` stays where `a` becomes `1 + 2`.
      const isRefusal = error instanceof AlphacopyError && error.code === "invalid-substitution";
      if (isRefusal && occurrence.role.isPassive) return [];
      throw error;
    }
  });
}
