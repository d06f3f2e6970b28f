/** Lists the source files in a folder or under a glob, as Git would see them. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import picomatch from "picomatch";
import { EXTENSIONS } from "../source/parse.js";
import { decode } from "./encoding.js";
import { FileError } from "./failures.js";
import { isInside, toSlashes } from "./paths.js";

const NEVER_ENTERED = new Set(["node_modules", ".git", ".hg", ".jj", ".sl", ".svn"]);

/** The patterns of one .gitignore, and the folder that they are relative to. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

interface Found {
  readonly base: string;
  readonly names: string[];
}

function compile(folder: string, patterns: string | readonly string[]): Rules {
  return { folder, patterns: ignore({ ignorecase: false }).add(patterns) };
}

function rulesIn(folder: string): Rules[] {
  const path = join(folder, ".gitignore");
  if (!existsSync(path)) return [];
  return [compile(folder, decode(readFileSync(path), undefined).text.replace(/^\uFEFF/, ""))];
}

/** The .gitignore files above a folder, up to the repository's root or else the working folder. */
function rulesAbove(folder: string): Rules[] {
  const above: string[] = [];
  let at = folder;
  while (!existsSync(join(at, ".git")) && dirname(at) !== at) above.unshift((at = dirname(at)));
  const inRepository = existsSync(join(at, ".git"));
  return above.filter((each) => inRepository || isInside(each, process.cwd())).flatMap(rulesIn);
}

/** The rules nearest to a file have the last word. */
function isExcluded(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    if (folder === path || !isInside(path, folder)) continue;
    const { ignored, unignored } = patterns.test(
      toSlashes(relative(folder, path)) + (isFolder ? "/" : ""),
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** A link must not open a way to a file that is skipped. */
function leadsToWantedFile(link: string, ...ruleSets: (readonly Rules[])[]): boolean {
  if (!statSync(link, { throwIfNoEntry: false })?.isFile()) return false;
  const target = realpathSync.native(link);
  const way = relative(realpathSync.native(dirname(link)), target).split(sep);
  return (
    !way.some((name) => NEVER_ENTERED.has(name)) &&
    !ruleSets.some((rules) => isExcluded(rules, target, false))
  );
}

export function createSearch(
  ignored: readonly string[],
  outDir: string | undefined,
  onError: (name: string, error: unknown) => void,
) {
  const patterns = ignored.map((each) =>
    isAbsolute(each) && existsSync(each)
      ? `/${toSlashes(relative(".", each))}`
      : each.replace(/^\.\//, "/"),
  );
  /** --ignore counts from the working folder, or from the argument if that is outside it. */
  const givenRules = (folder: string) => [
    compile(isInside(folder, process.cwd()) ? process.cwd() : folder, patterns),
  ];

  function list(base: string, mostDepth: number): string[] {
    const root = resolve(base);
    const given = givenRules(root);
    const names: string[] = [];
    const enter = (folder: string, outer: readonly Rules[], depth: number) => {
      const rules = [...outer, ...rulesIn(resolve(folder))];
      const entries = readdirSync(folder, { withFileTypes: true });
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const name = join(folder, entry.name);
        const isFolder = entry.isDirectory();
        if (
          isFolder
            ? NEVER_ENTERED.has(entry.name)
            : !EXTENSIONS.includes(extname(name).toLowerCase())
        )
          continue;
        const path = resolve(name);
        if (isExcluded(given, path, isFolder) || isExcluded(rules, path, isFolder)) continue;
        try {
          if (!isFolder) {
            if (entry.isFile() || leadsToWantedFile(name, given, rules)) names.push(name);
          } else if (depth < mostDepth && (outDir === undefined || path !== resolve(outDir))) {
            enter(name, rules, depth + 1);
          }
        } catch (error) {
          onError(name, error);
        }
      }
    };
    // A folder that is asked for by name is read even if Git ignores it.
    enter(
      base,
      rulesAbove(root).filter((rules) => !isExcluded([rules], root, true)),
      1,
    );
    return names;
  }

  function found(base: string, names: string[], what: string): Found {
    if (names.length > 0) return { base, names };
    throw new FileError(
      "no-match",
      `No file ${what} (${EXTENSIONS.join(" ")}; ignored files are skipped).`,
    );
  }

  return {
    isIgnored: (name: string) =>
      isExcluded(givenRules(dirname(resolve(name))), resolve(name), false),

    inFolder: (folder: string) =>
      found(folder, list(folder, Infinity), "to rename is in this folder"),

    byGlob(pattern: string): Found {
      const scanned = picomatch.scan(sep === "/" ? pattern : toSlashes(pattern), {
        unescape: true,
      });
      if (!scanned.isGlob) throw new FileError("no-match", "No such file or folder.");
      const base = scanned.base || ".";
      const matches = picomatch(scanned.glob, { dot: true });
      const depth = scanned.glob.includes("**") ? Infinity : scanned.glob.split("/").length;
      const names = existsSync(base) ? list(base, depth) : [];
      return found(
        base,
        names.filter((name) => matches(toSlashes(relative(base, name)))),
        "matches this pattern",
      );
    },
  };
}
