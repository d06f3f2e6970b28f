/** Writes the chosen names into a tree that is ours to change. */
import { AlphacopyError, messageOf } from "../errors.js";
import type { Plan } from "../names/plan.js";
import type { Replacement } from "../names/substitute.js";
import type { Analysis } from "../scopes/analysis.js";
import type { Grammar } from "../scopes/grammar.js";
import { handlerFailed } from "../scopes/handler-errors.js";
import { forEachChild } from "../trees/child-fields.js";
import { type Fields, isList, store } from "../trees/nodes.js";
import type { Position } from "../trees/position.js";
import { isNode } from "../trees/tree-checks.js";

export function writeNames({ analysis: { found, grammar }, newNames }: Plan): void {
  for (const { node, field, index, binding } of found.occurrences) {
    const newName = newNames[binding.variable.index];
    if (field === undefined || newName === undefined) continue;
    try {
      store(node, field, index, newName);
    } catch (cause) {
      const message = `The field "${field}" holds a name, so it needs a setter: ${messageOf(cause)}`;
      throw new AlphacopyError("handler-failed", message, grammar.place(node), { cause });
    }
  }
}

/** A tree in which nodes are replaced, the root among them. */
export class Rewriter {
  /** Each replaced node, with the one that now stands in its place. */
  readonly replaced = new Map<object, Fields>();
  root: object;

  constructor(private readonly analysis: Analysis) {
    this.root = analysis.root;
  }

  substitute(replacements: readonly Replacement[]): void {
    for (const { position, node } of replacements) this.replace(position, node);
  }

  reshape(): void {
    const { found, grammar } = this.analysis;
    for (const { position, reshape, owner } of found.reshapes.toReversed()) {
      try {
        const result = reshape.tree(this.replaced.get(position.node) ?? position.node);
        if (result === undefined) continue;
        if (!isNode(result, grammar)) {
          throw new Error("A reshape must return a node, or nothing.");
        }
        this.replace(position, result);
      } catch (error) {
        throw handlerFailed(error, owner, position, grammar);
      }
    }
  }

  private replace({ node, parent, field, index }: Position<Fields>, replacement: Fields): void {
    this.replaced.set(node, replacement);
    if (parent !== undefined) store(parent.node, field!, index, replacement);
    else if (isList(this.root)) this.root[index!] = replacement;
    else this.root = replacement;
  }
}

/** Gives new and moved nodes the links to their parents that the rest of the tree has. */
export function linkParents(root: object, fields: ReadonlySet<string>, grammar: Grammar): void {
  const stack = (isList(root) ? [...root] : [root]) as Fields[];
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    const owner = parent;
    forEachChild(owner, grammar, (child) => {
      for (const field of fields) child[field] = owner;
      stack.push(child);
    });
  }
}
