/** Words that are good names in most places, and the places that read them as keywords. */
import type { Reference } from "../../src/plugin-api.js";
import type { Handlers, Node, Scope } from "../dialects/nodes.js";

export function avoiding(words: string): Reference {
  const names = new Set(words.split(" "));
  return { avoid: (name) => names.has(name) };
}

/** `keyof.A` */
export const NO_TYPE_OPERATOR = avoiding("infer keyof readonly unique");
/** `<out extends A>` */
export const NO_MODIFIER = avoiding("abstract accessor async declare out override");
/** Babel reads these as Flow's own types, even after `typeof` or `import type`. */
export const NO_FLOW_TYPE = avoiding("_ any bigint bool boolean empty mixed number string symbol");

/** `type as any;` */
const BEFORE_A_CAST = avoiding("accessor module namespace readonly type using");
/** The TypeScript compiler takes the first word of `readonly in a;` for a modifier. */
const BEFORE_A_WORD = avoiding("accessor readonly");
/** `declare` and, on the next line, `class A {}` */
const ALONE = avoiding("declare global");
const ALONE_AS_DEFAULT = avoiding("abstract from");

/** The operand that an expression starts with, if an operator could follow it. */
function firstOperand(node: Node): Node | undefined {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return node.expression;
    case "BinaryExpression":
    case "LogicalExpression":
      return node.left;
    case "ConditionalExpression":
      return node.test;
    case "SequenceExpression":
      return node.expressions[0];
    default:
      return undefined;
  }
}

const startOf = (node: Node) => node.start ?? node.range?.[0];
const endOf = (node: Node) => node.end ?? node.range?.[1];

/** For an expression that stands where a declaration could. `start` is where that would start. */
export function restrictFirstWord(expression: Node, scope: Scope<never>, start?: number | null) {
  let [holder, first] = [expression, firstOperand(expression)];
  while (first && first.type !== "Identifier") [holder, first] = [first, firstOperand(first)];
  const isInParentheses = typeof start === "number" && first && startOf(first) !== start;
  if (!first || isInParentheses) return;
  if (holder.type === "TSAsExpression" || holder.type === "TSSatisfiesExpression") {
    scope.restrict(first.name, BEFORE_A_CAST);
  } else if (scope.facts.typescript && "operator" in holder && /^in/.test(holder.operator)) {
    scope.restrict(first.name, BEFORE_A_WORD);
  }
}

export function restrictDefaultExport(statement: Node, value: Node, scope: Scope<never>): void {
  restrictFirstWord(value, scope);
  if (value.type === "Identifier" && endOf(value) === endOf(statement)) {
    scope.restrict(value.name, {
      ...ALONE_AS_DEFAULT,
      spaces: ["value", "type", "namespace", "typeof"],
    });
  }
}

export const contextualWords: Handlers = {
  ExpressionStatement(node, scope) {
    const { expression } = node;
    if (expression.type !== "Identifier") restrictFirstWord(expression, scope, startOf(node));
    else if (endOf(expression) === endOf(node)) scope.restrict(expression.name, ALONE);
  },
};
