/** Gives the trees of other parsers what JavaScript's handlers and the project layer count on. */
import type { File } from "@babel/types";
import { walkTree } from "../engine/dispatch/walk.js";
import type { Grammar } from "../engine/scopes/grammar.js";
import { type Fields, isList } from "../engine/trees/nodes.js";
import type { Range } from "../engine/trees/reading.js";

/** A component's root is not: it holds JavaScript, but only in places. */
export function isFile(root: object): root is File {
  return (root as Fields).type === "File";
}

export function rangeOfNode({ start, end }: Fields): Range | undefined {
  return typeof start === "number" && typeof end === "number" ? [start, end] : undefined;
}

/** Every node and comment gets `start` and `end`, and a program gets a file around it. */
export function asBabelWould(
  root: object,
  grammar: Grammar,
  rangeOf: (node: Fields) => Range | undefined,
  hasOwnRanges: boolean,
): object {
  const { type, comments = [] } = root as Fields;
  if (hasOwnRanges || !rangeOfNode(root as Fields)) {
    // All are read before any is written, as a node may stand in two places.
    const ranges = new Map<Fields, Range | undefined>();
    const read = (node: Fields) => ranges.set(node, rangeOf(node));
    walkTree(root, { enter: read }, undefined, grammar);
    if (isList(comments)) (comments as Fields[]).forEach(read);
    for (const [node, range] of ranges) if (range) [node.start, node.end] = range;
  }
  if (type !== "Program") return root;
  const { start, end } = root as Fields;
  return { type: "File", start, end, program: root, comments };
}
