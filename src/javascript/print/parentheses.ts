/** Where a node needs parentheses that the generator does not print. */
import type { Node } from "@babel/types";

export type NeedsParentheses = (node: Node, parent: Node, field: string) => boolean;

const words = (text: string) => new Set(text.split(/\s+/));

const CASTS = words("TSAsExpression TSSatisfiesExpression TSTypeAssertion");

/** Expressions that bind more loosely than a prefix operator. */
const INFIX = words(`ArrowFunctionExpression AssignmentExpression BinaryExpression
  ConditionalExpression LogicalExpression TSAsExpression TSSatisfiesExpression YieldExpression`);

const PREFIX = words("AwaitExpression TSTypeAssertion UnaryExpression UpdateExpression");

/** How tightly the operators of types bind. Any other type is an atom. */
const TYPE_RANKS: Record<string, number | undefined> = {
  FunctionTypeAnnotation: 0,
  TSConditionalType: 0,
  TSConstructorType: 0,
  TSFunctionType: 0,
  TSUnionType: 1,
  UnionTypeAnnotation: 1,
  IntersectionTypeAnnotation: 2,
  TSIntersectionType: 2,
  NullableTypeAnnotation: 3,
  TSInferType: 3,
  TSTypeOperator: 3,
};

/** The least rank that may stand bare in a field. */
const OPERAND_RANKS: Record<string, number | undefined> = {
  "TSConditionalType.checkType": 1,
  "TSUnionType.types": 2,
  "UnionTypeAnnotation.types": 2,
  "IntersectionTypeAnnotation.types": 3,
  "TSIntersectionType.types": 3,
  "TSTypeOperator.typeAnnotation": 3,
  "NullableTypeAnnotation.typeAnnotation": 3,
  "TypeofTypeAnnotation.argument": 4,
  "ArrayTypeAnnotation.elementType": 4,
  "IndexedAccessType.objectType": 4,
  "OptionalIndexedAccessType.objectType": 4,
  "TSArrayType.elementType": 4,
  "TSIndexedAccessType.objectType": 4,
};

export const lacksParentheses: NeedsParentheses = (node, parent, field) => {
  const rank = TYPE_RANKS[node.type];
  if (rank !== undefined) return typeLacksParentheses(node, rank, parent, field);
  // `<T>(a + b)`
  if (parent.type === "TSTypeAssertion" && INFIX.has(node.type)) return true;
  // `(a as T)++`, `(<T>a) = 1`
  if (CASTS.has(node.type)) {
    return (
      parent.type === "UpdateExpression" ||
      (field === "left" && /^(Assignment|For)/.test(parent.type))
    );
  }
  switch (node.type) {
    // `a && (b && c)`
    case "LogicalExpression":
      return parent.type === node.type && field === "right" && parent.operator === node.operator;
    // `(a, b), c`
    case "SequenceExpression":
      return parent.type === node.type;
    // `((a = b): T)`
    case "AssignmentExpression":
      return parent.type === "TypeCastExpression";
    // `(f<T>)()`
    case "TSInstantiationExpression":
      return field === "callee" || field === "tag";
    // To TypeScript and Flow, `a < b > (c)` is a call.
    case "BinaryExpression":
      return node.operator === "<" && parent.type === node.type && parent.operator === ">";
    // `(-1).toFixed()`, `(-1) ** 2`
    case "NumericLiteral":
    case "BigIntLiteral":
      return Number(node.value) < 0 && (field === "object" || isBase(parent, field));
    default:
      return false;
  }
};

function isBase(parent: Node, field: string): boolean {
  return parent.type === "BinaryExpression" && parent.operator === "**" && field === "left";
}

function typeLacksParentheses(node: Node, rank: number, parent: Node, field: string): boolean {
  // `?() => A` is Flow's usual spelling, and is right unless something follows it.
  if (node.type === "FunctionTypeAnnotation" && parent.type === "NullableTypeAnnotation")
    return false;
  const least = OPERAND_RANKS[`${parent.type}.${field}`] ?? 0;
  return rank < least || (least > 0 && endsOpen(node) && parent.type !== node.type);
}

/** Whether a type ends in one that would take in what follows: `(?() => A) | B`. */
function endsOpen(node: Node): boolean {
  if (node.type === "NullableTypeAnnotation") return endsOpen(node.typeAnnotation);
  if (node.type === "TSInferType") return !!node.typeParameter.constraint;
  return node.type === "FunctionTypeAnnotation";
}

/** Every operator, in every place that takes parentheses. */
export const mayLackParentheses: NeedsParentheses = (node, parent, field) => {
  if (lacksParentheses(node, parent, field)) return true;
  if (parent.type === "ParenthesizedExpression" || parent.type === "TSParenthesizedType")
    return false;
  if (node.extra?.parenthesized) return true;
  // That of a method or of `declare function` takes none.
  if (node.type === "FunctionTypeAnnotation")
    return !/^(ObjectType|TypeAnnotation)/.test(parent.type);
  if (TYPE_RANKS[node.type] !== undefined || INFIX.has(node.type) || PREFIX.has(node.type))
    return true;
  // `(<a />)<T>()`, `a::(import("m"))`, and Flow's `{ [([A])]: B }`
  return field === "key"
    ? parent.type === "ObjectTypeIndexer"
    : field === "callee" && /^(JSX|Call)/.test(node.type);
};
