/** Lines as the parser counts them. */

import type { Place } from "../engine/errors.js";
import { firstNotBefore } from "../engine/sorted.js";

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export function hasLineBreak(text: string): boolean {
  return text.search(LINE_BREAK) >= 0;
}

export function countLineBreaks(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/** The line break that ends the line at this offset, or else the text's first. */
export function lineBreakAt(code: string, offset: number): string {
  const pattern = /\r\n|[\n\r]/;
  return (pattern.exec(code.slice(offset)) ?? pattern.exec(code))?.[0] ?? "\n";
}

export function lineStartAt(code: string, offset: number): number {
  let start = offset;
  while (start > 0 && !"\n\r\u2028\u2029".includes(code[start - 1]!)) start--;
  return start;
}

/** The spaces and tabs that start the line at this offset. */
export function indentationAt(code: string, offset: number): string {
  return /^[ \t]*/.exec(code.slice(lineStartAt(code, offset), offset))![0];
}

/** For many places in one text. The lines are found at the first question. */
export function placesIn(code: string, filename: string | undefined): (offset: number) => Place {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= lineStartsOf(code);
    const line = Math.max(
      firstNotBefore(starts, (start) => start <= offset),
      1,
    );
    const column = Math.max(offset - starts[line - 1]!, 0) + 1;
    return filename === undefined ? { line, column } : { filename, line, column };
  };
}

/** A byte-order mark takes no column. */
export function lineStartsOf(code: string): number[] {
  const starts = [Number(code.startsWith("\uFEFF"))];
  // To search for one character is many times faster than for a pattern.
  if (["\r", "\u2028", "\u2029"].some((other) => code.includes(other))) {
    for (const { index, 0: text } of code.matchAll(LINE_BREAK)) starts.push(index + text.length);
  } else {
    for (let at = code.indexOf("\n"); at >= 0; at = code.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}

export function placeAt(code: string, offset: number, filename?: string): Place {
  const line = countLineBreaks(code.slice(0, offset)) + 1;
  const start = lineStartAt(code, offset) || Number(code.startsWith("\uFEFF"));
  return { ...(filename !== undefined && { filename }), line, column: offset - start + 1 };
}
