// This file only has to compile. Each `@ts-expect-error` marks what must not.
import type { ExpressionStatement, Identifier, Node } from "@babel/types";
import {
  analyze,
  type CompleteHandlers,
  copyAndRename,
  createVisitor,
  defineLanguage,
  definePlugin,
  on,
  renameSource,
  walk,
} from "alphacopy";

declare const statement: ExpressionStatement;

export const copied: ExpressionStatement = copyAndRename(statement, "p_").node;
export const first: Node | undefined = analyze(statement).variables[0]?.occurrences[0]?.node;
renameSource("a", { rename: ({ name, topLevel }) => (topLevel ? name : undefined), lines: [1, 2] });
// @ts-expect-error: no such option
copyAndRename(statement, { prefx: "p_" });

export const size: number = createVisitor<number, { unit: number }>({
  Identifier: (node, { state }) => node.name.length * state.unit,
  Function: (node, { visit }) => visit(node.body),
  // @ts-expect-error: a literal has no name
  NumericLiteral: (node) => node.name,
})(statement, { unit: 1 });
export const inferred: string = createVisitor({ Identifier: (node) => node.name })(statement);
// @ts-expect-error: no such kind
createVisitor<number>({ Identifer: () => 1 });

class Top {
  top = 1;
}
class Sub extends Top {
  sub = 2;
}
const held: Top = new Sub();
export const byClass: number = createVisitor([
  on(Top, (node) => node.top),
  on(Sub, (node) => node.sub),
])(held);
createVisitor<number, string>([
  on(Sub, (node, { next, state }) => node.sub + next() + state.length),
  on("Function", (node) => node.params.length),
]);
// @ts-expect-error: only a Sub has it
on(Top, (node) => node.sub);
// @ts-expect-error: an identifier has no params
on("Identifier", (node) => node.params);

type Term = { kind: "Number"; value: number } | { kind: "Sum"; left: Term; right: Term };
const complete = {
  Number: (node) => node.value,
  Sum: (node, { visit }) => visit(node.left) + visit(node.right),
} satisfies CompleteHandlers<number, undefined, Term>;
createVisitor<number, undefined, Term>(complete, {
  language: defineLanguage({ name: "terms", kind: "kind" }),
});
// @ts-expect-error: Sum is missing
export const incomplete = { Number: (node) => node.value } satisfies CompleteHandlers<
  number,
  undefined,
  Term
>;

walk(statement, {
  Identifier: (node, { parent }) => [node.name, parent?.type],
  Function: { leave: (node) => node.params },
  enter: (node) => node.type,
});
walk(statement, [
  on("Identifier", (node, { skip }) => node.name || skip()),
  on("Class", { leave: (node) => node.body }),
]);

interface LetExpression {
  type: "LetExpression";
  id: Identifier;
  init: Node;
  body: Node;
}
definePlugin<LetExpression>({
  name: "let-in",
  handlers: {
    LetExpression(_, scope) {
      scope.declare("id");
      // @ts-expect-error: no such field
      scope.refer("innit");
      scope.reshape({ tree: (node) => node.body });
    },
    CatchClause(_, scope) {
      // @ts-expect-error: the field is `param`
      scope.declare("params");
    },
    Function: (node, scope) => node.async && scope.declare("params"),
  },
});
definePlugin({
  name: "plain",
  handlers: { Identifier: (node, scope) => node.name && scope.pass("name") },
});

defineLanguage<Term>({
  name: "terms",
  kind: "kind",
  handlers: { Sum: (_, scope) => scope.refer("left") },
});
defineLanguage({
  name: "classes",
  handlers: [
    on(Sub, (_, scope) => scope.ignore("sub")),
    // @ts-expect-error: only a Sub has it
    on(Top, (_, scope) => scope.ignore("sub")),
  ],
});
