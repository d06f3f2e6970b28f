/** The comments that a tree's nodes hold. */
import { forEachChild } from "./child-fields.js";
import { type Fields, isList } from "./nodes.js";
import { Step } from "./position.js";
import type { TreeShape } from "./shape.js";
import type { HeldComments } from "./tree.js";

export function commentsIn(root: object, shape: TreeShape): HeldComments[] {
  const found: HeldComments[] = [];
  const stack = ((isList(root) ? root : [root]) as Fields[]).map(
    (node) => new Step(node, undefined),
  );
  for (let next = stack.pop(); next; next = stack.pop()) {
    const holder = next;
    for (const field of shape.comments) {
      const comments = holder.node[field];
      if (isList(comments) && comments.length > 0) found.push({ comments, field, holder });
    }
    forEachChild(holder.node, shape, (child, field, index) => {
      stack.push(new Step(child, holder, field, index));
    });
  }
  return found;
}
