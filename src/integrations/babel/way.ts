/** Where the node of a path stands now. A path remembers where it stood when Babel last saw it. */
import type { NodePath } from "@babel/traverse";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { isFunction } from "../../../visitors/javascript/functions.js";
import { javascript } from "../../api/language.js";
import { AlphacopyError } from "../../engine/errors.js";
import { forEachChild } from "../../engine/trees/child-fields.js";
import { type Fields, isList } from "../../engine/trees/nodes.js";
import { ancestry, type Position } from "../../engine/trees/position.js";

/** The positions from the root of a tree down to a node. */
export type Way = readonly Position<Node>[];

/** A node that has left the tree, as a function does once it is inlined, keeps its last place. */
export function wayTo(path: NodePath): Way {
  if (!(path.node as Node | null)) {
    throw new AlphacopyError("not-a-node", "The path has no node. It may have been removed.");
  }
  const remembered = rememberedWay(path);
  if (remembered.every(isCurrent)) return remembered;
  const root = remembered[0]!.node;
  const current = search(root, path.node);
  return current ? ancestry(current) : remembered;
}

function rememberedWay(path: NodePath): Way {
  const paths = path.getAncestry().reverse();
  let at: Position<Node> = rootAt(paths[0]!.parent);
  for (const [depth, { listKey, key }] of paths.entries()) {
    // Not the `node` of an ancestor's path, which changes when that node is replaced or removed.
    const node = paths[depth + 1]?.parent ?? path.node;
    const [field, index] = listKey ? [listKey, key as number] : [key as string, undefined];
    at = { node, parent: at, field, index };
  }
  return ancestry(at);
}

function rootAt(node: Node): Position<Node> {
  return { node, parent: undefined, field: undefined, index: undefined };
}

function isCurrent({ node, parent, field, index }: Position<Node>): boolean {
  if (!parent) return true;
  const value = (parent.node as unknown as Fields)[field!];
  return isList(value) ? value[index!] === node || value.includes(node) : value === node;
}

function search(root: Node, wanted: Node): Position<Node> | undefined {
  const stack = [rootAt(root)];
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    if (parent.node === wanted) return parent;
    forEachChild(parent.node as unknown as Fields, javascript, (child, field, index) => {
      stack.push({ node: child as unknown as Node, parent, field, index });
    });
  }
  return undefined;
}

/** The nearest function or the like that holds the end of a way, with the field that does. */
export function functionAround(way: Way): { depth: number; node: Node; field: string } | undefined {
  const depth = way.findLastIndex(
    ({ parent, field }) =>
      parent !== undefined &&
      runsOnItsOwn(parent.node) &&
      field !== "key" &&
      field !== "decorators",
  );
  return depth < 0
    ? undefined
    : { depth: depth - 1, node: way[depth - 1]!.node, field: way[depth]!.field! };
}

const WITH_OWN_RUN = new Set([
  "ClassAccessorProperty",
  "ClassPrivateProperty",
  "ClassProperty",
  "StaticBlock",
  "TSModuleBlock",
]);

function runsOnItsOwn(node: Node): boolean {
  return isFunction(node) || WITH_OWN_RUN.has(node.type);
}

export function isFunctionBody({ node, parent }: Position<Node>): boolean {
  return node.type === "BlockStatement" && parent !== undefined && isFunction(parent.node);
}
