/** Parses what was printed, to see that it is the tree again. */
import { parse, type ParserOptions } from "@babel/parser";
import type { File, Node } from "@babel/types";
import { parsedFields } from "../../../visitors/dialects/babel-types.js";
import type { Fields } from "../../engine/trees/nodes.js";
import {
  applyMasks,
  type Mask,
  maskFor,
  type ParserError,
  recoveredErrors,
  unmask,
} from "../typescript-gaps.js";
import { findDifference } from "./compare.js";
import { framesFor } from "./frames.js";
import { syntaxesFor } from "./syntax.js";

/** What is wrong with a text: at a node of the tree, or at a place in the text. */
export interface Fault {
  readonly why: string;
  readonly node?: Node;
  readonly at?: { line: number; column: number };
}

/**
 * The parser's complaints about what stands around a node, or is missing there. They are true of
 * any text for the tree, and a fragment or a copy beside its original is bound to cause some.
 */
const ABOUT_CONTEXT = new Set(
  `AbstractMethodHasImplementation ArgumentsInClass AwaitUsingNotInAsyncContext
  DeclarationMissingInitializer DuplicateConstructor DuplicateDefaultExport DuplicateExport
  DuplicateProto IllegalBreakContinue ImportMetaOutsideModule ImportOutsideModule
  InvalidPrivateFieldResolution LabelRedeclaration MissingClosingTagElement
  MissingClosingTagFragment ModuleExportUndefined NonAbstractClassHasAbstractMethod
  OverrideNotInSubClass ParamDupe StaticPrototype StrictDelete StrictEvalArguments
  StrictEvalArgumentsBinding StrictFunction StrictNumericEscape StrictOctalLiteral
  StrictWith SuperNotAllowed UnexpectedReservedUnderscore UnexpectedUsingDeclaration
  UnsupportedParameterDecorator VarRedeclaration`.split(/\s+/),
);

export function findFault(code: string, tree: Node, kinds: ReadonlySet<string>): Fault | undefined {
  if (tree.type === "Noop") return undefined;
  const filename = tree.loc?.filename ?? (tree as { body?: Node[] }).body?.[0]?.loc?.filename;
  let best: Fault | undefined;
  for (const syntax of syntaxesFor(kinds, filename ?? "", code)) {
    for (const frame of framesFor(tree.type)) {
      const fault = readIn(frame, code, tree, syntax);
      if (!fault) return undefined;
      // A text that parses shows that the syntax was the right one.
      if (!best || (fault.node && !best.node)) best = fault;
    }
  }
  return best;
}

function readIn(frame: string, code: string, tree: Node, syntax: ParserOptions): Fault | undefined {
  const [before, after] = frame.split("$") as [string, string];
  // The code may end in a comment, but these two would take in the line break.
  const breaks = after !== "" && tree.type !== "JSXText" && tree.type !== "JSXEmptyExpression";
  const text = before + code + (breaks ? "\n" : "") + after;
  const file = parseLeniently(text, syntax)!;
  if (file instanceof SyntaxError) {
    const { line, column } = file.loc;
    const why = `Its text does not parse: ${file.message.replace(/\.? \(\d+:\d+\):?$/, "")}.`;
    return { why, at: { line, column: line === 1 ? column - before.length : column } };
  }
  let fault: Fault | undefined;
  for (const read of nodesWithin(file, before.length, before.length + code.length)) {
    const difference = findDifference(tree, read, text);
    if (!difference) return undefined;
    if (!fault || read.type === tree.type) fault = difference;
  }
  return fault ?? { why: "Its text does not parse as one node.", node: tree };
}

/**
 * As `parse` does, it masks what the TypeScript compiler accepts and Babel rejects. Gives nothing
 * if one of the given masks was a wrong guess.
 */
function parseLeniently(
  text: string,
  syntax: ParserOptions,
  masks: Mask[] = [],
): File | ParserError | undefined {
  let error: ParserError | undefined;
  try {
    const file = parse(applyMasks(text, masks), syntax);
    error = recoveredErrors(file).find(({ reasonCode }) => !ABOUT_CONTEXT.has(reasonCode));
    if (!error) return unmask(file, masks) ? file : undefined;
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError && "pos" in thrown)) throw thrown;
    error = thrown as ParserError;
  }
  const mask = syntax.plugins!.includes("typescript") && maskFor(text, error.pos);
  if (!mask || masks.some(({ start }) => start === mask.start)) return error;
  return parseLeniently(text, syntax, [...masks, mask]) ?? error;
}

/** The node that fills a range, then its only child, and so on down. */
function* nodesWithin(node: Node, start: number, end: number): Generator<Node> {
  const isWithin = (each: Node) => each.start! >= start && each.end! <= end;
  if (isWithin(node)) yield node;
  const children = [...new Set(parsedFields(node.type))]
    .flatMap((field) => (node as unknown as Fields)[field] as Node | Node[] | null)
    .filter((child): child is Node => !!child && child.end! >= start && child.start! <= end);
  // The two halves of `{ a }` start together.
  if (new Set(children.filter(isWithin).map((child) => child.start)).size > 1) return;
  for (const child of children) yield* nodesWithin(child, start, end);
}
