/** What is remembered of a file between two copies. None of it can go wrong if the file changes. */
import type { Node } from "../../../visitors/dialects/nodes.js";
import type { Sites } from "./sites.js";
import type { Way } from "./way.js";

interface Memory {
  /** The names in earlier copies, which the caller may not have inserted yet. */
  readonly promised: Set<string>;
  /** The blocks of the file, as they were when a copy first needed them. */
  blocks?: Map<object, Sites>;
}

const memories = new WeakMap<Node, Memory>();

export function memoryOf(way: Way): Memory {
  const root = way[0]!.node;
  if (!memories.has(root)) memories.set(root, { promised: new Set() });
  return memories.get(root)!;
}
