/** What a Git repository knows beyond its .gitignore files. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Warning } from "../../engine/errors.js";

export interface Repository {
  readonly ignoresCase: boolean;
  /** The ignore files outside the tree, the weakest first. */
  readonly excludeFiles: readonly string[];
  /** Whether it tracks this file, or one in this folder. The path is from its root, with slashes. */
  readonly tracks: (path: string) => boolean;
}

const GIT_TIMEOUT_MS = 60_000;

function firstLineOf(path: string): string | undefined {
  const isFile = existsSync(path) && statSync(path).isFile();
  return isFile ? readFileSync(path, "utf8").split(/\r?\n/)[0] : undefined;
}

/** Nothing unless the folder is a repository's root. A worktree or submodule has a file `.git`. */
export function gitFolderOf(folder: string): string | undefined {
  const entry = join(folder, ".git");
  const gitFolder = resolve(folder, firstLineOf(entry)?.replace(/^gitdir: /, "") ?? entry);
  return existsSync(join(gitFolder, "HEAD")) ? gitFolder : undefined;
}

export function openRepository(
  root: string,
  gitFolder: string,
  warn: (warning: Warning) => void,
): Repository {
  const setting = (type: string, name: string) =>
    git(root, "config", "-z", `--type=${type}`, "--get", name).output?.slice(0, -1);
  const ignoresCase = setting("bool", "core.ignoreCase") === "true";
  const personal =
    setting("path", "core.excludesFile") ??
    join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git/ignore");
  const common = resolve(gitFolder, firstLineOf(join(gitFolder, "commondir")) ?? ".");

  // macOS lists a name decomposed that Git stores composed.
  const keyOf = (path: string) => (ignoresCase ? path.toLowerCase() : path).normalize();
  const listTracked = () => {
    if (!existsSync(join(gitFolder, "index"))) return [];
    const { output, reason } = git(root, "ls-files", "-z", "--cached");
    if (output !== undefined) return keyOf(output).split("\0");
    warn({
      code: "git-unavailable",
      message: `Git cannot list the files of ${root} (${reason}), so a tracked file that matches an ignore pattern is skipped.`,
    });
    return [];
  };
  let tracked: Set<string> | undefined;
  return {
    ignoresCase,
    excludeFiles: [resolve(root, personal), join(common, "info/exclude")],
    tracks: (path) => (tracked ??= withFolders(listTracked())).has(keyOf(path)),
  };
}

function withFolders(files: readonly string[]): Set<string> {
  const paths = new Set<string>();
  for (const file of files) {
    for (let end = file.length; end > 0; end = file.lastIndexOf("/", end - 1)) {
      if (paths.size === paths.add(file.slice(0, end)).size) break;
    }
  }
  return paths;
}

/** The repository may be a stranger's, so nothing that it configures may start a program. */
function git(root: string, ...args: string[]): { output?: string; reason?: string } {
  const overrides = ["-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"];
  const { status, stdout, stderr, error } = spawnSync(
    "git",
    ["-C", root, "--no-pager", ...overrides, ...args],
    {
      // Windows looks for a program in the working folder first.
      cwd: dirname(process.execPath),
      env: {
        ...process.env,
        // A partial clone fetches what it lacks, through a command of its own choice.
        ...{ GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" },
        // In a hook, these name one repository, and a run may meet several.
        ...{
          GIT_DIR: undefined,
          GIT_WORK_TREE: undefined,
          GIT_INDEX_FILE: undefined,
          GIT_COMMON_DIR: undefined,
        },
      },
      encoding: "utf8",
      maxBuffer: Infinity,
      timeout: GIT_TIMEOUT_MS,
      windowsHide: true,
    },
  );
  if (status === 0) return { output: stdout };
  const isMissing = error && "code" in error && error.code === "ENOENT";
  return { reason: isMissing ? "it is not installed" : (error?.message ?? stderr.split("\n")[0]) };
}
