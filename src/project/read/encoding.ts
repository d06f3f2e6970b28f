/** Text and bytes. */
import { isUtf8 } from "node:buffer";
import type { Phrase } from "../../engine/phrases.js";
import { FileError } from "../failures.js";
import { byteOffsets, decoderFor, encoderFor, standardName } from "./legacy-encodings.js";

/** A name of the WHATWG standard, or `latin1`. */
export type Encoding = string;

/** The standard reads `latin1` as Windows-1252, and has labels that stand for no decoder. */
export function encodingNamed(label: string): Encoding | undefined {
  const name = label === "latin1" || label === "utf-8" ? label : standardName(label);
  return name === "replacement" ? undefined : name;
}

export interface Decoded {
  /** With the byte-order mark, if the file has one. */
  readonly text: string;
  readonly encoding: Encoding;
  /** Whether neither a byte-order mark nor the user named the encoding. */
  readonly isGuessed: boolean;
  /** Set when the bytes do not tell their encoding. */
  readonly doubt: Phrase | undefined;
}

/** A byte-order mark counts before the encoding that was asked for. */
export function decode(bytes: Buffer, asked: Encoding | undefined): Decoded {
  const named = markedEncoding(bytes) ?? asked ?? unmarkedUtf16(bytes);
  const known = named ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const encoding = known ?? "windows-1252";
  const text = decodeAs(bytes, encoding);
  const doubt = known
    ? undefined
    : [
        `line ${firstLineNotUtf8(bytes)} is not UTF-8, and the encoding is ambiguous: read as `,
        "Windows-1252, which covers Latin-1. Settle it with ",
        { option: "encoding" },
        ".",
      ];
  return { text, encoding, isGuessed: !named, doubt };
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

export function decodeAs(bytes: Buffer, encoding: Encoding): string {
  switch (encoding) {
    case "utf-8":
      if (isUtf8(bytes)) return bytes.toString();
      throw new FileError("encoding", `Line ${firstLineNotUtf8(bytes)} is not valid UTF-8.`);
    case "latin1":
      return bytes.toString("latin1");
    case "utf-16le":
    case "utf-16be":
      if (bytes.length % 2 !== 0)
        throw new FileError("encoding", "It is UTF-16, but ends in half a character.");
      return (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
    default:
      return decodeLegacy(bytes, encoding);
  }
}

function decodeLegacy(bytes: Buffer, encoding: Encoding): string {
  const decoder = decoderFor(encoding);
  try {
    return decoder(bytes);
  } catch {
    const valid = bytes.toString("latin1", 0, byteOffsets(bytes, encoding).at(-1));
    throw new FileError("encoding", `Line ${valid.split("\n").length} is not valid ${encoding}.`);
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const encoder = encoding === "latin1" ? encodeLatin1 : encoderFor(encoding);
  const attempt = (part: string) => {
    try {
      return encoder(part);
    } catch {
      return undefined;
    }
  };
  const bytes = attempt(text);
  if (bytes) return Buffer.from(bytes);
  const character = [...new Set(text)].find((each) => !attempt(each));
  throw new FileError("encoding", `A new name has "${character}", which ${encoding} cannot hold.`);
}

function encodeLatin1(text: string): Buffer | undefined {
  return /[\u{100}-\u{10FFFF}]/u.test(text) ? undefined : Buffer.from(text, "latin1");
}
