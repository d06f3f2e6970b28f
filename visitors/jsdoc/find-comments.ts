/** Finds a tree's JSDoc comments and their places, however its parser has stored them. */
import type { HeldComments, Lineage, StartVerbs } from "../../src/plugin-api.js";
import type { Facts, Node } from "../dialects/nodes.js";
import { type Comment, hasTags } from "./read.js";

export interface Found {
  readonly comment: Comment;
  /** Other objects that stand for it, as the `trailingComments` of a tree from JSON do. */
  twins: Comment[] | undefined;
  /** The node that it stands in, if any. */
  readonly inside: Lineage<Node> | undefined;
  /** The node that it stands before. */
  readonly before: Node | undefined;
}

interface Ranged {
  readonly start?: number | null | undefined;
  readonly end?: number | null | undefined;
  readonly range?: readonly [number, number] | undefined;
}

export const startOf = (node: Ranged) => node.start ?? node.range?.[0];
const endOf = (node: Ranged) => node.end ?? node.range?.[1];

/** recast has one list for each node, and marks the comments in it. */
type Held = Comment & { leading?: boolean; trailing?: boolean };

/** Of the comments before one node, the later ones come later. */
export function findComments(scope: StartVerbs<Node, Facts>): Found[] {
  const roots = [scope.root].flat();
  const [root] = roots;
  const listed = root && "comments" in root ? root.comments : undefined;
  // To attach comments would slow the parser down, so a text has only the list.
  if (scope.code !== undefined && listed)
    return byOffsets(listed.filter(hasTags), roots, undefined);

  const lists = scope.comments();
  const found: Found[] = [];
  const known = new Map<Comment | number, Found>();
  const add = (comment: Comment, inside: Found["inside"], before?: Node) => {
    const entry = { comment, twins: undefined, inside, before };
    found.push(entry);
    known.set(comment, entry).set(startOf(comment) ?? comment, entry);
  };
  /** Notes a comment that has been found already. */
  const isKnown = (comment: Comment) => {
    const entry = known.get(comment) ?? known.get(startOf(comment) ?? comment);
    if (entry?.comment === comment) return true;
    if (entry?.comment.value !== comment.value) return false;
    (entry.twins ??= []).push(comment);
    return true;
  };

  for (const { comments, field, holder } of lists) {
    for (const comment of comments as Held[]) {
      const leads = field === "leadingComments" || (field === "comments" && comment.leading);
      if (leads && hasTags(comment) && !known.has(comment))
        add(comment, holder!.parent, holder!.node);
    }
  }
  for (const list of lists.filter((each) => !isLoose(each))) {
    const { comments, field, holder } = list;
    for (const comment of comments as Held[]) {
      if (field === "leadingComments" || !hasTags(comment) || isKnown(comment)) continue;
      // What trails a root was written for the next statement, which is not part of the tree.
      if (field === "innerComments" || (field === "comments" && !comment.trailing))
        add(comment, holder);
      else if (holder!.parent) add(comment, holder!.parent);
    }
  }
  const isAttached = found.length > 0;
  return found.concat(
    lists.filter(isLoose).flatMap(({ comments, holder }) => {
      const rest = (comments as Held[]).filter((comment) => hasTags(comment) && !isKnown(comment));
      return isAttached ? [] : byOffsets(rest, holder ? [holder.node] : roots, holder?.parent);
    }),
  );
}

/** A list of all the comments in a text, which says nothing of their nodes. */
function isLoose({ comments, field }: HeldComments): boolean {
  return field === "comments" && (comments[0] as Held | undefined)?.leading === undefined;
}

/** Goes down only into the nodes that hold one of the comments. */
function byOffsets(
  comments: readonly Comment[],
  nodes: readonly Node[],
  around: Found["inside"],
): Found[] {
  const found: Found[] = [];
  const sorted = comments.filter((each) => startOf(each) !== undefined).sort(byStart);
  const stack = [{ from: 0, to: sorted.length, nodes, inside: around }];
  for (let task = stack.pop(); task; task = stack.pop()) {
    const { to, nodes, inside } = task;
    for (let at = task.from, next = 0; at < to;) {
      const comment = sorted[at]!;
      const start = startOf(comment)!;
      while (next < nodes.length && !isWhole(nodes[next]!) && endOf(nodes[next]!)! <= start) next++;
      const node = nodes[next];
      if (!node || (!isWhole(node) && startOf(node)! > start)) {
        found.push({ comment, twins: undefined, inside, before: node });
        at++;
        continue;
      }
      const from = at;
      while (at < to && (isWhole(node) || startOf(sorted[at]!)! < endOf(node)!)) at++;
      stack.push({ from, to: at, nodes: childrenOf(node), inside: { node, parent: inside } });
    }
  }
  return found;
}

/** For some parsers a program starts at its first token. */
function isWhole({ type }: Node): boolean {
  return type === "File" || type === "Program";
}

function byStart(a: Ranged, b: Ranged): number {
  return startOf(a)! - startOf(b)!;
}

const NO_CHILDREN = new Set(
  "loc range extra parent tokens errors comments leadingComments innerComments trailingComments".split(
    " ",
  ),
);

function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const add = (child: Node | null) => {
    if (!child?.type) return;
    // A node may only group others, and have no range of its own.
    if (isWhole(child) || startOf(child) !== undefined) children.push(child);
    else childrenOf(child).forEach(add);
  };
  for (const field of Object.keys(node)) {
    const value = node[field as keyof Node] as unknown;
    if (typeof value !== "object" || value === null || NO_CHILDREN.has(field)) continue;
    if (Array.isArray(value)) value.forEach(add);
    else add(value as Node);
  }
  return children.sort(byStart);
}
