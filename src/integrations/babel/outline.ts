/**
 * The part of a tree that bears on a copy. The caller may change the tree in any way between two
 * copies, so each needs a fresh analysis, and that must not cost the whole file.
 */
import type { Node } from "../../../visitors/dialects/nodes.js";
import { type Fields, isList } from "../../engine/trees/nodes.js";
import type { Way } from "./way.js";

/** Whether to keep a statement of the block at this depth of a way. */
export type Filter = (statement: Node, depth: number) => boolean;

interface Outline {
  /** For each way, the nodes that stand for its own. */
  readonly clones: Node[][];
  readonly isWhole: boolean;
}

/**
 * Clones the nodes on some ways from one root. Above the depth `wholeFrom`, a block loses the
 * statements that lie on no way and fail the filter.
 */
export function outline(ways: readonly Way[], wholeFrom: number, keeps: Filter): Outline {
  const clones = new Map<Node, Fields>();
  for (const way of ways) {
    for (const { node, parent, field } of way) {
      if (clones.has(node)) continue;
      const clone: Fields = { ...node };
      clones.set(node, clone);
      if (parent) put(clones.get(parent.node)!, field!, node, clone);
    }
  }
  const onWays = new Set<unknown>(clones.values());
  let isWhole = true;
  for (const [depth, { node }] of ways[0]!.slice(0, wholeFrom).entries()) {
    if (node.type !== "Program" && node.type !== "BlockStatement") continue;
    const block = clones.get(node)!;
    const all = block.body as Node[];
    const kept = all.filter((each) => onWays.has(each) || reachesFar(each) || keeps(each, depth));
    block.body = kept;
    isWhole &&= kept.length === all.length;
  }
  const cloneOf = ({ node }: Way[number]) => clones.get(node) as unknown as Node;
  return { clones: ways.map((way) => way.map(cloneOf)), isWhole };
}

/** A node that has been removed comes back. */
function put(holder: Fields, field: string, node: Node, clone: Fields): void {
  const value = holder[field];
  if (!isList(value)) return void (holder[field] = clone);
  const index = value.indexOf(node);
  holder[field] = index < 0 ? [...value, clone] : value.with(index, clone);
}

/** An import may name the JSX factory, and a namespace or enum declares names in its other parts. */
function reachesFar(statement: Node): boolean {
  const { type } =
    (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
  return (
    type === "ImportDeclaration" || type === "TSModuleDeclaration" || type === "TSEnumDeclaration"
  );
}
