/** Attributes and directives. A shorthand is spelt out, as its name is a prop, a class or a style. */
import type { Declaration, Reference, Reshape } from "../../src/plugin-api.js";
import type { Node } from "../dialects/nodes.js";
import { WRITTEN } from "../javascript/spaces.js";
import { visitBare, writeBack } from "./bare-names.js";
import type { Attribute, Directive, ExpressionTag, Handlers, Scope } from "./nodes.js";

const SLOT_PROP: Declaration = { kind: "slot-prop" };

const isNamed = (node: Node, name: string) => node.type === "Identifier" && node.name === name;

/** `{a}` becomes `a={p_a}`. */
const SHORTHAND: Reshape<Attribute> = {
  tree() {},
  text({ name, value, start }, editor) {
    if (!isNamed((value as ExpressionTag).expression, name))
      editor.replace(start, start, `${name}=`);
  },
};

/** In a tree without its text, any offset inside the node will do. */
function startOfName({ start }: Directive, code: string | undefined): number {
  return code === undefined ? start : code.indexOf(":", start) + 1;
}

/** `style:a|important` becomes `style:a|important={p_a}`. */
function spellOut(
  valueOf: (node: Directive) => Node,
  tree: (node: Directive, value: Node) => void = () => {},
): Reshape<Directive> {
  return {
    tree(node) {
      if (!isNamed(valueOf(node), node.name)) tree(node, valueOf(node));
    },
    text(node, editor) {
      if (isNamed(valueOf(node), node.name)) return;
      const start = startOfName(node, editor.code);
      editor.replace(start, start, `${editor.code.slice(start, node.end)}={`);
      editor.replace(start + node.name.length, node.end, "}");
    },
  };
}

const WITH_EXPRESSION = spellOut(({ expression }) => expression!);

/** For `bind:a` and `class:a` the parser makes up an identifier, which ends where they do. */
function valued(role?: Reference) {
  return (node: Directive, scope: Scope<Directive>): void => {
    scope.refer("expression", role);
    if (node.expression!.end === node.end) scope.reshape(WITH_EXPRESSION);
  };
}

/** `use:a.b`, `transition:a` and `animate:a` name a function. */
function calling(node: Directive, scope: Scope<Directive>): void {
  const [head] = node.name.split(/\??\./) as [string];
  const callee = visitBare(head, startOfName(node, scope.facts.outline.code), undefined, scope);
  writeBack(callee, scope, (each, newName) => (each.name = newName + each.name.slice(head.length)));
}

/** The parser gives the pattern of `let:a={{ b, ...c }}` as an expression. */
function asPattern<N>(field: Parameters<Scope<N>["pass"]>[0]) {
  return (_: N, scope: Scope<N>): void =>
    scope.role === SLOT_PROP ? scope.pass(field) : scope.next();
}

export const attributes: Handlers = {
  Attribute({ value }, scope) {
    const isBare =
      value !== true && !Array.isArray(value) && value.start === value.expression.start;
    if (isBare) scope.reshape(SHORTHAND);
  },

  BindDirective: valued(WRITTEN),
  ClassDirective: valued(),

  StyleDirective(node, scope) {
    if (node.value !== true) return;
    const bare = visitBare(
      node.name,
      startOfName(node, scope.facts.outline.code),
      undefined,
      scope,
    );
    const { start, end } = node;
    scope.reshape(
      spellOut(
        () => bare.id,
        (each, expression) => (each.value = { type: "ExpressionTag", start, end, expression }),
      ),
    );
  },

  LetDirective(node, scope) {
    if (node.expression) return scope.declare("expression", SLOT_PROP);
    const bare = visitBare(
      node.name,
      startOfName(node, scope.facts.outline.code),
      SLOT_PROP,
      scope,
    );
    scope.reshape(
      spellOut(
        () => bare.id,
        (each, pattern) => (each.expression = pattern),
      ),
    );
  },

  AnimateDirective: calling,
  TransitionDirective: calling,
  UseDirective: calling,

  ArrayExpression: asPattern("elements"),
  AssignmentExpression: asPattern("left"),
  ObjectExpression: asPattern("properties"),
  SpreadElement: asPattern("argument"),
};
