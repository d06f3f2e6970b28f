/** Lines as the parser counts them. */

import type { Place } from "../engine/errors.js";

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

export function placeAt(code: string, offset: number, filename?: string): Place {
  const line = countLineBreaks(code.slice(0, offset)) + 1;
  const start = lineStartAt(code, offset) || Number(code.startsWith("\uFEFF"));
  return { ...(filename !== undefined && { filename }), line, column: offset - start + 1 };
}
