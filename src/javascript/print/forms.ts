/** The ways in which parsers, builders and people write one and the same tree. */
import type { JSXElement, Node } from "@babel/types";

/** The one form, of those that a node may have, in which trees are compared. */
export function canonical(node: Node): Node {
  switch (node.type) {
    case "ParenthesizedExpression":
      return canonical(node.expression);
    case "TSParenthesizedType":
      return canonical(node.typeAnnotation);
    case "SequenceExpression":
      return node.expressions.length === 1 ? canonical(node.expressions[0]!) : node;
    case "TSUnionType":
    case "TSIntersectionType":
    case "UnionTypeAnnotation":
    case "IntersectionTypeAnnotation":
      return node.types.length === 1 ? canonical(node.types[0]!) : node;

    case "ImportExpression": {
      if (node.phase) return node;
      const operands = node.options ? [node.source, node.options] : [node.source];
      return { ...node, type: "CallExpression", callee: { type: "Import" }, arguments: operands };
    }
    case "CallExpression":
    case "JSXOpeningElement":
    case "NewExpression":
    case "OptionalCallExpression":
      return withTypeArguments(node);
    case "AssignmentPattern":
      return withDecoratorsInFront(node);
    case "TemplateElement":
      return { ...node, value: node.value.raw.replace(/\r\n?/g, "\n") } as never;
    case "BigIntLiteral":
      return { ...node, value: String(node.value) };
    case "ClassMethod":
      return node.kind === "constructor" ? { ...node, kind: "method" } : node;
    case "JSXElement":
    case "JSXFragment":
      return { ...node, children: joinTexts(node.children) };

    case "ImportSpecifier":
      return node.local ? node : ({ ...node, local: node.imported } as Node);
    case "ExportSpecifier":
      return node.exported ? node : { ...node, exported: node.local };
    case "ExportDefaultDeclaration":
      return { ...node, exportKind: null };
    case "ExportNamedDeclaration":
      // Outside Babel 7, `export import a = b` is two nodes.
      if (node.declaration?.type === "TSImportEqualsDeclaration")
        return { ...node.declaration, isExport: true };
      return node.declaration ? { ...node, exportKind: null } : withKeyword(node);
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "DeclareExportDeclaration":
    case "DeclareExportAllDeclaration":
      return withKeyword(node);
    default:
      return node;
  }
}

/** The parser hangs the decorator of `@d a = 1` on the `a`, where the generator does not look. */
export function withDecoratorsInFront<N extends Node & { type: "AssignmentPattern" }>(node: N): N {
  const { decorators } = node.left as { decorators?: Node[] | null };
  if (!decorators?.length) return node;
  const left = { ...node.left, decorators: null };
  return { ...node, left, decorators: [...(node.decorators ?? []), ...decorators] };
}

/** Babel 7 alone has the `<T>` of TypeScript's `f<T>()` in `typeParameters`. */
export function withTypeArguments(node: Node): Node {
  const { typeParameters } = node as { typeParameters?: Node | null };
  if (!typeParameters) return node;
  return { ...node, typeParameters: null, typeArguments: typeParameters } as Node;
}

interface WithAttributes {
  attributes?: Node[] | null;
  assertions?: Node[] | null;
}

/** Puts what follows `assert` into `assertions`, and what follows `with` into `attributes`. */
export function withKeyword<N extends Node & WithAttributes>(node: N): N {
  const { attributes, assertions, extra } = node;
  const list = attributes?.length ? attributes : assertions;
  if (!list?.length) return node;
  return extra?.deprecatedAssertSyntax || list !== attributes
    ? { ...node, extra: undefined, attributes: null, assertions: list }
    : { ...node, extra: undefined, assertions: null };
}

function joinTexts(children: JSXElement["children"]): JSXElement["children"] {
  const joined: JSXElement["children"] = [];
  for (const child of children) {
    const last = joined.at(-1);
    if (child.type !== "JSXText") joined.push(child);
    else if (last?.type === "JSXText")
      joined[joined.length - 1] = { ...last, value: last.value + child.value };
    else if (child.value !== "") joined.push(child);
  }
  return joined;
}

/** Kinds that people build in the place of another, where only that other can stand. */
const STANDS_FOR: Record<string, string | undefined> = {
  ArrayExpression: "ArrayPattern",
  ArrayPattern: "ArrayExpression",
  ClassDeclaration: "ClassExpression",
  ClassMethod: "ClassPrivateMethod",
  ClassProperty: "ClassPrivateProperty",
  FunctionDeclaration: "FunctionExpression",
  ObjectExpression: "ObjectPattern",
  ObjectPattern: "ObjectExpression",
  OptionalCallExpression: "CallExpression",
  OptionalMemberExpression: "MemberExpression",
  RestElement: "SpreadElement",
  SpreadElement: "RestElement",
};

/**
 * For two nodes of different kinds: whether the first is a shorthand of builders for the second.
 * Gives what is left to compare: their fields, or other nodes, the parser's first.
 */
export function isLooseFormOf(node: Node, read: Node, text: string): "fields" | Node[] | false {
  if (STANDS_FOR[node.type] === read.type) return "fields";
  // The generator adds braces to keep an `else` from the inner `if`.
  if (read.type === "BlockStatement" && read.body.length === 1) return [read.body[0]!, node];
  const spelling = spellingOf(node);
  return (
    spelling !== undefined &&
    spelling === text.slice(read.start!, read.end!).replaceAll(" ", "") &&
    []
  );
}

/** Leaves that stand for more: `identifier("console.log")`, `identifier("this")`, `-1`. */
function spellingOf(node: Node): string | undefined {
  if (node.type === "NumericLiteral") {
    return String(node.value).replace("NaN", "0/0").replace("Infinity", "1e999");
  }
  if (node.type === "BigIntLiteral") return `${node.value}n`;
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return undefined;
  return /^(?!\d)[$.\p{ID_Continue}]+$/u.test(node.name) ? node.name : undefined;
}
