/** Functions, methods and their signatures. */
import type { Declaration, Opening, Reference } from "../../src/plugin-api.js";
import {
  type Handlers,
  type Member,
  type Node,
  type Nodes,
  type Scope,
  unwrap,
} from "../dialects/nodes.js";
import { inStatement } from "./declarations.js";
import { isGlobal } from "./names.js";
import { GLOBAL_VALUE, QUERIED } from "./spaces.js";
import { bindArrowWords, bindFunctionWords } from "./words.js";

const PARAMETER: Declaration = { kind: "parameter" };
/** Of a function without a body. */
export const SIGNATURE_PARAMETER: Declaration = { kind: "parameter" };
const PARAMETERS: Opening<never> = { tag: "var" };
const ARGUMENTS: Declaration = { keep: "arguments" };
const NAMES_A_FUNCTION = { keep: "function-name" };

const FUNCTION: Declaration = { kind: "function" };
/** In sloppy mode a function in a block is a `var` of the function around it too (Annex B.3.2). */
const SLOPPY_FUNCTION: Declaration = { ...FUNCTION, twin: "var" };
const PERHAPS_SLOPPY_FUNCTION: Declaration = { ...SLOPPY_FUNCTION, doubt: "strictness" };

interface Signature {
  typeParameters?: unknown;
  params?: unknown;
  /** Babel 7's name for `params` in types. */
  parameters?: unknown;
}

export function isFunction({ type }: Node): boolean {
  return (
    type === "FunctionDeclaration" ||
    type === "FunctionExpression" ||
    type === "ArrowFunctionExpression" ||
    type === "ClassMethod" ||
    type === "ObjectMethod" ||
    type === "ClassPrivateMethod" ||
    type === "ComponentDeclaration" ||
    type === "HookDeclaration"
  );
}

/** Opens the scope of the parameters. A body opens its own, which defaults cannot see into. */
function parameters(node: Signature, scope: Scope<Signature>, role: Declaration): void {
  scope.open(PARAMETERS);
  if (node.typeParameters) scope.refer("typeParameters");
  scope.declare(node.parameters && !node.params ? "parameters" : "params", role);
}

export function signature(node: Signature, scope: Scope<Signature>): void {
  parameters(node, scope, SIGNATURE_PARAMETER);
}

export function ordinaryFunction(node: Signature, scope: Scope<Signature>): void {
  parameters(node, scope, PARAMETER);
  scope.provide("arguments", ARGUMENTS);
  bindFunctionWords(scope);
}

/** Decorators and a computed key are evaluated outside the member. */
export function member(node: Member, scope: Scope<Member>, keyRole?: Reference): void {
  if (node.decorators) scope.refer("decorators");
  if (node.computed) scope.refer("key", keyRole);
  else scope.ignore("key");
}

function method(node: Member & Signature, scope: Scope<Member & Signature>): void {
  member(node, scope);
  ordinaryFunction(node, scope);
}

export function methodSignature(node: Member & Signature, scope: Scope<Member & Signature>): void {
  // acorn-typescript makes it the `value` of a method, which has the key.
  if ("key" in node) member(node, scope, QUERIED);
  signature(node, scope);
}

/** The declaration of a function's or class's own name. */
export function ownName(declaration: Declaration, { facts }: Scope<never>): Declaration {
  return facts.keepFunctionNames ? { ...declaration, ...NAMES_A_FUNCTION } : declaration;
}

/** The name of a function expression has a scope to itself. */
export function openOwnName(scope: Scope<Nodes["FunctionExpression"]>): void {
  scope.open();
  scope.declare("id", ownName(FUNCTION, scope));
}

/** In `a = () => {}` the function takes its `.name` from `a`. */
export function namesFunction(
  target: Node,
  value: Node | null | undefined,
  { facts }: Scope<never>,
): Reference | undefined {
  if (!facts.keepFunctionNames || !value || unwrap(target).type !== "Identifier") return undefined;
  const inner = unwrap(value);
  const isAnonymous =
    inner.type === "ArrowFunctionExpression" ||
    ((inner.type === "FunctionExpression" || inner.type === "ClassExpression") && !inner.id);
  return isAnonymous ? NAMES_A_FUNCTION : undefined;
}

const globalRoles = new WeakMap<Declaration, Declaration>();

/** A script's function is also a property of the global object. */
function asGlobal(usual: Declaration): Declaration {
  if (!globalRoles.has(usual)) globalRoles.set(usual, { ...usual, spaces: GLOBAL_VALUE });
  return globalRoles.get(usual)!;
}

export const functions: Handlers = {
  FunctionDeclaration(node, scope) {
    // `if (a) function f() {}` means the same as with braces.
    if (scope.parent?.type === "IfStatement") scope.open();
    if (node.id) {
      const { strict, script } = scope.facts;
      let usual = FUNCTION;
      if (!strict && !node.async && !node.generator) {
        usual = strict === false ? SLOPPY_FUNCTION : PERHAPS_SLOPPY_FUNCTION;
        // Until its block has run, the name still means the global: `if (!f) { function f() {} }`.
        if (script && scope.parent?.type !== "Program") {
          usual = {
            ...usual,
            keep: isGlobal(node.id.name) ? "global" : undefined,
            avoid: isGlobal,
          };
        }
      }
      if (script && (usual.twin || scope.parent?.type === "Program")) usual = asGlobal(usual);
      scope.declare("id", inStatement(node, scope, ownName(usual, scope)));
    }
    ordinaryFunction(node, scope);
  },

  TSDeclareFunction(node, scope) {
    if (node.id) scope.declare("id", inStatement(node, scope, FUNCTION));
    signature(node, scope);
  },

  FunctionExpression(node, scope) {
    if (node.id) openOwnName(scope);
    ordinaryFunction(node, scope);
  },

  ArrowFunctionExpression(node, scope) {
    parameters(node, scope, PARAMETER);
    bindArrowWords(scope);
  },

  ObjectMethod: method,
  ClassMethod: method,
  ClassPrivateMethod: method,
};
