/** JSX. Only tags that name components are variables. */
import type { Reference } from "../../src/plugin-api.js";
import type { Handlers, Node, Scope } from "../dialects/nodes.js";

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

const PRAGMA = /@jsx(?:frag)?\s+([$\p{ID_Continue}]+)/giu;

/** The factories that the comments and imports of these nodes name. */
export function jsxFactoriesIn(nodes: readonly (Node | undefined)[]): string[] {
  const factories: string[] = [];
  for (const node of nodes) {
    const { comments, leadingComments } = (node ?? {}) as Record<
      string,
      { value: string }[] | undefined
    >;
    for (const list of [comments, leadingComments]) {
      for (const { value } of list ?? []) {
        if (value.includes("@jsx"))
          factories.push(...[...value.matchAll(PRAGMA)].map(([, name]) => name!));
      }
    }
    // Preact's and Stencil's factory is set in a configuration file, which we do not see.
    if (
      node?.type === "ImportDeclaration" &&
      node.specifiers.some(({ local }) => local.name === "h")
    ) {
      factories.push("h", "Fragment");
    }
  }
  return [...new Set(factories)];
}

const factoriesByRoot = new WeakMap<object, string[]>();

/** Without a program around it, a subtree has only its own comments to go by. */
function factoriesOf({ facts, root }: Scope<never>): readonly string[] {
  if (facts.jsxFactories) return facts.jsxFactories();
  if (!factoriesByRoot.has(root)) factoriesByRoot.set(root, jsxFactoriesIn([root].flat()));
  return factoriesByRoot.get(root)!;
}

/** Compilers differ in where they look for a pragma, so `React` is kept in spite of one. */
function callsFactory(_: unknown, scope: Scope<never>): void {
  scope.need("React", FACTORY);
  for (const name of factoriesOf(scope)) scope.need(name, FACTORY);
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
