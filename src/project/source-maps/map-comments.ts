/** The `sourceMappingURL` comments of a text. */
import type { Comment } from "@babel/types";
import { lineBreakAt, placeAt } from "../../text/lines.js";
import { byOffset, type Edit, render, type Segment } from "../../text/segments.js";

export interface MapComment {
  readonly start: number;
  readonly end: number;
  readonly url: string;
  readonly line: number;
  readonly column: number;
}

/** It takes the parser's comments, as a tool's own code may have such a line in a template. */
export function findMapComments(comments: readonly Comment[], text: string): MapComment[] {
  return comments.flatMap(({ value, start, end }) => {
    const url = /^[#@]\s*sourceMappingURL=(\S+)\s*$/.exec(value)?.[1];
    if (url === undefined) return [];
    return { start: start!, end: end!, url, ...placeAt(text, start!) };
  });
}

export function holdsComment(
  segment: Segment,
  { start, end }: Pick<Edit, "start" | "end">,
): boolean {
  return typeof segment !== "string" && segment.start <= start && end <= segment.end;
}

/** Leaves the output with one comment, at its end. Nothing moves, so its map stays true. */
export function withMapComment(
  text: string,
  segments: readonly Segment[],
  comments: readonly MapComment[],
  url: string,
): Segment[] {
  const comment = `//# sourceMappingURL=${url}`;
  const last = comments.at(-1);
  const isInPlace =
    last && holdsComment(segments.at(-1)!, last) && !/\S/.test(text.slice(last.end));
  const editsFor = (segment: Segment) =>
    comments
      .filter((each) => holdsComment(segment, each))
      .map(({ start, end }): Edit => {
        const old = text.slice(start, end);
        const blank = old.startsWith("//") ? "" : old.replace(/./g, " ");
        const isFinal = isInPlace && start === last.start && segment === segments.at(-1);
        return { start, end, text: isFinal ? comment : blank, name: undefined };
      });
  const edited = segments.map((segment) =>
    typeof segment === "string"
      ? segment
      : { ...segment, edits: [...segment.edits, ...editsFor(segment)].sort(byOffset) },
  );
  if (isInPlace) return edited;

  const code = render(text, edited);
  const lineBreak = lineBreakAt(code, 0);
  return [
    ...edited,
    `${/[\n\r]/.test(code.at(-1) ?? "\n") ? "" : lineBreak}${comment}${lineBreak}`,
  ];
}
