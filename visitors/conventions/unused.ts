/**
 * TypeScript's `noUnusedParameters` and `noUnusedLocals` pass over a name that starts with an
 * underscore, and so does ESLint's `no-unused-vars` as it is usually set up.
 */
import type { Reference } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Node, Scope } from "../dialects/nodes.js";
import { declaredBy } from "../javascript/declarations.js";
import { perTree } from "./evidence.js";
import { nameOf } from "./shapes.js";
import { without } from "./spellings.js";

/** To the engine `_id++` is a write, but in `a = _id++` its value is used too. */
const notesOn = perTree(() => {
  const counters = new Set<string>();
  const value: Reference = {
    convention: (name, variable) => (counters.has(name) || variable.isRead ? undefined : "unused"),
  };
  return { counters, value, type: { ...value, spaces: ["type"] } };
});

function update(target: Node, scope: Scope<never>): void {
  const name = target.type === "Identifier" ? target.name : "";
  if (name[0] === "_" && scope.parent?.type !== "ExpressionStatement")
    notesOn(scope.root).counters.add(name);
  scope.next();
}

function restrict(pattern: Node, scope: Scope<never>): void {
  if (pattern.type !== "Identifier") {
    for (const identifier of declaredBy(pattern)) restrict(identifier, scope);
  } else if (pattern.name[0] === "_") {
    scope.restrict(pattern.name, notesOn(scope.root).value);
  }
}

function parameters({ params }: { params: readonly Node[] }, scope: Scope<never>): void {
  scope.next();
  for (const parameter of params) restrict(parameter, scope);
}

const isExported = ({ parent }: Scope<never>) => parent?.type.startsWith("Export") === true;

export const unused: BuiltInPlugin = {
  name: "unused variables",
  conventions: {
    unused: {
      message: "TypeScript and ESLint allow an unused variable only with an underscore first",
      fit: (name, old) => (name[0] === "_" ? name : `_${without("_", name, old)}`),
    },
  },
  handlers: {
    ArrowFunctionExpression: parameters,
    ClassMethod: parameters,
    ClassPrivateMethod: parameters,
    FunctionDeclaration: parameters,
    FunctionExpression: parameters,
    ObjectMethod: parameters,

    UpdateExpression: ({ argument }, scope) => update(argument, scope),
    AssignmentExpression: ({ left, operator }, scope) =>
      operator === "=" ? scope.next() : update(left, scope),

    VariableDeclaration({ declarations }, scope) {
      scope.next();
      if (!isExported(scope)) for (const { id } of declarations) restrict(id, scope);
    },

    ImportDeclaration(node, scope) {
      scope.next();
      restrict(node, scope);
    },

    CatchClause({ param }, scope) {
      scope.next();
      if (param) restrict(param, scope);
    },

    TSTypeParameter(node, scope) {
      scope.next();
      // Outside Babel 7, the name is an identifier.
      const given = node.name as string | Node;
      const name = typeof given === "string" ? given : nameOf(given);
      if (name?.[0] === "_") scope.restrict(name, notesOn(scope.root).type);
    },
  },
};
