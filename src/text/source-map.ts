import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { LINE_BREAK, lineStartsOf } from "./lines.js";
import { forEachStretch, type Segment } from "./segments.js";

/** A source map of version 3, ready for `JSON.stringify`. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** A line break, or roughly a token. Unbounded, megabytes of base64 would overflow the stack. */
const PIECE = new RegExp(`(${LINE_BREAK.source})|[$\\p{ID_Continue}]{1,9999}|\\S`, "gu");

/** Escapes what a URL would read in another way: `a#b.js`, `c%41.js`, `d:e.js`. */
export function urlOfPath(path: string): string {
  return path.replace(/[%#?\t\n\r]|^ | $|(?<=^[^/\\]*):(?![/\\])/g, encodeURIComponent);
}

/** Maps each token that was left as it was, and each renamed one with its old name. */
export function buildSourceMap(
  code: string,
  segments: readonly Segment[],
  filename: string,
): SourceMap {
  const source = /^[a-z][\w+.-]+:\//i.test(filename) ? filename : urlOfPath(filename);
  const lineStarts = lineStartsOf(code);
  const skipped = lineStarts[0]!;

  const map = new GenMapping();
  setSourceContent(map, source, code.slice(skipped));
  let [line, lineStart, offset, sourceLine] = [0, 0, 0, 0];
  const add = (at: number, from: number, name?: string) => {
    while (sourceLine > 0 && lineStarts[sourceLine]! > from) sourceLine--;
    while ((lineStarts[sourceLine + 1] ?? Infinity) <= from) sourceLine++;
    addSegment(
      map,
      line,
      at - lineStart,
      source,
      sourceLine,
      from - lineStarts[sourceLine]!,
      name!,
    );
  };

  forEachStretch(code, segments, (text, from, edit) => {
    if (offset === 0 && from === 0 && !edit) lineStart = skipped;
    if (edit && text) add(offset, edit.start, edit.name);
    for (const { index, 0: piece, 1: lineBreak } of text.matchAll(PIECE)) {
      if (lineBreak) [line, lineStart] = [line + 1, offset + index + piece.length];
      else if (from !== undefined && !edit) add(offset + index, from + index);
    }
    offset += text.length;
  });
  const { names, mappings } = toEncodedMap(map);
  return {
    version: 3,
    sources: [source],
    sourcesContent: [code.slice(skipped)],
    names: [...names],
    mappings,
  };
}
