// A new node kind on top of JavaScript: `let x = init in body`, where only the body sees `x`.
import { definePlugin } from "alphacopy";

export const letIn = (id, init, body) => ({ type: "LetExpression", id, init, body });

/** Teaches the scoping rule. */
export const letPlugin = definePlugin({
  name: "let-in",
  handlers: {
    LetExpression(node, scope) {
      scope.refer("init");
      scope.open();
      scope.declare("id", { kind: "let" });
    },
  },
});

/**
 * Listed after `letPlugin`, it also turns each one into `(x => body)(init)`, which Babel can print.
 */
export const lowerLet = definePlugin({
  name: "lower-let",
  handlers: {
    LetExpression(node, scope) {
      scope.next();
      scope.reshape({
        tree: ({ id, init, body }) => ({
          type: "CallExpression",
          callee: { type: "ArrowFunctionExpression", params: [id], body },
          arguments: [init],
        }),
      });
    },
  },
});
