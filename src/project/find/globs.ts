/** Splits a glob into the folder to search and the test for what is found there. */
import { existsSync } from "node:fs";
import native, { type PlatformPath } from "node:path";
import picomatch from "picomatch";
import { toSlashes } from "../paths.js";

export interface Glob {
  readonly base: string;
  /** How many names a match may have below the base. */
  readonly depth: number;
  /** The path is from the base, with slashes. */
  readonly matches: (path: string) => boolean;
}

/** Parentheses that are neither `@(a)` nor `(a|b)`, as in the route group `app/(shop)`. */
const PLAIN_PARENTHESES = /(?<![\\?*+@!])\(([^()|\\]*)\)/g;

/** Nothing if the pattern has no wildcard. */
export function readGlob(pattern: string, platform: PlatformPath = native): Glob | undefined {
  const slashed = toSlashes(pattern, platform);
  let base = platform.parse(slashed).root;
  const names = slashed.slice(base.length).split("/");
  const escaped = (glob: string) => glob.replace(PLAIN_PARENTHESES, "\\($1\\)");
  const isGlob = (name: string) => /(?<!\\)[*?[{(]/.test(escaped(name));

  for (; names.length > 1; names.shift()) {
    const name = names[0]!;
    // A folder that exists is no glob, even `[id]`.
    if (existsSync(base + name)) base += `${name}/`;
    else if (isGlob(name)) break;
    else base += `${name.replace(/\\(.)/g, "$1")}/`;
  }
  const glob = names.join("/");
  if (!isGlob(glob)) return undefined;
  return {
    base: base || ".",
    depth: glob.includes("**") ? Infinity : names.length,
    matches: picomatch(escaped(glob), { dot: true }),
  };
}
