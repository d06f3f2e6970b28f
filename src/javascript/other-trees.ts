/** Gives the trees of other parsers what JavaScript's handlers and the project layer count on. */
import type { File } from "@babel/types";
import { type WalkContext, walkTree } from "../engine/dispatch/walk.js";
import type { Grammar } from "../engine/scopes/grammar.js";
import { type Fields, isList, store } from "../engine/trees/nodes.js";
import type { Range } from "../engine/trees/reading.js";
import { placesIn } from "../text/lines.js";

/** A component's root is not: it holds JavaScript, but only in places. */
export function isFile(root: object): root is File {
  return (root as Fields).type === "File";
}

export function rangeOfNode({ start, end }: Fields): Range | undefined {
  return typeof start === "number" && typeof end === "number" ? [start, end] : undefined;
}

/** For selecting a part, which goes by lines. A parser need not give them. */
export function addLines(file: File, grammar: Grammar, code: string): void {
  const placeAt = placesIn(code, undefined);
  const pointAt = (offset: unknown) => {
    const { line, column } = placeAt(offset as number);
    return { line, column: column - 1 };
  };
  const add = (node: Fields) =>
    (node.loc ??= { start: pointAt(node.start), end: pointAt(node.end) });
  walkTree(file, { enter: add }, undefined, grammar);
  for (const comment of file.comments ?? []) add(comment as unknown as Fields);
}

/** Gives each node and comment its `start` and `end`, and each place a node of its own. */
export function fillIn(
  root: object,
  grammar: Grammar,
  rangeOf: (node: Fields) => Range | undefined,
): void {
  // All are read before any is written, as a node may stand in two places.
  const ranges = new Map<Fields, Range | undefined>();
  const repeated: [Fields, WalkContext<unknown>][] = [];
  const enter = (node: Fields, context: WalkContext<unknown>) => {
    if (!ranges.has(node)) ranges.set(node, rangeOf(node));
    else if (node.type === "Identifier") repeated.push([node, context]);
  };
  walkTree(root, { enter }, undefined, grammar);
  const { comments } = root as Fields;
  if (isList(comments)) for (const each of comments as Fields[]) ranges.set(each, rangeOf(each));
  for (const [node, range] of ranges) if (range) [node.start, node.end] = range;
  // Acorn has one node for both names of `import { a }`, of which only one is to change.
  for (const [node, { parent, field, index }] of repeated) {
    const held = (parent as Fields)[field!];
    if ((isList(held) ? held[index!] : held) === node)
      store(parent as Fields, field!, index, { ...node });
  }
}

/** A program gets a file around it, which lists its comments. */
export function asFile(root: object): object {
  const { type, start, end, comments = [] } = root as Fields;
  return type === "Program" ? { type: "File", start, end, program: root, comments } : root;
}
