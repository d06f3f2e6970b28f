/** Messages that speak of options. The library calls them by their names, the command by its flags. */

/** An option, or with a value the act of setting it. */
export interface Mention {
  readonly option: string;
  readonly value?: string;
}

export type Phrase = readonly (string | Mention)[];

function asOption({ option, value }: Mention): string {
  return value === undefined ? `the option "${option}"` : `set ${option} to "${value}"`;
}

export function putInWords(phrase: Phrase, word: (mention: Mention) => string = asOption): string {
  return phrase.map((part) => (typeof part === "string" ? part : word(part))).join("");
}
