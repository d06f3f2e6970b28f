/** Makes one of our errors from whatever another's parser throws. */
import { AlphacopyError, messageOf, type Place } from "../engine/errors.js";
import { type Fields, isObject } from "../engine/trees/nodes.js";
import { commonRange } from "../engine/trees/reading.js";
import { placeAt } from "./lines.js";

export function parserFailure(
  cause: unknown,
  owner: string,
  code: string,
  filename: string | undefined,
): AlphacopyError {
  if (cause instanceof AlphacopyError) return cause;
  const { name } = Object(cause) as Fields;
  const message = isObject(cause) && "message" in cause ? String(cause.message) : messageOf(cause);
  if (name === "RangeError" && /call stack/i.test(message)) return tooDeep(filename);
  const place = isObject(cause) ? placeOfError(cause, code, filename) : undefined;
  if (!place && (name === "TypeError" || name === "ReferenceError")) {
    const failed = `The parser of "${owner}" failed: ${message}`;
    return new AlphacopyError("handler-failed", failed, undefined, { cause });
  }
  // The parser's own words for the place, and its own frame, would stand beside ours.
  const bare = message.split("\n")[0]!.replace(/^\[\d+:\d+\] | \(\d+:\d+\):?$/g, "");
  const named = filename === undefined ? message : `${filename}: ${message}`;
  return new AlphacopyError("syntax", place ? bare : named, place, { cause });
}

export function tooDeep(filename: string | undefined): AlphacopyError {
  return new AlphacopyError(
    "too-deep",
    `${filename ?? "The code"} is nested too deeply for the parser's stack. ` +
      `Parse it in a worker with a larger "stackSizeMb".`,
  );
}

/** An offset is the best witness, as parsers disagree on the number of the first column. */
function placeOfError(error: Fields, code: string, filename?: string): Place | undefined {
  const { pos, offset, index, position, positions, loc } = error;
  const at = [pos, offset, index, position, positions, commonRange(error)]
    .flat()
    .find((each) => typeof each === "number");
  if (at !== undefined) return placeAt(code, Math.min(at, code.length), filename);
  const holder = isObject(loc) ? loc : error;
  const { line, column = 0 } = isObject(holder.start) ? holder.start : holder;
  if (typeof line !== "number" || typeof column !== "number") return undefined;
  const isAfterMark = line === 1 && column > 0 && code.startsWith("\uFEFF");
  return {
    ...(filename !== undefined && { filename }),
    line,
    column: column + Number(!isAfterMark),
  };
}
