/** Flow's `match`. A pattern declares only what it marks with `const` or `as`. */
import type { Declaration, Reshape } from "../../src/plugin-api.js";
import type { Handlers, Nodes } from "../dialects/nodes.js";
import { avoiding } from "../javascript/contextual-words.js";

const BOUND: Declaration = { kind: "const" };
const BOUND_BY: Record<string, Declaration | undefined> = {
  let: { kind: "let" },
  var: { kind: "var", hoist: "var" },
};
const NO_WILDCARD = avoiding("_");

type Property = Nodes["MatchObjectPatternProperty"];

const isOutdated = ({ key, pattern }: Property) => key.name !== pattern.id.name;

/** `{ const a }` becomes `{ a: const p_a }`. */
const SHORTHAND: Reshape<Property> = {
  tree(node) {
    if (isOutdated(node)) node.shorthand = false;
  },
  text(node, editor) {
    if (isOutdated(node)) editor.replace(node.start!, node.start!, `${node.key.name}: `);
  },
};

export const flowMatch: Handlers = {
  MatchExpressionCase: (_, scope) => scope.open(),
  MatchStatementCase: (_, scope) => scope.open(),

  MatchBindingPattern: (node, scope) => scope.declare("id", BOUND_BY[node.kind] ?? BOUND),
  MatchIdentifierPattern: (_, scope) => scope.refer("id", NO_WILDCARD),
  MatchMemberPattern: (_, scope) => scope.ignore("property"),

  MatchAsPattern(_, scope) {
    scope.refer("pattern");
    scope.declare("target", BOUND);
  },

  MatchObjectPatternProperty(node, scope) {
    scope.ignore("key");
    if (node.shorthand) scope.reshape(SHORTHAND);
  },
};
