/** Substitution in text, where an expression may need parentheses that a tree does without. */
import type { Node } from "@babel/types";
import { isWrapper } from "../../visitors/dialects/nodes.js";
import { needsSemicolon } from "../../visitors/dialects/tokens.js";
import { AlphacopyError, describeValue } from "../engine/errors.js";
import { asMap, type NameMap } from "../engine/names/options.js";
import type { Replacement } from "../engine/names/substitute.js";
import type { Position } from "../engine/trees/position.js";
import { parseExpression, type ParseOptions } from "./parse.js";

export interface Substitutes {
  readonly nodes: ReadonlyMap<string, Node>;
  readonly texts: ReadonlyMap<string, string>;
}

export function parseSubstitutes(given: NameMap<unknown>, options: ParseOptions = {}): Substitutes {
  const [nodes, texts] = [new Map<string, Node>(), new Map<string, string>()];
  for (const [name, value] of asMap(given)) {
    let parsed: ReturnType<typeof parseExpression>;
    try {
      parsed = typeof value === "string" ? parseExpression(value, options) : undefined;
    } catch (error) {
      if (!(error instanceof AlphacopyError)) throw error;
    }
    if (!parsed) {
      const message = `The substitute for "${name}" must be an expression, not ${describeValue(value)}.`;
      throw new AlphacopyError("invalid-option", message);
    }
    nodes.set(name, parsed[0]);
    texts.set(name, parsed[1]);
  }
  return { nodes, texts };
}

/** Fields that take any expression but a sequence as it is. */
const ROOMY = `ArrayExpression.elements AssignmentExpression.right AssignmentPattern.right
  CallExpression.arguments IfStatement.test JSXExpressionContainer.expression NewExpression.arguments
  ObjectProperty.value Property.value OptionalCallExpression.arguments ReturnStatement.argument
  TemplateLiteral.expressions VariableDeclarator.init`.split(/\s+/);

/** Gives the text of each replacement, and the range of the name to its node, for the reshapes. */
export function fitting(
  { texts }: Substitutes,
  code: string,
): (replacement: Replacement) => string {
  return (replacement) => {
    const { name, node } = replacement.occurrence;
    const text = substituteText(replacement, texts.get(name.text)!, code);
    Object.assign(replacement.node, { start: node.start, end: node.end });
    return text;
  };
}

function substituteText(replacement: Replacement, text: string, code: string): string {
  const node = replacement.node as unknown as Node;
  const position = replacement.position as unknown as Position<Node>;
  // A node without a range was built for this place: a dotted name, or `(0, callee)`.
  const isBuilt = node.start === undefined;
  if (isBuilt && node.type !== "SequenceExpression") return text.replace(/[()\s]/g, "");
  if (!isBuilt && standsBare(node, text, position)) return text;
  const guard = continuesLineAbove(position, code) ? ";" : "";
  return `${guard}(${isBuilt ? "0, " : ""}${text})`;
}

function standsBare(node: Node, text: string, position: Position<Node>): boolean {
  const { parent, field } = position;
  // In the head of a `for`, an `in` would end the initializer.
  const isRoomy = ROOMY.includes(`${parent?.node.type}.${field}`) && !/\bin\b/.test(text);
  if (isRoomy) return node.type !== "SequenceExpression";

  let top = position;
  while (
    top.parent &&
    (["object", "callee", "tag"].includes(top.field!) || isWrapper(top.parent.node))
  ) {
    top = top.parent;
    if (top.node.type === "NewExpression") break;
  }
  const takesCalls = top.node.type !== "NewExpression" && top.parent?.node.type !== "Decorator";
  let head = node;
  while (head.type === "MemberExpression" || head.type === "CallExpression") {
    if (!takesCalls && (head.type === "CallExpression" || head.computed)) return false;
    head = head.type === "MemberExpression" ? head.object : head.callee;
    if (head.extra?.parenthesized) return false;
  }
  // `let[0] = 1` would be a declaration.
  if (head.type === "Identifier" && head.name === "let") return false;
  if (head.type === "NumericLiteral") return /^\d+$/.test(text) && top === position;
  return [
    "BooleanLiteral",
    "Identifier",
    "NullLiteral",
    "StringLiteral",
    "ThisExpression",
  ].includes(head.type);
}

/** Whether a parenthesis in this place would be read as a call of the statement before it. */
function continuesLineAbove(position: Position<Node>, code: string): boolean {
  let at = position;
  while (at.node.type !== "ExpressionStatement") {
    if (!at.parent || at.parent.node.start !== position.node.start) return false;
    at = at.parent;
  }
  if (!at.parent || at.index === undefined) return false;
  const holder = at.parent.node as unknown as Record<string, Node[] | undefined>;
  const before = holder[at.field!]![at.index - 1] ?? holder.directives?.at(-1);
  return before !== undefined && needsSemicolon(before, code);
}
