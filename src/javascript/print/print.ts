/** Prints with Babel's generator, and hands out only text that parses back to the same tree. */
import * as generator from "@babel/generator";
import type { Node } from "@babel/types";
import { AlphacopyError, messageOf, type Place } from "../../engine/errors.js";
import { A_BOOLEAN, checkOptions } from "../../engine/option-checks.js";
import type { Grammar } from "../../engine/scopes/grammar.js";
import { isList } from "../../engine/trees/nodes.js";
import { checkAcyclic, checkRoot } from "../../engine/trees/tree-checks.js";
import { isStatement } from "./frames.js";
import { mendTree } from "./mend.js";
import { lacksParentheses, mayLackParentheses } from "./parentheses.js";
import { type Fault, findFault } from "./read-back.js";
import { checkDialect, unprintable } from "./refusals.js";

/** The options of `print`. */
export interface PrintOptions {
  /** Whether to print comments. Default: true. */
  readonly comments?: boolean | undefined;
  /** Leaves out all white space that can go. */
  readonly compact?: boolean | undefined;
  /** Tries to put each node on the line that it was parsed from. */
  readonly retainLines?: boolean | undefined;
}

const PRINT_CHECKS = { comments: A_BOOLEAN, compact: A_BOOLEAN, retainLines: A_BOOLEAN };

export function printTree(root: object, options: PrintOptions, grammar: Grammar): string {
  checkOptions(options, PRINT_CHECKS);
  checkRoot(root, grammar);
  try {
    return isList(root)
      ? printList(root as Node[], options, grammar)
      : printNode(root as Node, options, grammar);
  } catch (error) {
    if (error instanceof AlphacopyError) throw error;
    if (error instanceof RangeError) {
      checkAcyclic(root, grammar);
      throw new AlphacopyError(
        "too-deep",
        "The tree is nested too deeply for the stack of the generator, or of the parser that checks it.",
      );
    }
    const place = grammar.place([root].flat()[0] as never);
    throw unprintable("this tree", `A node in it is malformed: ${messageOf(error)}`, place, error);
  }
}

function printList(nodes: Node[], options: PrintOptions, grammar: Grammar): string {
  const program = { type: "Program", body: nodes, directives: [] } as unknown as Node;
  if (nodes.every(isStatement)) return printNode(program, options, grammar);
  // Class members or arguments make no program, so each has to read back on its own.
  const body = nodes.map((node) => printChecked(node, options, grammar).mended);
  return generator.generate({ ...program, body } as Node, { ...options }).code;
}

function printNode(node: Node, options: PrintOptions, grammar: Grammar): string {
  return printChecked(node, options, grammar).code;
}

/** Parentheses wherever they may stand are ugly, so they are for when the usual ones fall short. */
function printChecked(node: Node, options: PrintOptions, grammar: Grammar) {
  let first: { fault: Fault; mended: Node } | undefined;
  for (const needsParentheses of [lacksParentheses, mayLackParentheses]) {
    const kinds = new Set<string>();
    const mended = mendTree(node, needsParentheses, (each) => {
      checkDialect(each as never, grammar);
      kinds.add(each.type);
    });
    const { code } = generator.generate(mended, { ...options });
    const fault = findFault(code, node, kinds);
    if (!fault) return { code, mended };
    first ??= { fault, mended };
  }
  const { fault, mended } = first!;
  const culprit = fault.node ?? node;
  const place =
    (fault.at && originOf(fault.at, mended, options)) ?? grammar.place(culprit as never);
  throw unprintable(`this ${culprit.type}`, fault.why, place);
}

interface Mapping {
  readonly generated: { line: number; column: number };
  readonly original?: { line: number; column: number };
}

/** Where the node that is printed at a place of the output came from. */
function originOf(at: Mapping["generated"], root: Node, options: PrintOptions): Place | undefined {
  const output = generator.generate(root, { ...options, sourceMaps: true, sourceFileName: "tree" });
  const origin = (output as unknown as { rawMappings: Mapping[] }).rawMappings.findLast(
    ({ generated: { line, column }, original }) =>
      original && (line < at.line || (line === at.line && column <= at.column)),
  )?.original;
  const filename = root.loc?.filename;
  return origin && { ...(filename && { filename }), line: origin.line, column: origin.column + 1 };
}
