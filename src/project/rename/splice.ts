/** The bytes of an edited text. What was not edited keeps the bytes that it had. */
import { forEachStretch, render, type Segment } from "../../text/segments.js";
import { FileError } from "../failures.js";
import { decodeAs, type Decoded, encode } from "../read/encoding.js";
import { byteOffsets, isMultiByte } from "../read/legacy-encodings.js";

export function encodeEdited(
  bytes: Buffer,
  { text, encoding }: Decoded,
  segments: readonly Segment[],
): Buffer {
  const code = render(text, segments);
  if (!isMultiByte(encoding)) return encode(code, encoding);
  const output = holds(() => encode(text, encoding).equals(bytes))
    ? encode(code, encoding)
    : splice(bytes, text, encoding, segments);
  // Shift-JIS writes ¥ as a backslash, and ISO-2022-JP has a state that a splice may cut through.
  if (holds(() => decodeAs(output, encoding) === code)) return output;
  throw new FileError("encoding", `The result cannot be written faithfully in ${encoding}.`);
}

/** For characters that have two spellings, as ≒ has in Shift-JIS, or that can only be decoded. */
function splice(
  bytes: Buffer,
  text: string,
  encoding: string,
  segments: readonly Segment[],
): Buffer {
  const offsets = byteOffsets(bytes, encoding);
  // An escape sequence may follow the last character.
  offsets[text.length] = bytes.length;
  const pieces: Buffer[] = [];
  forEachStretch(text, segments, (stretch, from, edit) => {
    pieces.push(
      edit || from === undefined
        ? encode(stretch, encoding)
        : bytes.subarray(offsets[from], offsets[from + stretch.length]),
    );
  });
  return Buffer.concat(pieces);
}

function holds(claim: () => boolean): boolean {
  try {
    return claim();
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}
