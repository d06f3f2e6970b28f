/** Text and bytes. Whatever is decoded here encodes to the very same bytes again. */
import { isUtf8 } from "node:buffer";
import { FileError } from "./failures.js";

export const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252", "latin1"] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface Decoded {
  /** With the byte-order mark, if the file has one. */
  readonly text: string;
  readonly encoding: Encoding;
  /** Set when the bytes do not tell their encoding. */
  readonly doubt: string | undefined;
}

/**
 * Windows-1252's characters for the bytes 80 to 9F. The five that it lacks stand for themselves.
 */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/** A byte-order mark counts before the encoding that was asked for. */
export function decode(bytes: Buffer, asked: Encoding | undefined): Decoded {
  const known =
    markedEncoding(bytes) ?? asked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const encoding = known ?? "windows-1252";
  const text = toText(bytes, encoding);
  const doubt = known
    ? undefined
    : `line ${firstLineNotUtf8(bytes)} is not UTF-8, and the encoding is ambiguous: read as ` +
      `Windows-1252, which covers Latin-1. --encoding settles it.`;
  return { text, encoding, doubt };
}

function markedEncoding(bytes: Buffer): Encoding | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") {
    throw new FileError(
      "encoding",
      "It is UTF-32, which alphacopy does not read. Save it as UTF-8.",
    );
  }
  if (start.startsWith("efbbbf")) return "utf-8";
  if (start.startsWith("fffe")) return "utf-16le";
  return start.startsWith("feff") ? "utf-16be" : undefined;
}

/** Code is mostly ASCII, so in UTF-16 many bytes are zero, and nearly all on one side. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, 1024);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  const zeros = (side: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 4)
    return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function firstLineNotUtf8(bytes: Buffer): number {
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf("\n", start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
}

function toText(bytes: Buffer, encoding: Encoding): string {
  switch (encoding) {
    case "utf-8":
      if (isUtf8(bytes)) return bytes.toString();
      throw new FileError("encoding", `Line ${firstLineNotUtf8(bytes)} is not valid UTF-8.`);
    case "latin1":
      return bytes.toString("latin1");
    case "windows-1252":
      return bytes
        .toString("latin1")
        .replace(/[\x80-\x9F]/g, (byte) => WINDOWS[byte.charCodeAt(0) - 0x80]!);
    default:
      if (bytes.length % 2 !== 0)
        throw new FileError("encoding", "It is UTF-16, but ends in half a character.");
      return (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const narrow = text.replace(/[\u{100}-\u{10FFFF}]/gu, (character) => {
    const index = encoding === "windows-1252" ? WINDOWS.indexOf(character) : -1;
    if (index >= 0) return String.fromCharCode(0x80 + index);
    throw new FileError(
      "encoding",
      `A new name has "${character}", which ${encoding} cannot hold.`,
    );
  });
  return Buffer.from(narrow, "latin1");
}
