/** TypeScript's types, and the expressions that carry them. */
import type { Declaration, Reference } from "../../src/plugin-api.js";
import type { Handlers, Node, Scope } from "../dialects/nodes.js";
import { avoiding, NO_MODIFIER, restrictFirstWord } from "../javascript/contextual-words.js";
import { declaredBy } from "../javascript/declarations.js";
import { member, methodSignature, signature } from "../javascript/functions.js";
import { NAMESPACE, QUERIED, TYPE } from "../javascript/spaces.js";

const TYPE_PARAMETER: Declaration = { kind: "type-parameter", spaces: TYPE.spaces };
const INFERRED: Declaration = { ...TYPE_PARAMETER, hoist: "infer" };
/** In `infer U extends List<U>` the constraint sees `U` as well. */
const INFERRED_WITH_CONSTRAINT: Declaration = { ...TYPE_PARAMETER, twin: "infer" };
const DOUBTFUL_TYPE: Reference = { ...TYPE, keep: "import-or-global" };
const ASSERTED = avoiding("is");
const TESTED = avoiding("asserts");
const NO_VARIABLE = { spaces: [] };

/** `(a as T) = 1` assigns to `a`. */
function cast(node: Node, scope: Scope<{ expression: unknown }>): void {
  // `for (using as any; ; )`
  if (scope.field === "init" || scope.field === "left") {
    if (scope.parent!.type.startsWith("For")) restrictFirstWord(node, scope);
  }
  scope.pass("expression");
}

function asType(name: Node, { facts }: Scope<never>): Reference {
  const isDoubtful = name.type === "Identifier" && facts.doubtfulTypes?.includes(name.name);
  return isDoubtful ? DOUBTFUL_TYPE : TYPE;
}

function heritage(node: { expression: Node }, scope: Scope<{ expression: Node }>): void {
  scope.refer("expression", asType(node.expression, scope));
}

export const typescriptTypes: Handlers = {
  TSTypeReference({ typeName }, scope) {
    if (typeName.type === "Identifier" && typeName.name === "const") scope.ignore("typeName");
    else scope.refer("typeName", asType(typeName, scope));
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
  TSTypeParameter: (node, scope) => scope.pass("name", node.constraint ? NO_MODIFIER : undefined),

  TSTypePredicate: (node, scope) => scope.refer("parameterName", node.asserts ? ASSERTED : TESTED),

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

  // The name is only a label, but it hides another from `typeof`.
  TSIndexSignature(node, scope) {
    scope.open();
    for (const { name } of node.parameters.flatMap(declaredBy)) scope.provide(name);
    scope.refer("parameters", NO_VARIABLE);
  },

  TSNamedTupleMember: (_, scope) => scope.ignore("label"),

  TSAsExpression: cast,
  TSNonNullExpression: (_, scope) => scope.pass("expression"),
  TSSatisfiesExpression: cast,

  TSTypeAssertion(_, scope) {
    scope.refer("typeAnnotation");
    scope.pass("expression");
  },
};
