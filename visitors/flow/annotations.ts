/** Flow's annotations and declarations. */
import type { Declaration, Reference } from "../../src/plugin-api.js";
import type { Handlers, Scope } from "../dialects/nodes.js";
import { RESPELL_TYPE_PARAMETER } from "../dialects/recast.js";
import { avoiding, NO_FLOW_TYPE } from "../javascript/contextual-words.js";
import { enterAmbient, inStatement } from "../javascript/declarations.js";
import { exportList } from "../javascript/modules.js";
import { QUERIED } from "../javascript/spaces.js";

/** Current Flow reads these as its own where a type starts. */
const TYPE_WORDS = "component hook infer keyof never renders unknown";
const GUARDED: Reference = { ...QUERIED, ...avoiding(`${TYPE_WORDS} asserts implies`) };

/** A type may name a variable that holds a class, but running code never sees a type. */
const FLOW_TYPE: Reference = { spaces: ["type", "value", "flow"], ...avoiding(TYPE_WORDS) };
const FLOW_QUERIED: Reference = { ...QUERIED, ...NO_FLOW_TYPE };
const ALIAS: Declaration = { kind: "type", spaces: ["type", "flow"] };
const INTERFACE: Declaration = { ...ALIAS, kind: "interface" };
const NAMESPACE: Declaration = { kind: "namespace", spaces: ["value", "type"] };
const TYPE_PARAMETER: Declaration = { ...ALIAS, kind: "type-parameter" };
const INFERRED: Declaration = { ...TYPE_PARAMETER, hoist: "infer" };
const SIGNATURE_PARAMETER: Declaration = { kind: "parameter", spaces: ["typeof"] };

interface Named {
  id: unknown;
}

function declares(declaration: Declaration) {
  return (_: Named, scope: Scope<Named>) => {
    scope.declare("id", inStatement({}, scope, declaration));
    scope.open();
  };
}

export function describes(declaration: Declaration) {
  return (node: Named, scope: Scope<Named>) => {
    enterAmbient(scope);
    declares(declaration)(node, scope);
  };
}

export function namesType(_: Named, scope: Scope<Named>): void {
  scope.refer("id", scope.parent?.type === "TypeofTypeAnnotation" ? FLOW_QUERIED : FLOW_TYPE);
}

function ignoreId(node: Partial<Named>, scope: Scope<Partial<Named>>): void {
  if (node.id) scope.ignore("id");
}

function ignoreLabel(node: { label: unknown }, scope: Scope<{ label: unknown }>): void {
  if (node.label) scope.ignore("label");
}

function qualified(_: unknown, scope: Scope<Named & { qualification: unknown }>): void {
  scope.pass("qualification");
  scope.ignore("id");
}

function passExpression(_: unknown, scope: Scope<{ expression: unknown }>): void {
  scope.pass("expression");
}

export const flow: Handlers = {
  TypeAlias: declares(ALIAS),
  OpaqueType: declares(ALIAS),
  InterfaceDeclaration: declares(INTERFACE),

  EnumDeclaration(_, scope) {
    scope.declare("id", inStatement({}, scope, { kind: "enum" }));
    scope.ignore("body");
  },

  DeclareClass: describes({ kind: "class" }),
  DeclareFunction: describes({ kind: "function" }),
  DeclareInterface: describes(INTERFACE),
  DeclareOpaqueType: describes(ALIAS),
  DeclareTypeAlias: describes(ALIAS),
  DeclareHook: describes({ kind: "function" }),

  DeclareEnum(node, scope) {
    describes({ kind: "enum" })(node, scope);
    scope.ignore("body");
  },

  // Flow's own parser has a list here, for `declare var a: A, b: B`.
  DeclareVariable(node, scope) {
    enterAmbient(scope);
    scope.declare(
      node.declarations ? "declarations" : "id",
      inStatement({}, scope, { kind: "var" }),
    );
  },

  DeclareModule(_, scope) {
    scope.ignore("id");
    enterAmbient(scope);
    scope.open({ tag: "var" });
  },

  DeclareNamespace(node, scope) {
    enterAmbient(scope);
    if (node.global) scope.ignore("id");
    else scope.declare("id", inStatement({}, scope, NAMESPACE));
    scope.open({ tag: "var" });
  },

  DeclareExportDeclaration(node, scope) {
    enterAmbient(scope);
    exportList(node, scope);
  },

  // `%checks(…)` sees the parameters of a signature that stands beside it.
  DeclaredPredicate: (_, scope) => scope.open({ opaque: "ambient" }),

  GenericTypeAnnotation: namesType,
  ClassImplements: namesType,
  InterfaceExtends: namesType,
  TypeofTypeAnnotation: (_, scope) => scope.refer("argument", FLOW_QUERIED),

  TypePredicate: (_, scope) => scope.refer("parameterName", GUARDED),

  QualifiedTypeIdentifier: qualified,
  QualifiedTypeofIdentifier: qualified,

  TypeParameter(node, scope) {
    scope.declare("name", scope.parent?.type === "InferTypeAnnotation" ? INFERRED : TYPE_PARAMETER);
    if ("original" in node) scope.reshape(RESPELL_TYPE_PARAMETER);
  },

  // What `infer` declares is seen in the true branch only.
  ConditionalTypeAnnotation(_, scope) {
    scope.refer("checkType");
    scope.open({ tag: "infer", hoistFrom: "extendsType" });
    scope.refer("trueType");
    scope.close();
  },

  // The key is not seen in the type that it runs through.
  ObjectTypeMappedTypeProperty(_, scope) {
    scope.refer("sourceType");
    scope.open();
  },

  TupleTypeLabeledElement: ignoreLabel,
  TupleTypeSpreadElement: ignoreLabel,

  ConstructorTypeAnnotation: (_, scope) => scope.open(),
  FunctionTypeAnnotation: (_, scope) => scope.open(),
  HookTypeAnnotation: (_, scope) => scope.open(),

  FunctionTypeParam(node, scope) {
    if (node.name) scope.declare("name", SIGNATURE_PARAMETER);
  },

  ObjectTypeProperty: (_, scope) => scope.ignore("key"),
  ObjectTypeIndexer: ignoreId,
  ObjectTypeInternalSlot: ignoreId,

  AsConstExpression: passExpression,
  AsExpression: passExpression,
  NonNullExpression: passExpression,
  SatisfiesExpression: passExpression,
  TypeCastExpression: passExpression,
};
