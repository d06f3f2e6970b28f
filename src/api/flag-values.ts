/** Options as they are written on a command line. */
import { AlphacopyError, messageOf } from "../engine/errors.js";

/** Each is `name=value`. */
export function readPairs(texts: readonly string[], flag: string): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = /^\s*([^=\s]+|[^=]+:\d+:\d+)\s*=\s*(\S[^]*?)\s*$/.exec(text) ?? [];
    if (name === undefined || value === undefined) {
      throw new AlphacopyError("invalid-option", `--${flag} takes old=new, not "${text}".`);
    }
    if ((pairs.get(name) ?? value) !== value) {
      throw new AlphacopyError("invalid-option", `--${flag} gives "${name}" two different values.`);
    }
    pairs.set(name, value);
  }
  return pairs;
}

/** Each is one name, or several with commas between them. */
export function readNames(texts: readonly string[]): string[] {
  return texts.flatMap((text) => text.split(",").map((name) => name.trim()));
}

/** As `readNames`, but `/…/` is a regular expression. */
export function readKeep(texts: readonly string[]): (string | RegExp)[] {
  return texts.flatMap((text): (string | RegExp)[] => {
    const [, source, flags] = /^\/(.+)\/(\w*)$/.exec(text) ?? [];
    if (source === undefined) return readNames([text]);
    try {
      return [new RegExp(source, flags)];
    } catch (error) {
      throw new AlphacopyError("invalid-option", `--keep ${text}: ${messageOf(error)}`);
    }
  });
}

/** `10-24`, or `10` for one line. */
export function readLines(text: string): [number, number] {
  const [, first, last = first] = /^([1-9]\d*)(?:-([1-9]\d*))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw new AlphacopyError("invalid-option", `--lines takes a range such as 10-24, not "${text}".`);
}
