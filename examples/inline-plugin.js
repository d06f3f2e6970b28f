// A Babel plugin that inlines `const result = f(…)`, for functions marked /* @inline */ whose only
// `return` is their last statement.
import { analyze } from "alphacopy";
import { copyPath } from "alphacopy/babel";

const isMarked = ({ node }) => node.leadingComments?.some(({ value }) => value.includes("@inline"));

export default function inline({ types }) {
  /**
   * An argument that cannot change may stand for its parameter, however often and late it is used.
   */
  const isStable = (path) =>
    path.isNumericLiteral() ||
    path.isStringLiteral() ||
    (path.isIdentifier() && path.scope.getBinding(path.node.name)?.constant);

  return {
    name: "inline",
    visitor: {
      VariableDeclaration(statement) {
        const call = statement.get("declarations.0.init");
        if (!statement.inList || !call.isCallExpression()) return;
        const fn = call.scope.getBinding(call.node.callee.name)?.path;
        if (!fn?.isFunctionDeclaration() || !isMarked(fn) || fn.isAncestor(call)) return;

        const [{ params, body }, args] = [fn.node, call.get("arguments")];
        const isAssigned = ({ declared, occurrences }) =>
          !declared && occurrences.some(({ writes }) => writes);
        if (args.length !== params.length || !args.every(isStable)) return;
        if (
          !params.every((each) => types.isIdentifier(each)) ||
          analyze(body).variables.some(isAssigned)
        )
          return;

        // The body's own variables get a number if the call's place or an argument has their name.
        const substitute = new Map(params.map(({ name }, index) => [name, args[index].node]));
        const statements = copyPath(fn.get("body"), statement, { substitute }).node.body;
        call.replaceWith(statements.pop().argument);
        statement.insertBefore(statements);
      },
    },
  };
}
