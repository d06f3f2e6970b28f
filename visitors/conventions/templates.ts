/** Tools find another language in a template by the name of its tag. */
import type { Reference } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Node, Scope } from "../dialects/nodes.js";
import { mayGive, mayMention } from "./evidence.js";
import { calleeOf, headOf } from "./shapes.js";
import { reserving, words } from "./spellings.js";

const GRAPHQL: Reference = { convention: "graphql" };
const TAG: Reference = { convention: "template-tag" };

/** `styled.a` and `styled(A).attrs({})` are tags too. */
const tagsFollowing = (role: Reference) => ({
  TaggedTemplateExpression({ tag }: { tag: Node }, scope: Scope<never>) {
    const head = headOf(tag);
    if (head !== undefined) scope.restrict(head, role);
    scope.next();
  },
});

/** GraphQL Code Generator, Relay and Gatsby collect queries so. The first also reads calls. */
export const graphQl: BuiltInPlugin = {
  name: "GraphQL",
  appliesTo: (_root, options, code) =>
    mayGive("gql", options) || mayGive("graphql", options) || mayMention(code, /gql|graphql/),
  conventions: {
    graphql: {
      message: "GraphQL Code Generator, Relay and Gatsby find queries by `gql` and `graphql`",
      fit: reserving(words("gql graphql")),
    },
  },
  handlers: {
    ...tagsFollowing(GRAPHQL),

    CallExpression(node, scope) {
      const first = node.arguments[0];
      const text = first?.type === "TSAsExpression" ? first.expression : first;
      const name = text?.type === "TemplateLiteral" ? calleeOf(node) : undefined;
      if (name !== undefined) scope.restrict(name, GRAPHQL);
      scope.next();
    },
  },
};

/** Prettier formats markup and styles so, as lit's minifier, Angular and the editors find theirs. */
export const templates: BuiltInPlugin = {
  name: "template tags",
  conventions: {
    "template-tag": {
      message: "Prettier, compilers and editors tell a template's language by the name of its tag",
      fit: reserving(
        words("$localize createGlobalStyle css html keyframes markdown md sql styled svg"),
      ),
    },
  },
  handlers: tagsFollowing(TAG),
};
