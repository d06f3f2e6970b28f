/** The patterns that the user gave to ignore, which may also be paths. */
import { existsSync } from "node:fs";
import native, { type PlatformPath, posix } from "node:path";
import { isInside, toSlashes } from "../paths.js";
import { asBytes, Patterns } from "./patterns.js";

/** Tells whether a path is ignored. `argument` is the folder that was named, or holds what was. */
export type GivenIgnores = (path: string, isFolder: boolean, argument: string) => boolean;

interface Rule {
  /** Without one, it counts from the working folder, or from an argument outside that. */
  readonly folder?: string;
  readonly patterns: Patterns;
}

export function readIgnores(
  given: readonly string[],
  cwd: string,
  platform: PlatformPath = native,
): GivenIgnores {
  const rules = given
    .flatMap((each) => rulesOf(toSlashes(each, platform), cwd, platform))
    .reverse();
  if (rules.length === 0) return () => false;
  return (path, isFolder, argument) =>
    ignores(rules, path, isFolder, isInside(argument, cwd, platform) ? cwd : argument, platform);
}

function ignores(
  rules: readonly Rule[],
  path: string,
  isFolder: boolean,
  home: string,
  platform: PlatformPath,
): boolean {
  const parent = platform.dirname(path);
  if (parent === path) return false;
  if (ignores(rules, parent, true, home, platform)) return true;
  for (const { folder = home, patterns } of rules) {
    if (!isInside(parent, folder, platform)) continue;
    const verdict = patterns.judge(
      toSlashes(platform.relative(folder, path), platform) + (isFolder ? "/" : ""),
    );
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function rulesOf(given: string, cwd: string, platform: PlatformPath): Rule[] {
  const sign = given.startsWith("!") ? "!" : "";
  const pattern = given.slice(sign.length);
  const rule = (line: string, folder?: string) => ({
    folder,
    patterns: new Patterns([asBytes(sign + line)]),
  });

  if (/^\.\.?(\/|$)/.test(pattern)) {
    const [, up, rest] = /^((?:\.\.(?:\/|$))*)(.*)/s.exec(posix.normalize(pattern))!;
    const line = /^(\.\/?)?$/.test(rest!) ? "/*" : `/${rest}`;
    return [rule(line, up ? platform.resolve(cwd, up) : undefined)];
  }
  const { root } = platform.parse(pattern);
  if (!platform.isAbsolute(pattern)) return [rule(pattern)];

  const rest = pattern.slice(root.length);
  const literal = existsSync(pattern) ? rest.replace(/[\\*?[]/g, "\\$&") : rest;
  const asPath = rule(`/${literal}`, platform.resolve(cwd, root));
  if (root !== "/") return [asPath];
  // `/lib` is the working folder's lib, or the system's. But `/app` does not mean all of /app/src.
  return ignores([asPath], cwd, true, cwd, platform) ? [rule(pattern)] : [rule(pattern), asPath];
}
