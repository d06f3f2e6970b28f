/** Refuses what is no tree. */
import { notANode } from "../errors.js";
import { relationOf } from "./child-fields.js";
import { type Fields, isList, isObject, isRecord } from "./nodes.js";
import { Step } from "./position.js";
import type { TreeShape } from "./shape.js";

export function isNode(value: unknown, shape: TreeShape): value is Fields {
  return isObject(value) && !isList(value) && shape.kindOf(value) !== undefined;
}

/** Throws unless the root is a node or a list of nodes. */
export function checkRoot(root: unknown, shape: TreeShape): void {
  for (const node of isList(root) ? root : [root]) {
    if (!isNode(node, shape)) throw notANode(node, shape.name);
  }
}

/** Throws if a cycle can be reached from `part`. The error has the way to it from the root. */
export function checkAcyclic(root: object, shape: TreeShape, part = root): void {
  const stack = [new Step(part as Fields, undefined)];
  const push = (value: unknown, parent: Step<Fields>, field?: string, index?: number) => {
    if (!isObject(value) || !(isList(value) || isRecord(value) || isNode(value, shape))) return;
    stack.push(new Step(value, parent, field, index));
  };
  try {
    for (let step = stack.pop(); step; step = stack.pop()) {
      const parent = step;
      const { node } = step;
      if (isList(node)) node.forEach((element, index) => push(element, parent, undefined, index));
      for (const field of isList(node) ? [] : Object.keys(node)) {
        const relation = relationOf(field, shape);
        if (relation === "owned" || relation === "comments") push(node[field], parent, field);
      }
    }
  } catch (error) {
    if (part !== root) checkAcyclic(root, shape);
    throw error;
  }
}
