/**
 * Fits an expression into the place of a name. Precedence is the printer's job: a tree has none.
 */
import type { Position, Use } from "../../src/plugin-api.js";
import { isWrapper, moveComments, type Node, type Nodes, unwrap } from "../dialects/nodes.js";
import { protectFromRecast } from "../dialects/recast.js";
import { isHostTag } from "../jsx/elements.js";

/** Fields in which only a name or a dotted name may stand, with the node that makes the dots. */
const DOTTED_PLACES: Record<string, ((left: Node, right: Node) => object) | undefined> = {
  "TSTypeReference.typeName": qualifiedName,
  "TSTypeQuery.exprName": qualifiedName,
  "TSQualifiedName.left": qualifiedName,
  "TSImportEqualsDeclaration.moduleReference": qualifiedName,
  "TSExpressionWithTypeArguments.expression": qualifiedName,
  "TSClassImplements.expression": memberExpression,
  "TSInterfaceHeritage.expression": memberExpression,
  "GenericTypeAnnotation.id": qualifiedType,
  "InterfaceExtends.id": qualifiedType,
  "QualifiedTypeIdentifier.qualification": qualifiedType,
  "TypeofTypeAnnotation.argument": qualifiedType,
};

const NAME_PLACES = [
  "ExportSpecifier.local",
  "ClassImplements.id",
  "TSTypePredicate.parameterName",
];

function qualifiedName(left: Node, right: Node): object {
  return { type: "TSQualifiedName", left, right };
}

function qualifiedType(qualification: Node, id: Node): object {
  return { type: "QualifiedTypeIdentifier", qualification, id };
}

function memberExpression(object: Node, property: Node): object {
  return { type: "MemberExpression", object, property, computed: false, optional: false };
}

export function substitute(expression: Node, use: Use<Node>): Node {
  const fitted = fit(expression, use);
  moveComments(use.node, fitted);
  protectFromRecast(fitted, use);
  return fitted;
}

function fit(expression: Node, use: Use<Node>): Node {
  if (!isExpression(expression))
    use.refuse(`its substitute is a ${expression.type}, not an expression`);
  if (use.node.type === "JSXIdentifier") return asTag(expression, use);

  const place = `${use.parent?.node.type}.${use.field}`;
  const join = (use.node.type as string) === "JSDocName" ? qualifiedName : DOTTED_PLACES[place];
  if (join || NAME_PLACES.includes(place)) {
    const parts = dottedParts(expression);
    if (!parts || (parts.length > 1 && !join)) use.refuse("only a name may stand here");
    return parts
      .map((name): Node => ({ type: "Identifier", name }))
      .reduce((a, b) => join!(a, b) as Node);
  }

  if (place === "ForOfStatement.left" && dottedParts(expression)?.join() === "async") {
    use.refuse("`for (async of …)` does not parse");
  }
  const { type } = unwrap(expression);
  if (use.writes && type !== "Identifier" && type !== "MemberExpression") {
    use.refuse(`it is assigned to here, and a ${type} cannot be`);
  }
  return meansMoreInPlace(unwrap(expression), use) ? detach(expression, use) : expression;
}

function isExpression({ type }: Node): boolean {
  return (
    !/(Statement|Declaration|Declarator|Pattern|Property|Specifier)$|^(File|Program|SpreadElement)$/.test(
      type,
    ) || type === "MetaProperty"
  );
}

/** The names of `a.b.c`, or nothing for any other expression. */
function dottedParts(node: Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  if (node.type === "ThisExpression") return ["this"];
  if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier")
    return undefined;
  const parts = dottedParts(node.object);
  return parts && [...parts, node.property.name];
}

function asTag(expression: Node, use: Use<Node>): Node {
  const parts = dottedParts(expression);
  const isAlone = parts?.length === 1 && use.parent?.node.type !== "JSXMemberExpression";
  if (!parts || (isAlone && isHostTag(parts[0]!))) {
    use.refuse("it is a JSX tag here, which must be a capitalised or dotted name");
  }
  return parts
    .map((name): Node => ({ type: "JSXIdentifier", name }))
    .reduce((object, property) => ({ type: "JSXMemberExpression", object, property }) as Node);
}

/** `f()` must not become a method call or a direct `eval`, nor `s;` a directive. */
function meansMoreInPlace(expression: Node, use: Position<Node>): boolean {
  let at = use;
  while (at.parent && isWrapper(at.parent.node)) at = at.parent;
  const holder = at.parent?.node.type;
  if (holder === "ExpressionStatement")
    return "value" in expression && typeof expression.value === "string";
  const isCalled = at.field === "tag" || (at.field === "callee" && holder !== "NewExpression");
  if (!isCalled) return false;
  const inner = expression.type === "ChainExpression" ? expression.expression : expression;
  return (
    inner.type.endsWith("MemberExpression") ||
    (inner.type === "Identifier" && inner.name === "eval")
  );
}

/** `(0, expression)` */
function detach(expression: Node, use: Position<Node>): Node {
  const zero = isEstree(expression, use)
    ? { type: "Literal", raw: "0" }
    : { type: "NumericLiteral" };
  return {
    type: "SequenceExpression",
    expressions: [{ ...zero, value: 0 }, expression],
  } as Nodes["SequenceExpression"];
}

/** Tells the dialect from the nearest node that is written differently in the two. */
function isEstree(expression: Node, use: Position<Node>): boolean {
  for (let at: Position<Node> | undefined = use; at; at = at.parent) {
    const verdict = showsEstree(at.node);
    if (verdict !== undefined) return verdict;
  }
  return showsEstree(expression) === true;
}

function showsEstree(node: Node): boolean | undefined {
  const type: string = node.type;
  if (["ChainExpression", "Literal", "MethodDefinition", "Property"].includes(type)) return true;
  if (type === "CallExpression" || type === "MemberExpression") {
    if ((node as Nodes["CallExpression"]).optional === false) return true;
  }
  if (type === "BlockStatement" || type === "Program") return !("directives" in node);
  return undefined;
}
