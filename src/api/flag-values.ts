/** Options as they are written on a command line. */
import { AlphacopyError, messageOf } from "../engine/errors.js";
import { type GivenPlugin, PARSER_PLUGINS } from "../javascript/parser-plugins.js";

/** Each is `name=value`. */
export function readPairs(texts: readonly string[], flag: string): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = /^\s*([^=\s]+|[^=]+:\d+:\d+)\s*=\s*(\S[^]*?)\s*$/.exec(text) ?? [];
    if (name === undefined || value === undefined) {
      throw new AlphacopyError("invalid-option", `--${flag} takes old=new, not "${text}".`);
    }
    if (/^[^:]*:\d+$/.test(name) && !/^\d/.test(name)) {
      throw new AlphacopyError(
        "invalid-option",
        `--${flag} takes a place as file:line:column, not "${name}".`,
      );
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

/** Each is a name, or the JSON for `[name, options]`. */
export function readParserPlugins(texts: readonly string[]): GivenPlugin[] {
  return texts.flatMap((text): GivenPlugin[] => {
    if (/^[\w-]+(,\s*[\w-]+)*$/.test(text)) return readNames([text]);
    try {
      const plugin: unknown = JSON.parse(text);
      if (PARSER_PLUGINS[1]([plugin])) return [plugin as GivenPlugin];
    } catch {
      // The message below shows what is expected, which JSON's own does not.
    }
    const message = `--parser-plugin takes a name or ["name", { "option": … }], not ${text}.`;
    throw new AlphacopyError("invalid-option", message);
  });
}

/** `10-24`, or `10` for one line. */
export function readLines(text: string): [number, number] {
  const [, first, last = first] = /^([1-9]\d*)(?:-([1-9]\d*))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw new AlphacopyError("invalid-option", `--lines takes a range such as 10-24, not "${text}".`);
}
