/** Whether it matters that a file's encoding was guessed. */
import { AlphacopyError } from "../../engine/errors.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import { commonRange } from "../../engine/trees/reading.js";
import { FileError } from "../failures.js";
import { decodeAs, type Decoded } from "./encoding.js";
import { byteOffsets } from "./legacy-encodings.js";

/** Each encoding, with the bytes that it may read as other code than Windows-1252 does. */
const RIVALS: [encodings: string[], sign: RegExp][] = [
  // A second byte may look like punctuation: that of 表 in Shift-JIS is a backslash.
  [["shift_jis", "gb18030", "big5"], /[\x81-\xFE](?:[@[-^`{-~]|\d[\x81-\xFE]\d)/],
  // A no-break space is a letter there, or half of one.
  [["shift_jis", "gb18030", "big5", "euc-kr", "ibm866"], /\xA0/],
];

function rivalsOf(bytes: Buffer, { doubt }: Decoded): string[] {
  // ISO-2022-JP spells its characters in ASCII, so it passes for UTF-8.
  if (!doubt) return bytes.includes("\x1B$B") || bytes.includes("\x1B$@") ? ["iso-2022-jp"] : [];
  const raw = bytes.toString("latin1");
  return [...new Set(RIVALS.flatMap(([encodings, sign]) => (sign.test(raw) ? encodings : [])))];
}

/** Refuses a file that another encoding reads as a program with names in other places. */
export function checkGuess(
  bytes: Buffer,
  guess: Decoded,
  analyze: (text: string) => Analysis,
): void {
  if (!guess.isGuessed) return;
  const rivals = rivalsOf(bytes, guess);
  if (rivals.length === 0) return;

  /** Nothing if the bytes are no program in that encoding. */
  const placesOfNames = (encoding: string): string | undefined => {
    try {
      const { found, grammar } = analyze(decodeAs(bytes, encoding));
      const offsets = encoding === guess.encoding ? undefined : byteOffsets(bytes, encoding);
      return found.occurrences
        .filter(({ field }) => field !== undefined)
        .flatMap(({ node }) => (grammar.reading.range ?? commonRange)(node) ?? [])
        .map((offset) => offsets?.[offset] ?? offset)
        .join();
    } catch (error) {
      if (
        error instanceof FileError ||
        (error instanceof AlphacopyError && error.code === "syntax")
      )
        return undefined;
      throw error;
    }
  };
  const guessed = placesOfNames(guess.encoding);
  const others = rivals.filter((encoding) => (placesOfNames(encoding) ?? guessed) !== guessed);
  if (others.length === 0) return;
  throw new FileError("encoding", [
    `Its encoding is ambiguous, and the code reads differently as ${guess.encoding} than as ` +
      `${others.join(" or ")}. Name the encoding with `,
    { option: "encoding" },
    ".",
  ]);
}

/** Only the characters that a file already has are known to mean in it what they mean to us. */
export function checkNewCharacters(output: string, { text, doubt }: Decoded): void {
  if (!doubt) return;
  for (const character of new Set(output.match(/\P{ASCII}/gu))) {
    if (text.includes(character)) continue;
    throw new FileError("encoding", [
      `A new name has "${character}", whose bytes depend on the encoding, and that is ambiguous. ` +
        "Name it with ",
      { option: "encoding" },
      ".",
    ]);
  }
}
