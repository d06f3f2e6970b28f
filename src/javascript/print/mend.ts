/** Rewrites the nodes that the generator would misprint. The tree itself is left as it is. */
import type { Node } from "@babel/types";
import { parsedFields } from "../../../visitors/dialects/babel-types.js";
import { type Fields, isList, isObject } from "../../engine/trees/nodes.js";
import { withDecoratorsInFront, withKeyword, withTypeArguments } from "./forms.js";
import type { NeedsParentheses } from "./parentheses.js";

const childFields = new Map<string, readonly string[]>();

function childFieldsOf(kind: string): readonly string[] {
  let fields = childFields.get(kind);
  if (!fields)
    childFields.set(kind, (fields = [...new Set([...parsedFields(kind), "assertions"])]));
  return fields;
}

/** Copies only the nodes that change, and their ancestors. `inspect` sees every node first. */
export function mendTree(
  root: Node,
  needsParentheses: NeedsParentheses,
  inspect: (node: Node) => void,
): Node {
  function visit(given: Node, parent: Node | undefined, field: string): Node {
    inspect(given);
    const node = given.type === "AssignmentPattern" ? withDecoratorsInFront(given) : given;
    let copy = node;
    for (const inner of childFieldsOf(node.type)) {
      const value = (node as unknown as Fields)[inner];
      if (!isObject(value)) continue;
      const mended: unknown = isList(value)
        ? visitList(value, node, inner)
        : visit(value as never, node, inner);
      if (mended !== value) copy = { ...copy, [inner]: mended };
    }
    const mended = mend(copy, parent, field);
    return parent && needsParentheses(node, parent, field) ? parenthesized(mended) : mended;
  }

  function visitList(list: unknown[], parent: Node, field: string): unknown[] {
    let copy = list;
    for (let index = 0; index < list.length; index++) {
      const element = list[index];
      const mended = isObject(element) ? visit(element as never, parent, field) : element;
      if (mended === element) continue;
      if (copy === list) copy = list.slice();
      copy[index] = mended;
    }
    return copy;
  }

  return visit(root, undefined, "");
}

function parenthesized(expression: Node): Node {
  return { type: "ParenthesizedExpression", expression } as Node;
}

type Part = Node | string | false | null | undefined;

/** Nodes and texts in a row: of a JSX fragment without tags, the generator prints nothing else. */
function inARow(...parts: Part[]): Node {
  const children = parts
    .filter(Boolean)
    .map((part) => (typeof part === "string" ? { type: "JSXText", value: part } : part));
  return { type: "JSXFragment", children } as Node;
}

function mend(node: Node, parent: Node | undefined, field: string): Node {
  if ((node.type as string) === "BigIntLiteralTypeAnnotation") {
    return { ...node, type: "BigIntLiteral" } as Node;
  }
  switch (node.type) {
    case "Identifier":
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
    case "AssignmentPattern":
    case "TSParameterProperty":
      return parent && !isInPattern(parent, field) ? node : withAnnotations(node);

    // The generator would print the keyword for a list with nothing in it.
    case "ClassDeclaration":
    case "ClassExpression":
      return node.implements?.length === 0 ? { ...node, implements: null } : node;

    // The generator would print `f?.<T>()` as `f<T>?.()`, but puts Flow's arguments right.
    case "OptionalCallExpression":
      return withTypeArguments(node);

    case "Program": {
      const program = withoutFalseDirective(node);
      // Only as part of a file does the generator print a shebang.
      return parent ? program : ({ type: "File", program } as Node);
    }
    case "BlockStatement":
      return field === "body" && parent && "params" in parent ? withoutFalseDirective(node) : node;

    // The generator would add braces to `if (a) if (b) c; else d; else e;`, which needs none.
    case "IfStatement":
      return node.alternate && endsInElse(node.consequent)
        ? { ...node, consequent: inARow(node.consequent) as never }
        : node;

    // `< <T>() => T>a`, where `<<` would be a shift.
    case "TSTypeAssertion":
      return startsWithAngle(node.typeAnnotation)
        ? { ...node, typeAnnotation: parenthesized(node.typeAnnotation) as never }
        : node;

    // The generator asks these for their parent.
    case "TypeAnnotation":
    case "TypeParameterDeclaration":
    case "TSTypeAnnotation":
    case "TSTypeParameterDeclaration":
    case "TSTypeParameterInstantiation":
      return parent ? node : inARow(node);

    case "JSXText":
      return node.extra?.rawValue === node.value
        ? node
        : { ...node, value: escapeText(node.value) };

    case "DeclareExportDeclaration": {
      const [first] = node.specifiers ?? [];
      if ((first as Node | undefined)?.type !== "ExportNamespaceSpecifier") return node;
      // The generator would put braces around the `* as a` of `declare export * as a from "m"`.
      return { ...node, declaration: inARow(first, " from ", node.source) as never };
    }
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
    case "DeclareExportAllDeclaration":
      return withKeyword(node);
    default:
      return node;
  }
}

function isInPattern({ type }: Node, field: string): boolean {
  return type === "ArrayPattern"
    ? field === "elements"
    : type === "RestElement" && field === "argument";
}

/** The generator prints these for a parameter, but not for one on its own, nor in `[a: T]`. */
function withAnnotations(node: Node): Node {
  const { decorators, optional, typeAnnotation } = node as Node & { type: "Identifier" };
  if (!decorators?.length && !optional && !typeAnnotation) return node;
  const front = decorators?.flatMap((decorator) => [decorator, " "]) ?? [];
  return inARow(...front, node, optional && "?", typeAnnotation);
}

/** A string that starts a body would be a directive: `("use strict");`. */
function withoutFalseDirective(block: Node & { type: "Program" | "BlockStatement" }): Node {
  const [first] = block.body;
  if (first?.type !== "ExpressionStatement" || first.expression.type !== "StringLiteral")
    return block;
  const expression = parenthesized({ ...first.expression }) as never;
  return { ...block, body: block.body.with(0, { ...first, expression }) };
}

/** Whether a statement ends in an `if`, and no `if` at its end is open to another `else`. */
function endsInElse(statement: Node, hasPassedIf = false): boolean {
  if (statement.type === "IfStatement")
    return !!statement.alternate && endsInElse(statement.alternate, true);
  const hasBody = /^(For\w*|While|With|Labeled)Statement$/.test(statement.type);
  return hasBody ? endsInElse((statement as { body: Node }).body, hasPassedIf) : hasPassedIf;
}

function startsWithAngle(type: Node): boolean {
  return type.type === "TSFunctionType" && !!type.typeParameters;
}

function escapeText(text: string): string {
  return text.replace(/[<>{}\r]|&(?=#?\w+;)/g, (character) => `&#${character.charCodeAt(0)};`);
}
