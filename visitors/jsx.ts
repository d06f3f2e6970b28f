/** JSX. Only tags that name components are variables. */
import type { Reference } from "../src/plugin-api.js";
import type { Handlers, Node, Scope } from "./nodes.js";

/** A tag that starts in lower case would name an element of the host. */
export function capitalise(name: string): string {
  return name.replace(/^[a-z]/, (first) => first.toUpperCase());
}

const COMPONENT: Reference = { spell: capitalise };
const FACTORY: Reference = { keep: "jsx-factory" };

export function isHostTag(name: string): boolean {
  return /^[a-z]|-/.test(name);
}

function tag(node: { name: Node }, scope: Scope<{ name: Node }>): void {
  if (node.name.type === "JSXIdentifier" && isHostTag(node.name.name)) scope.ignore("name");
  else scope.refer("name", COMPONENT);
}

/** Compilers differ in where they look for a pragma, so `React` is kept in spite of one. */
function callsFactory(_: unknown, scope: Scope<never>): void {
  scope.need("React", FACTORY);
  for (const name of scope.facts.jsxFactories?.() ?? []) scope.need(name, FACTORY);
}

export const jsx: Handlers = {
  JSXElement: callsFactory,
  JSXFragment: callsFactory,
  JSXOpeningElement: tag,
  JSXClosingElement: tag,

  JSXIdentifier(node, scope) {
    if (node.name !== "this") scope.pass("name");
  },

  JSXMemberExpression: (_, scope) => scope.ignore("property"),
  JSXAttribute: (_, scope) => scope.ignore("name"),

  JSXNamespacedName(_, scope) {
    scope.ignore("namespace");
    scope.ignore("name");
  },
};
