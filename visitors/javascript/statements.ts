/** Blocks, loops and variable declarations. */
import type { Declaration, Opening } from "../../src/plugin-api.js";
import type { Handlers, Scope } from "../dialects/nodes.js";
import { avoiding } from "./contextual-words.js";
import { inStatement } from "./declarations.js";
import { isFunction, namesFunction } from "./functions.js";
import { isGlobal } from "./names.js";
import { hasUseStrict } from "./programs.js";
import { GLOBAL_VALUE, WRITTEN } from "./spaces.js";

const VAR: Declaration = { kind: "var", hoist: "var" };
/** In `var exports = exports || {}` the `var` makes no new variable. */
const GLOBAL_VAR: Declaration = {
  ...VAR,
  spaces: GLOBAL_VALUE,
  keep: (name) => (isGlobal(name) ? "global" : undefined),
  avoid: isGlobal,
};
const LEXICAL: Record<string, Declaration | undefined> = {
  let: { kind: "let" },
  const: { kind: "const" },
  // `for (using of of …)`
  using: { kind: "using", ...avoiding("of") },
  "await using": { kind: "await using" },
};
const CAUGHT: Declaration = { kind: "catch" };
/** A `var` or a block function may share its name with a simple catch parameter. */
const SIMPLY_CAUGHT: Declaration = { ...CAUGHT, transparent: true };

/** `for (async of …)` is a syntax error. */
const ITERATED = { ...WRITTEN, ...avoiding("async") };

const BODY: Opening<never> = { tag: "var", joined: true };
const CATCH_BODY: Opening<never> = { joined: true };

export function leaveScript(scope: Scope<never>): void {
  if (scope.facts.script) scope.assume({ script: false });
}

function ignoreLabel(node: { label?: unknown }, scope: Scope<{ label?: unknown }>): void {
  if (node.label) scope.ignore("label");
}

export const statements: Handlers = {
  BlockStatement(node, scope) {
    const { parent } = scope;
    if (parent === undefined || !isFunction(parent)) {
      return scope.open(parent?.type === "CatchClause" ? CATCH_BODY : undefined);
    }
    scope.open(BODY);
    leaveScript(scope);
    if (!scope.facts.strict && hasUseStrict(node)) scope.assume({ strict: true });
  },

  VariableDeclaration(node, scope) {
    const usual = LEXICAL[node.kind] ?? (scope.facts.script ? GLOBAL_VAR : VAR);
    scope.declare("declarations", inStatement(node, scope, usual));
  },

  VariableDeclarator(node, scope) {
    const changes = namesFunction(node.id, node.init, scope);
    if (scope.parent === undefined) scope.declare("id", changes);
    else scope.pass("id", changes);
  },

  ForStatement: (_, scope) => scope.open(),

  ForInStatement(_, scope) {
    scope.open();
    scope.refer("left", WRITTEN);
  },

  ForOfStatement(_, scope) {
    scope.open();
    scope.refer("left", ITERATED);
  },

  SwitchStatement(_, scope) {
    scope.refer("discriminant");
    scope.open();
  },

  CatchClause(node, scope) {
    scope.open();
    if (node.param)
      scope.declare("param", node.param.type === "Identifier" ? SIMPLY_CAUGHT : CAUGHT);
  },

  WithStatement(_, scope) {
    scope.refer("object");
    scope.open({ opaque: "with" });
  },

  LabeledStatement: ignoreLabel,
  BreakStatement: ignoreLabel,
  ContinueStatement: ignoreLabel,
};
