/**
 * Which files Git ignores. `git ls-files` would not do: it has no answer inside an ignored folder
 * that the user names, outside a repository, or where Git is not installed.
 */
import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Warning } from "../../engine/errors.js";
import { isInside } from "../paths.js";
import { Patterns } from "./patterns.js";
import { gitFolderOf, openRepository, type Repository } from "./repository.js";

/** A folder, with all that decides about its entries. */
export interface GitFolder {
  readonly path: string;
  readonly repository: Repository | undefined;
  /** From the root, with a slash after each name. */
  readonly way: string;
  /** The strongest first, each with the length of the way to its own folder. */
  readonly rules: readonly (readonly [Patterns, number])[];
  /** Then only what is tracked counts, and no negation brings anything back. */
  readonly isExcluded: boolean;
}

export class GitIgnores {
  private readonly roots = new Map<string, GitFolder>();

  constructor(private readonly warn: (warning: Warning) => void) {}

  /** A folder that the user named. It is read even if it is ignored, but patterns apply inside it. */
  named(path: string): GitFolder {
    const top = topOf(path);
    const descend = (at: string): GitFolder => {
      if (at === top) return this.rootAt(at) ?? withOwnRules({ ...NOWHERE, path: at });
      const outer = descend(dirname(at));
      const name = basename(at);
      return this.enter(
        matches(outer, `${name}/`) ? withoutBlankets(outer, name) : outer,
        name,
        false,
      );
    };
    return descend(path);
  }

  /** Nothing if Git ignores all that is in it. */
  subfolder(outer: GitFolder, name: string): GitFolder | undefined {
    const isExcluded = outer.isExcluded || matches(outer, `${name}/`);
    if (isExcluded && !outer.repository?.tracks(outer.way + name)) return undefined;
    return this.enter(outer, name, isExcluded);
  }

  hasFile(folder: GitFolder, name: string): boolean {
    if (!folder.isExcluded && !matches(folder, name)) return true;
    return folder.repository?.tracks(folder.way + name) === true;
  }

  /** For a file anywhere, as a link in the named folder may lead to. */
  hasPath(path: string, named: GitFolder): boolean {
    const top = isInside(path, named.path) ? named : this.named(topOf(dirname(path)));
    const descend = (at: string): GitFolder | undefined => {
      if (at === top.path || at === dirname(at)) return top;
      const outer = descend(dirname(at));
      return outer && this.subfolder(outer, basename(at));
    };
    const folder = descend(dirname(path));
    return folder !== undefined && this.hasFile(folder, basename(path));
  }

  private enter(outer: GitFolder, name: string, isExcluded: boolean): GitFolder {
    const path = join(outer.path, name);
    return (
      this.rootAt(path) ?? withOwnRules({ ...outer, path, way: `${outer.way}${name}/`, isExcluded })
    );
  }

  /** The patterns of an outer repository end where an inner one begins. */
  private rootAt(path: string): GitFolder | undefined {
    const gitFolder = gitFolderOf(path);
    if (gitFolder && !this.roots.has(path)) {
      const repository = openRepository(path, gitFolder, this.warn);
      const rules = repository.excludeFiles
        .filter((file) => existsSync(file) && statSync(file).isFile())
        .map((file) => [readPatterns(file, repository), 0] as const);
      this.roots.set(path, withOwnRules({ ...NOWHERE, path, repository, rules: rules.reverse() }));
    }
    return this.roots.get(path);
  }
}

const NOWHERE = { repository: undefined, way: "", rules: [], isExcluded: false };

/** The root of a folder's repository, or else the working folder if that holds it. */
function topOf(folder: string): string {
  for (let at = folder; ; at = dirname(at)) {
    if (gitFolderOf(at)) return at;
    if (at === dirname(at)) return isInside(folder, process.cwd()) ? process.cwd() : folder;
  }
}

function readPatterns(file: string, repository: Repository | undefined): Patterns {
  const lines = readFileSync(file, "latin1")
    .replace(/^\xEF\xBB\xBF/, "")
    .split(/\r?\n/);
  return new Patterns(lines, repository?.ignoresCase);
}

function withOwnRules(folder: GitFolder): GitFolder {
  const file = join(folder.path, ".gitignore");
  // Git follows no link here.
  if (folder.isExcluded || !lstatSync(file, { throwIfNoEntry: false })?.isFile()) return folder;
  return {
    ...folder,
    rules: [[readPatterns(file, folder.repository), folder.way.length], ...folder.rules],
  };
}

function matches({ rules, way }: GitFolder, entry: string): boolean {
  for (const [patterns, start] of rules) {
    const verdict = patterns.judge(way.slice(start) + entry);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

/** Drops the patterns, such as `*` and `vendor/**`, that ignore a folder by ignoring everything. */
function withoutBlankets(folder: GitFolder, name: string): GitFolder {
  const { repository, way } = folder;
  const rules = folder.rules.map(([{ lines }, start]) => {
    const anything = `${way.slice(start)}${name}/\x01`;
    const isBlanket = (line: string) =>
      new Patterns([line], repository?.ignoresCase).judge(anything);
    return [
      new Patterns(
        lines.filter((line) => !isBlanket(line)),
        repository?.ignoresCase,
      ),
      start,
    ] as const;
  });
  return { ...folder, rules };
}
