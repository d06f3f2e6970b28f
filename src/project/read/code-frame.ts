import { codeFrameColumns } from "@babel/code-frame";
import type { Place } from "../../engine/errors.js";
import { LINE_BREAK } from "../../text/lines.js";

const WIDTH = 120;
const LINES_AROUND = 2;

/** The lines around a place. Long ones, as in minified code, are cut to the part around it. */
export function frameAround(text: string, { line, column }: Place): string {
  const skipped = column > WIDTH ? column - WIDTH / 2 : 0;
  const lines = text
    .replace(/^\uFEFF/, "")
    .split(LINE_BREAK, line + LINES_AROUND)
    .map((each) => each.slice(skipped, skipped + WIDTH));
  const start = { line, column: column - skipped };
  return codeFrameColumns(
    lines.join("\n"),
    { start },
    { linesAbove: LINES_AROUND, linesBelow: LINES_AROUND },
  );
}
