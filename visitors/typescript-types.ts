/** TypeScript's types, and the expressions that carry them. */
import type { Declaration } from "../src/plugin-api.js";
import { member, methodSignature, signature } from "./functions.js";
import type { Handlers, Scope } from "./nodes.js";
import { NAMESPACE, QUERIED, TYPE } from "./spaces.js";

const TYPE_PARAMETER: Declaration = { kind: "type-parameter", spaces: TYPE.spaces };
const INFERRED: Declaration = { ...TYPE_PARAMETER, hoist: "infer" };
/** In `infer U extends List<U>` the constraint sees `U` as well. */
const INFERRED_WITH_CONSTRAINT: Declaration = { ...TYPE_PARAMETER, twin: "infer" };
const NO_VARIABLE = { spaces: [] };

/** `(a as T) = 1` assigns to `a`. */
function passExpression(_: unknown, scope: Scope<{ expression: unknown }>): void {
  scope.pass("expression");
}

function heritage(_: unknown, scope: Scope<{ expression: unknown }>): void {
  scope.refer("expression", TYPE);
}

export const typescriptTypes: Handlers = {
  TSTypeReference({ typeName }, scope) {
    if (typeName.type === "Identifier" && typeName.name === "const") scope.ignore("typeName");
    else scope.refer("typeName", TYPE);
  },

  TSQualifiedName(_, scope) {
    if (scope.role === TYPE) scope.refer("left", NAMESPACE);
    else scope.pass("left");
    scope.ignore("right");
  },

  TSTypeQuery: (_, scope) => scope.refer("exprName", QUERIED),

  TSImportType(node, scope) {
    if (node.qualifier) scope.ignore("qualifier");
  },

  TSExpressionWithTypeArguments: heritage,
  TSClassImplements: heritage,
  TSInterfaceHeritage: heritage,

  TSTypeParameterDeclaration: (_, scope) => scope.declare("params", TYPE_PARAMETER),
  TSTypeParameter: (_, scope) => scope.pass("name"),

  // What `infer` declares is seen in the true branch only, not even beside it in the `extends`.
  TSConditionalType(_, scope) {
    scope.refer("checkType");
    scope.open({ tag: "infer", hoistFrom: "extendsType" });
    scope.refer("trueType");
    scope.close();
  },

  TSInferType(node, scope) {
    const { constraint } = node.typeParameter;
    if (constraint) scope.open();
    scope.declare("typeParameter", constraint ? INFERRED_WITH_CONSTRAINT : INFERRED);
  },

  TSMappedType(node, scope) {
    scope.open();
    scope.declare(node.key ? "key" : "typeParameter", TYPE_PARAMETER);
  },

  TSCallSignatureDeclaration: signature,
  TSConstructSignatureDeclaration: signature,
  TSConstructorType: signature,
  TSEmptyBodyFunctionExpression: signature,
  TSFunctionType: signature,
  TSDeclareMethod: methodSignature,
  TSMethodSignature: methodSignature,

  TSPropertySignature: (node, scope) => member(node, scope, QUERIED),
  TSIndexSignature: (_, scope) => scope.refer("parameters", NO_VARIABLE),
  TSNamedTupleMember: (_, scope) => scope.ignore("label"),

  TSAsExpression: passExpression,
  TSNonNullExpression: passExpression,
  TSSatisfiesExpression: passExpression,

  TSTypeAssertion(_, scope) {
    scope.refer("typeAnnotation");
    scope.pass("expression");
  },
};
