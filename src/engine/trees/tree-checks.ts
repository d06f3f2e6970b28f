/** Refuses what is no tree. */
import { notANode } from "../errors.js";
import type { Grammar } from "../language.js";
import { relationOf } from "./child-fields.js";
import { type Fields, isList, isObject, isRecord } from "./nodes.js";
import { Step } from "./position.js";

export function isNode(value: unknown, grammar: Grammar): value is Fields {
  return isObject(value) && !isList(value) && grammar.kindOf(value) !== undefined;
}

/** Throws unless the root is a node or a list of nodes. */
export function checkRoot(root: unknown, grammar: Grammar): void {
  for (const node of isList(root) ? root : [root]) {
    if (!isNode(node, grammar)) throw notANode(node, grammar.name);
  }
}

/** Throws if a cycle can be reached from `part`. The error has the way to it from the root. */
export function checkAcyclic(root: object, grammar: Grammar, part = root): void {
  const stack = [new Step(part as Fields, undefined)];
  const push = (value: unknown, parent: Step<Fields>, field?: string, index?: number) => {
    if (!isObject(value) || !(isList(value) || isRecord(value) || isNode(value, grammar))) return;
    stack.push(new Step(value, parent, field, index));
  };
  try {
    for (let step = stack.pop(); step; step = stack.pop()) {
      const parent = step;
      const { node } = step;
      if (isList(node)) node.forEach((element, index) => push(element, parent, undefined, index));
      for (const field of isList(node) ? [] : Object.keys(node)) {
        const relation = relationOf(field, grammar);
        if (relation === "owned" || relation === "comments") push(node[field], parent, field);
      }
    }
  } catch (error) {
    if (part !== root) checkAcyclic(root, grammar);
    throw error;
  }
}
