/** The command speaks of flags where the library speaks of options. */
import type { Warning } from "../engine/errors.js";
import { type Mention, type Phrase, putInWords } from "../engine/phrases.js";
import { type Notice, warningOf } from "../project/failures.js";

/** A flag that can be repeated names one item of the option's list. */
const SINGULAR: Record<string, string | undefined> = { parserPlugins: "parserPlugin" };

function asFlag({ option, value }: Mention): string {
  const flag = `--${(SINGULAR[option] ?? option).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined ? flag : `pass ${flag} ${value}`;
}

export function withFlags(phrase: Phrase): string {
  return putInWords(phrase, asFlag);
}

export function asWarning(notice: Notice): Warning {
  return warningOf(notice, asFlag);
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
