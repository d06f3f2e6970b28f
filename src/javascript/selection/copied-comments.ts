/** The comments that are copied along with selected statements. */
import type { Comment } from "@babel/types";
import { DocReader } from "../../../visitors/jsdoc/read.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import { firstNotBefore } from "../../engine/sorted.js";
import type { Edit } from "../../text/segments.js";

interface Extent {
  readonly start: number;
  readonly end: number;
}

export function commentsWithin({ start, end }: Extent, comments: readonly Comment[]): Comment[] {
  const [from, to] = [start, end].map((edge) =>
    firstNotBefore(comments, (each) => each.start! < edge),
  );
  return comments.slice(from, to);
}

/**
 * Beside its original, the copy of a `@typedef` or `@import` would declare its name twice. This
 * leaves those out, so that the copy uses the original's. Nothing if there are none.
 */
export function withoutDeclarations(
  { found }: Analysis,
  all: readonly Comment[],
  parts: readonly Extent[],
  code: string,
): { comments: Comment[]; edits: Edit[] } | undefined {
  const declaring = new Set(
    found.occurrences
      .filter(
        ({ role, scope, node }) =>
          role.declares && scope === found.top && node.type === "JSDocName",
      )
      .map(({ node }) => all[firstNotBefore(all, ({ end }) => end! <= (node.start as number))]),
  );
  if (declaring.size === 0) return undefined;

  const edits: Edit[] = [];
  const remove = (start: number, end: number) =>
    edits.push({ start, end, text: "", name: undefined });
  const comments = all.flatMap((comment) => {
    if (!declaring.has(comment)) return comment;
    let { value } = comment;
    const { declarations, describesCode } = new DocReader().read(value)!;
    if (!describesCode) {
      // The space after it goes too, unless the copy ends there.
      const next = comment.end! + code.slice(comment.end).search(/\S|$/);
      const isCopied = parts.some(({ start, end }) => start < next && next < end);
      remove(comment.start!, isCopied ? next : comment.end!);
      return [];
    }
    const offset = comment.start! + "/*".length;
    for (const [start, end] of declarations) {
      remove(offset + start, offset + end);
      value = value.slice(0, start).padEnd(end) + value.slice(end);
    }
    return { ...comment, value };
  });
  return { comments, edits };
}
