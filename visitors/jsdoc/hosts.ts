/** What a comment documents, and which values the compiler takes for types. */
import { isWrapper, type Node, type Nodes, unwrap } from "../dialects/nodes.js";
import { isFunction } from "../javascript/functions.js";

export const FUNCTIONS = [
  "ArrowFunctionExpression",
  "ClassMethod",
  "ClassPrivateMethod",
  "FunctionDeclaration",
  "FunctionExpression",
  "ObjectMethod",
  "TSCallSignatureDeclaration",
  "TSConstructorType",
  "TSConstructSignatureDeclaration",
  "TSDeclareFunction",
  "TSDeclareMethod",
  "TSEmptyBodyFunctionExpression",
  "TSFunctionType",
  "TSMethodSignature",
] as const;
export const CLASSES = ["ClassDeclaration", "ClassExpression"] as const;
export const TYPES = ["TSInterfaceDeclaration", "TSTypeAliasDeclaration"] as const;

const FUNCTION_KINDS = new Set<string>(FUNCTIONS);
const SUBJECT_KINDS = new Set<string>([...FUNCTIONS, ...CLASSES, ...TYPES]);

/** From the node after a comment, down to the function, class or type that it documents. */
export function wayToSubject(first: Node): Node[] {
  const way = [first];
  for (let next = stepFrom(first, way); next; next = stepFrom(next, way)) way.push(next);
  while (way.length > 0 && !SUBJECT_KINDS.has(way.at(-1)!.type)) way.pop();
  return way;
}

function stepFrom(node: Node, way: readonly Node[]): Node | null | undefined {
  switch (node.type) {
    case "ExportDefaultDeclaration":
    case "ExportNamedDeclaration":
      return node.declaration;
    case "VariableDeclaration":
      return node.declarations[0];
    case "VariableDeclarator":
      return node.init;
    case "ExpressionStatement":
      return node.expression;
    case "ReturnStatement":
      return node.argument;
    case "AssignmentExpression":
    case "LogicalExpression":
      return node.right;
    case "TSPropertySignature":
    case "TSTypeAliasDeclaration":
    case "TSTypeAnnotation":
      return node.typeAnnotation;
    case "CallExpression": {
      // The compiler does not look into `const f = memo((a) => …)`, but readers do.
      const isNamed = way.length > 1 && !/Statement$/.test(way.at(-2)!.type);
      const functions = isNamed ? node.arguments.filter(isFunction) : [];
      return functions.length === 1 ? functions[0] : undefined;
    }
    default:
      if (isWrapper(node)) return node.expression;
      return "key" in node && "value" in node ? node.value : undefined;
  }
}

/** A class is documented with the parameters of its constructor. */
export function signatureOf(subject: Node): Node | undefined {
  if (FUNCTION_KINDS.has(subject.type)) return subject;
  if (subject.type !== "ClassDeclaration" && subject.type !== "ClassExpression") return undefined;
  const found = (subject.body.body as Node[]).findLast(
    (member) => "kind" in member && member.kind === "constructor",
  );
  return found?.type === "MethodDefinition" ? found.value : found;
}

/** `@param` cannot name what a pattern declares: there it goes by position. */
export function parameterNames(signature: Node): string[] {
  const { params, parameters } = signature as { params?: Node[]; parameters?: Node[] };
  const names: string[] = [];
  for (let node of params ?? parameters ?? []) {
    if (node.type === "TSParameterProperty") node = node.parameter;
    if (node.type === "AssignmentPattern") node = node.left;
    if (node.type === "RestElement") node = node.argument;
    if (node.type === "Identifier" && node.name !== "this") names.push(node.name);
  }
  return names;
}

export function hasTypeParameter(node: Node, wanted: string): boolean {
  const { typeParameters } = node as {
    typeParameters?: { params: { name: string | Nodes["Identifier"] }[] };
  };
  return !!typeParameters?.params.some(
    ({ name }) => (typeof name === "string" ? name : name.name) === wanted,
  );
}

/** `require("a")` or `require("a").b`, which the compiler reads as an import. */
export function isRequired(init: Node): boolean {
  while (init.type === "MemberExpression") init = init.object;
  return (
    init.type === "CallExpression" &&
    init.callee.type === "Identifier" &&
    init.callee.name === "require"
  );
}

/** The compiler takes a function that sets `this.a` for a class. */
export function isConstructor(node: Node): boolean {
  const value = unwrap(node);
  return (
    (value.type === "FunctionDeclaration" || value.type === "FunctionExpression") &&
    setsThis(value.body)
  );
}

function setsThis(node: Node): boolean {
  if (node.type === "BlockStatement") return node.body.some(setsThis);
  if (node.type === "IfStatement") return setsThis(node.consequent);
  if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression")
    return false;
  const { left } = node.expression;
  return left.type === "MemberExpression" && left.object.type === "ThisExpression";
}
