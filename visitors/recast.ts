/** What recast, the printer of jscodeshift, needs in order to print a copy right. */
import type { Position } from "../src/plugin-api.js";
import type { Node } from "./nodes.js";

/** recast keeps a node's layout through a hidden link to what it parsed. */
export function createForRecast(node: object): object | undefined {
  const { original } = node as { original?: unknown };
  if (original === undefined || Object.prototype.propertyIsEnumerable.call(node, "original")) {
    return undefined;
  }
  const prototype = Object.getPrototypeOf(node) as object | null;
  return Object.create(prototype, { original: { value: original, writable: true } }) as object;
}

/** recast patches the old text of a node, unless it has a field that the parsed node lacked. */
export function forceReprint(node: object): void {
  if ("original" in node) Object.assign(node, { reprint: true });
}

/** recast leaves out some parentheses, and puts no semicolon before one. */
export function protectFromRecast(expression: Node, use: Position<Node>): void {
  if (!("original" in use.node)) return;
  const endsChain =
    /^(Chain|Optional)/.test(expression.type) &&
    ["object", "callee", "tag"].includes(use.field ?? "");
  if (endsChain) {
    expression.extra = { ...expression.extra, parenthesized: true };
  }
  let at = use;
  while (
    at.parent &&
    at.parent.node.start === use.node.start &&
    at.node.type !== "ExpressionStatement"
  ) {
    at = at.parent;
  }
  if (expression.type === "Identifier" || at.node.type !== "ExpressionStatement" || !at.index)
    return;
  const siblings = (at.parent?.node as Record<string, Node[]> | undefined)?.[at.field!];
  if (siblings) forceReprint(siblings[at.index - 1]!);
}
