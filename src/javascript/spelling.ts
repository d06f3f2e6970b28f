/**
 * Finds the name itself in a node's range, which may also cover decorators, modifiers and a type.
 */
import type { Node } from "@babel/types";
import { skipTrivia } from "../../visitors/dialects/tokens.js";
import type { DocName } from "../../visitors/jsdoc/names.js";
import type { Occurrence } from "../engine/scopes/model.js";
import type { Fields } from "../engine/trees/nodes.js";

const WORD = /(?:[$\p{ID_Continue}\u200c\u200d]|\\u(?:\{[\da-fA-F]+\}|[\da-fA-F]{4}))+/uy;

function wordEnd(code: string, start: number): number {
  WORD.lastIndex = start;
  return WORD.test(code) ? WORD.lastIndex : start;
}

/** The start of a node that is its name and no more, as most are. Otherwise -1. */
export function offsetOf(node: Fields, name: string): number {
  const { start, end } = node as { start: number; end: number };
  return end - start === name.length ? start : -1;
}

/** Nothing if the node is of a kind that does not start with its name. */
export function nameStart(occurrence: Occurrence, code: string): number | undefined {
  if (occurrence.offset >= 0) return occurrence.offset;
  const node = occurrence.node as unknown as Node | DocName;
  let start = node.start!;
  switch (node.type) {
    case "Identifier":
      if (code[start] !== "@") return start;
      return skipTrivia(code, node.decorators!.at(-1)!.end!);
    case "JSDocName":
    case "JSXIdentifier":
      return start;
    case "TypeParameter":
      return node.variance ? skipTrivia(code, node.variance.end!) : start;
    case "TSTypeParameter":
      for (const modifier of [node.const, node.in, node.out]) {
        if (modifier) start = skipTrivia(code, wordEnd(code, start));
      }
      return start;
    default:
      return undefined;
  }
}

/** A name that is written with escapes is longer than it reads. */
export function nameEnd({ name, offset }: Occurrence, start: number, code: string): number {
  return offset >= 0 ? offset + name.text.length : wordEnd(code, start);
}
