import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { BIN, sourcesIn } from "./packages.js";

const ENVIRONMENT = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, TERM: "xterm" };

/** A temporary folder with these files, and ways to run the built command in it. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "alphacopy-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name = "") => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const split = (args) => (typeof args === "string" ? args.split(" ").filter(Boolean) : args);
  const settings = (env) => ({ cwd: root, env: { ...ENVIRONMENT, ...env }, maxBuffer: 2 ** 28 });
  const outcome = ({ status, stdout, stderr }) => ({
    status,
    bytes: stdout,
    stdout: String(stdout),
    stderr: String(stderr),
  });
  return {
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    /** Every regular file with its content. */
    all: () =>
      Object.fromEntries(
        sourcesIn(root, /./).map((name) => [relative(root, name), readFileSync(name, "utf8")]),
      ),
    run: (args, { input, env } = {}) =>
      outcome(spawnSync(process.execPath, [BIN, ...split(args)], { ...settings(env), input })),
    start: (args) => spawn(process.execPath, [BIN, ...split(args)], settings()),
    /** In a shell line, `$A` is the command. */
    shell: (line, env) =>
      outcome(
        spawnSync("bash", ["-c", line], settings({ A: `${process.execPath} ${BIN}`, ...env })),
      ),
  };
}

export function numberedFiles(count, content = (index) => `let a${index} = ${index};\n`) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `src/${String(index).padStart(4, "0")}.js`,
      content(index),
    ]),
  );
}
