/**
 * Tools find another language in a template by the name of its tag: GraphQL Code Generator, Relay
 * and Gatsby their queries, and Prettier, lit's tools and the editors markup and styles.
 */
import type { Reference } from "../../src/plugin-api.js";
import { type BuiltInPlugin, unwrap } from "../dialects/nodes.js";
import { calleeOf, headOf } from "./shapes.js";
import { reserving, words } from "./spellings.js";

const GRAPHQL_TAGS = words("gql graphql");
const OTHER_TAGS = words(
  "$localize createGlobalStyle css html keyframes markdown md sql styled svg",
);

const GRAPHQL: Reference = { convention: "graphql" };
const TAG: Reference = { convention: "template-tag" };

export const templates: BuiltInPlugin = {
  name: "template tags",
  appliesTo: (_root, _options, code) => code === undefined || code.includes("`"),
  conventions: {
    graphql: {
      message: "GraphQL Code Generator, Relay and Gatsby find queries by `gql` and `graphql`",
      fit: reserving(GRAPHQL_TAGS),
    },
    "template-tag": {
      message: "Prettier, compilers and editors tell a template's language by the name of its tag",
      fit: reserving(OTHER_TAGS),
    },
  },
  handlers: {
    TaggedTemplateExpression({ tag }, scope) {
      // `styled.a` and `styled(A).attrs({})` are tags too.
      const head = headOf(tag);
      if (head !== undefined) for (const role of [GRAPHQL, TAG]) scope.restrict(head, role);
      scope.next();
    },

    CallExpression(node, scope) {
      const [first] = node.arguments;
      const name = first && unwrap(first).type === "TemplateLiteral" ? calleeOf(node) : undefined;
      if (name !== undefined) scope.restrict(name, GRAPHQL);
      scope.next();
    },
  },
};
