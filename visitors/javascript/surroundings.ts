/**
 * What a statement takes from its place, besides variables and the words of expressions. These
 * handlers run on top of the others, and only for code that moves.
 */
import type { Declaration, Reference } from "../../src/plugin-api.js";
import type { Handlers, Node, Nodes, Scope } from "../dialects/nodes.js";
import { isDirectEval } from "./expressions.js";
import { isFunction } from "./functions.js";
import { hasUseStrict } from "./programs.js";
import { useWord, WORD } from "./words.js";

/** A jump, which never leaves its function. Each function binds `return`. */
export const JUMP: Reference = { spaces: ["jump"] };
export const LABEL: Declaration = { ...JUMP, kind: "label" };
/** A word that depends on the class, object or interface that it is written in. */
const OF_OWNER: Reference = { spaces: ["owner"] };
/** Stands wherever strict and sloppy code differ. */
export const MODE: Reference = { spaces: ["mode"] };
export const USE_STRICT = "use strict";
/** A direct `eval`, which sees every name. */
export const EVAL: Reference = { spaces: ["eval"] };
/** In sloppy mode it may add a `var` to its function, too. */
const SLOPPY_EVAL: Declaration = { ...EVAL, hoist: "var" };

const SPECIAL_IF_STRICT = new Set(
  "arguments eval implements interface let package private protected public static yield".split(
    " ",
  ),
);
/** `010`, `"\1"` */
const LEGACY_LITERAL = /^0\d|(?<!\\)(?:\\\\)*\\(?:[1-9]|0\d)/;

function dependsOnMode(_: unknown, scope: Scope<never>): void {
  scope.need(USE_STRICT, MODE);
  scope.next();
}

/** A handler for a kind that depends on the mode in some of its forms. */
function dependsOnModeIf<N>(test: (node: N, scope: Scope<never>) => boolean) {
  return (node: N, scope: Scope<never>): void =>
    test(node, scope) ? dependsOnMode(node, scope) : scope.next();
}

const literal = dependsOnModeIf(({ extra }: Node) => {
  return typeof extra?.raw === "string" && LEGACY_LITERAL.test(extra.raw);
});

function anyFunction({ body, params }: { body: Node; params: Node[] }, scope: Scope<never>): void {
  scope.next();
  scope.provide("return", JUMP);
  if (body.type === "BlockStatement" && hasUseStrict(body)) scope.provide(USE_STRICT, MODE);
  const names = params.flatMap((each) => (each.type === "Identifier" ? [each.name] : []));
  if (new Set(names).size < names.length) scope.need(USE_STRICT, MODE);
}

/** A handler that opens a scope around its node, to bind these names. */
function binds(role: Declaration, ...names: string[]) {
  return (_: unknown, scope: Scope<never>): void => {
    scope.open();
    for (const name of names) scope.provide(name, role);
    scope.next();
  };
}

const loop = binds(JUMP, "break", "continue");
const owner = binds(OF_OWNER, "super", "this");

function jump(word: string) {
  return (
    { label }: { type: string; label?: Nodes["Identifier"] | null },
    scope: Scope<never>,
  ): void => {
    scope.need(label ? `${word} ${label.name}` : word, JUMP);
    scope.next();
  };
}

function labelsFunction({ body }: Nodes["LabeledStatement"]): boolean {
  return body.type === "LabeledStatement" ? labelsFunction(body) : isFunction(body);
}

export const surroundings: Handlers = {
  Program(node, scope) {
    if (node.sourceType === "module") scope.provide("import.meta", WORD);
    else scope.provide("this", WORD);
    scope.next();
  },

  FunctionDeclaration(node, scope) {
    // Whether it is seen outside its block depends on the mode.
    const isInBlock = scope.parent !== undefined && scope.parent.type !== "Program";
    if (isInBlock && !node.async && !node.generator) scope.need(USE_STRICT, MODE);
    anyFunction(node, scope);
  },
  FunctionExpression: anyFunction,
  ArrowFunctionExpression: anyFunction,
  ObjectMethod: anyFunction,
  ClassMethod: anyFunction,
  ClassPrivateMethod: anyFunction,
  ReturnStatement: jump("return"),

  StaticBlock(_, scope) {
    scope.next();
    scope.provide("return", JUMP);
  },

  DoWhileStatement: loop,
  WhileStatement: loop,
  ForStatement: loop,
  ForInStatement: loop,
  ForOfStatement(node, scope) {
    if (node.await) useWord("await", scope);
    loop(node, scope);
  },
  SwitchStatement: binds(JUMP, "break"),
  BreakStatement: jump("break"),
  ContinueStatement: jump("continue"),

  LabeledStatement(node, scope) {
    // A scope around `a: function f() {}` would hide `f`.
    if (labelsFunction(node)) return scope.next();
    const { name } = node.label;
    binds(LABEL, `break ${name}`, `continue ${name}`)(node, scope);
  },

  VariableDeclaration(node, scope) {
    if (node.kind === "await using") useWord("await", scope);
    scope.next();
  },

  ClassBody(node, scope) {
    owner(node, scope);
    scope.provide(USE_STRICT, MODE);
  },
  ObjectExpression: binds(OF_OWNER, "super"),
  TSInterfaceBody: binds(OF_OWNER, "this"),
  TSThisType: (_, scope) => scope.need("this", OF_OWNER),

  Super(_, scope) {
    scope.need("super", OF_OWNER);
    scope.next();
  },

  JSXIdentifier({ name }, scope) {
    if (name === "this") useWord(name, scope);
    scope.next();
  },

  Identifier({ name }, scope) {
    // As variables, they are allowed in some functions only.
    if (name === "await" || name === "yield") scope.need(name, JUMP);
    if (SPECIAL_IF_STRICT.has(name)) scope.need(USE_STRICT, MODE);
    scope.next();
  },

  CallExpression(node, scope) {
    if (isDirectEval(node)) {
      scope.need("eval", EVAL);
      if (!scope.facts.strict) scope.provide("eval", SLOPPY_EVAL);
    }
    scope.next();
  },

  ThisExpression: dependsOnMode,
  WithStatement: dependsOnMode,
  UnaryExpression: dependsOnModeIf(({ operator }) => operator === "delete"),
  // To assign to a frozen property throws, or does nothing.
  MemberExpression: dependsOnModeIf((_, { role }) => role !== undefined && "writes" in role),
  NumericLiteral: literal,
  StringLiteral: literal,
};
