/**
 * The part of a tree that bears on a copy. The caller may change the tree in any way between two
 * copies, so each needs a fresh analysis, and that must not cost the whole file.
 */
import type { Node } from "../../../visitors/nodes.js";
import { type Fields, isList } from "../../engine/nodes.js";
import type { Way } from "./way.js";

/**
 * Clones the nodes on some ways from one root, and gives each way's clones. Above the depth
 * `wholeFrom`, a block loses the statements that lie on no way.
 */
export function outline(ways: readonly Way[], wholeFrom: number): Node[][] {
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
  for (const { node } of ways[0]!.slice(0, wholeFrom)) {
    if (node.type !== "Program" && node.type !== "BlockStatement") continue;
    const block = clones.get(node)!;
    block.body = (block.body as Node[]).filter((each) => onWays.has(each) || reachesFar(each));
  }
  return ways.map((way) => way.map(({ node }) => clones.get(node) as unknown as Node));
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
