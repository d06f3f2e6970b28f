/** Lays out the copies of selected statements: alone, or each after its original. */
import type { Comment } from "@babel/types";
import { continuesStatement, needsSemicolon } from "../../../visitors/dialects/tokens.js";
import type { Plan } from "../../engine/names/plan.js";
import { firstNotBefore } from "../../engine/sorted.js";
import { countLineBreaks, hasLineBreak, indentationAt, lineBreakAt } from "../../text/lines.js";
import { byOffset, type Edit, type Excerpt, type Segment } from "../../text/segments.js";
import type { Candidate } from "./find-statements.js";

/** Statements that follow each other, with their comments. */
export interface Run extends Excerpt {
  readonly statements: readonly Candidate[];
}

export function splitIntoRuns(group: readonly Candidate[]): Candidate[][] {
  const runs: Candidate[][] = [];
  for (const candidate of group) {
    const run = runs.at(-1);
    if (run?.at(-1)!.index === candidate.index - 1) run.push(candidate);
    else runs.push([candidate]);
  }
  return runs;
}

/**
 * Takes in the comments right above the statements, those after them on their last line, and those
 * in the lines that were asked for.
 */
export function rangeWithComments(
  statements: readonly Candidate[],
  code: string,
  comments: readonly Comment[],
  lines: readonly [number, number] = [0, 0],
): { start: number; end: number } {
  let start = statements[0]!.node.start!;
  let end = statements.at(-1)!.node.end!;
  const isAsked = ({ loc }: Comment) => loc!.start.line >= lines[0] && loc!.end.line <= lines[1];

  for (let at = firstNotBefore(comments, (each) => each.end! <= start) - 1; at >= 0; at--) {
    const comment = comments[at]!;
    const gap = code.slice(comment.end, start);
    if (gap.trim() !== "" || (countLineBreaks(gap) > 1 && !isAsked(comment))) break;
    const startsLine = indentationAt(code, comment.start!).length === comment.loc!.start.column;
    if (!startsLine && hasLineBreak(gap)) break;
    start = comment.start!;
  }
  for (let at = firstNotBefore(comments, (each) => each.start! < end); at < comments.length; at++) {
    const comment = comments[at]!;
    const gap = code.slice(end, comment.start);
    if (gap.trim() !== "" || (hasLineBreak(gap) && !isAsked(comment))) break;
    end = comment.end!;
  }
  return { start, end };
}

/** Without a semicolon between them, `a()` and `(b)()` on the next line are one statement. */
function after(previous: Run, run: Run, code: string): Excerpt {
  const start = run.statements[0]!.node.start!;
  if (!needsSemicolon(previous.statements.at(-1)!.node, code)) return run;
  if (!continuesStatement(run.edits.find((edit) => edit.start === start)?.text[0] ?? code[start]))
    return run;
  const guard: Edit = { start, end: start, text: ";", name: undefined };
  return { ...run, edits: [guard, ...run.edits].sort(byOffset) };
}

export function copiesAlone(runs: readonly Run[], code: string): Segment[] {
  return runs.flatMap((run, index) => {
    const lineBreak = lineBreakAt(code, run.end);
    const indentation = indentationAt(code, run.start);
    const previous = runs[index - 1];
    return previous
      ? [lineBreak + indentation, after(previous, run, code), lineBreak]
      : [indentation, run, lineBreak];
  });
}

export function copiesAfterOriginals(runs: readonly Run[], code: string, plan: Plan): Segment[] {
  const original = (start: number, end: number): Excerpt => ({ start, end, edits: [], plan });
  const segments = runs.flatMap((run, index) => {
    const lineBreaks = hasLineBreak(code.slice(run.start, run.end)) ? 2 : 1;
    return [
      original(runs[index - 1]?.end ?? 0, run.end),
      lineBreakAt(code, run.end).repeat(lineBreaks) + indentationAt(code, run.start),
      after(run, run, code),
    ];
  });
  return [...segments, original(runs.at(-1)!.end, code.length)];
}
