/** An output text, as ranges of the input with edits in them. */
import type { Plan } from "../engine/names/plan.js";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The old name, if the edit is a rename. */
  readonly name: string | undefined;
}

export interface Excerpt {
  readonly start: number;
  readonly end: number;
  /** In order, and all inside the range. */
  readonly edits: readonly Edit[];
  /** What the names in the range mean, and what becomes of them. */
  readonly plan: Plan;
}

/** A string is text that stands nowhere in the input. */
export type Segment = Excerpt | string;

/** An insertion goes before a replacement that starts at the same offset. */
export function byOffset(a: Edit, b: Edit): number {
  return a.start - b.start || a.end - b.end;
}

/**
 * Calls back for each stretch of the output, with its offset in the input and the edit that made
 * it.
 */
export function forEachStretch(
  code: string,
  segments: readonly Segment[],
  callback: (text: string, from?: number, edit?: Edit) => void,
): void {
  for (const segment of segments) {
    if (typeof segment === "string") {
      callback(segment);
      continue;
    }
    let offset = segment.start;
    for (const edit of segment.edits) {
      callback(code.slice(offset, edit.start), offset);
      callback(edit.text, edit.start, edit);
      offset = edit.end;
    }
    callback(code.slice(offset, segment.end), offset);
  }
}

export function render(code: string, segments: readonly Segment[]): string {
  let output = "";
  forEachStretch(code, segments, (text) => void (output += text));
  return output;
}
