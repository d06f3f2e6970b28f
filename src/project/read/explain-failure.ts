/** Adds to a failure what the file's text says about it. */
import { type Failure, failureOf, FileError } from "../failures.js";
import type { Decoded } from "./encoding.js";

export async function explainFailure(
  failure: Failure,
  decoded: Decoded | undefined,
): Promise<Failure> {
  const { file, code, place, phrase } = failure;
  if (code === "too-deep") {
    return {
      ...failure,
      phrase: [`${file}: It is nested too deeply. At least 10,000 levels are supported.`],
    };
  }
  if (!decoded || !place) return failure;
  // A valid program may hold such characters in a string, so only one that does not parse is
  // binary.
  // eslint-disable-next-line no-control-regex
  if (code === "syntax" && /[\0-\x08\x0E-\x19]/.test(decoded.text.slice(0, 8000))) {
    return failureOf(file, new FileError("unsupported", "It is a binary file, not source code."));
  }
  const { frameAround } = await import("./code-frame.js");
  const note = decoded.doubt ? [" (", ...decoded.doubt, ")"] : [];
  return { ...failure, phrase: [...phrase, ...note], frame: frameAround(decoded.text, place) };
}
