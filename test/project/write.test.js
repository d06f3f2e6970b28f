import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { numberedFiles, project } from "../support/command.js";

/** A plugin that runs `action` when the run reaches a `debugger` statement. */
const atDebugger = (action) => `import fs from "node:fs";
export default { name: "test", handlers: { DebuggerStatement(node, scope) { ${action} } } };`;

test("modes and symbolic links survive, and unchanged files are not touched", () => {
  const { path, run, all } = project({ "real/a.js": "let a;", "same.js": "0;" });
  chmodSync(path("real/a.js"), 0o764);
  symlinkSync("real/a.js", path("link.js"));
  utimesSync(path("same.js"), 1000, 1000);
  expect(run("link.js same.js -p p_ --write").status).toBe(0);
  expect(all()).toEqual({ "real/a.js": "let p_a;", "same.js": "0;" });
  expect(statSync(path("real/a.js")).mode & 0o777).toBe(0o764);
  expect(lstatSync(path("link.js")).isSymbolicLink()).toBe(true);
  expect(statSync(path("same.js")).mtimeMs).toBe(1_000_000);
});

test.each([1, 2])("with %i jobs, one bad file stops all, and every failure is listed", (jobs) => {
  const files = { ...numberedFiles(5), "src/bad.js": "(", "src/clash.js": "let x, y;" };
  const { run, all } = project(files);
  const { status, stderr } = run(
    `src missing.js -p p_ --rename x=y --keep y --write --jobs ${jobs}`,
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /missing\.js[^]*bad\.js:1:2[^]*clash\.js:1:5[^]*3 errors\. No file was changed\./,
  );
  expect(all()).toEqual(files);
});

test.each([
  ["does not parse", '"("', "does not parse"],
  ["binds differently", '"let p_a;"', '"a" would not mean what it did'],
])("an output that %s is caught before anything is written", (_, text, message) => {
  const files = {
    "a.js": "let a; { debugger; a; }",
    "faulty.mjs": atDebugger(
      `scope.reshape({ tree() {}, text: (node, editor) => editor.replace(node.start, node.end, ${text}) });`,
    ),
  };
  const { run, all } = project(files);
  for (const output of ["--write", "--diff", ""]) {
    expect(run(`a.js -p p_ ${output} --plugin faulty.mjs`)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  }
  expect(all()).toEqual(files);
});

test.each(["--write", "--out-dir out/deep"])(
  "a write that fails with %s leaves nothing behind",
  (output) => {
    const files = { ...numberedFiles(3), "src/large.js": `let a; //${"x".repeat(20_000)}` };
    const { shell, all, path } = project(files);
    const { status, stderr } = shell(`ulimit -f 8; $A src -p p_ ${output}`);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining("large.js: cannot be written"),
    });
    expect(all()).toEqual(files);
    expect(readdirSync(path())).toEqual(["src"]);
  },
);

test("a replacement that fails half-way through puts the earlier files back", () => {
  const failing = `const fs = require("node:fs"), { renameSync } = fs;
    fs.renameSync = (from, to) => { if (to.endsWith("0003.js")) throw new Error("The disk is gone."); renameSync(from, to); };`;
  const files = { ...numberedFiles(5), "failing.cjs": failing };
  const { run, all } = project(files);
  const { status, stderr } = run("src -p p_ --write", {
    env: { NODE_OPTIONS: "--require ./failing.cjs" },
  });
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringContaining("0003.js: The disk is gone."),
  });
  expect(all()).toEqual(files);
});

test("a file that someone changes meanwhile is not overwritten, nor is any other", () => {
  const files = {
    ...numberedFiles(2),
    "src/z.js": "debugger;",
    "edit.mjs": atDebugger('fs.writeFileSync("src/0001.js", "let b1 = 1;\\n");'),
  };
  const { run, all } = project(files);
  expect(run("src -p p_ --write --plugin edit.mjs").stderr).toContain(
    "0001.js: It was changed by someone else",
  );
  expect(all()).toEqual({ ...files, "src/0001.js": "let b1 = 1;\n" });
});

test.each([
  ["SIGINT", 1, 130],
  ["SIGTERM", 2, 143],
])("%s with %i jobs leaves all files old and no temporary file", async (signal, jobs, expected) => {
  const files = {
    ...numberedFiles(200, (index) => `let a; ${index > 40 ? "debugger;" : ""}`),
    "slow.mjs": atDebugger("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);"),
  };
  const { start, path, all } = project(files);
  const child = start(`src -p p_ --write --plugin slow.mjs --jobs ${jobs}`);
  const exit = once(child, "exit");
  while (!readdirSync(path("src")).some((name) => name.endsWith(".tmp"))) await setTimeout(10);
  child.kill(signal);
  expect((await exit)[0]).toBe(expected);
  expect(all()).toEqual(files);
});

test("a Ctrl-C in the middle of the replacements leaves all files new", () => {
  const interrupting = `const fs = require("node:fs"), { renameSync } = fs;
    fs.renameSync = (from, to) => { if (to.endsWith("0002.js")) process.kill(process.pid, "SIGINT"); renameSync(from, to); };`;
  const { run, all } = project({ ...numberedFiles(5), "interrupting.cjs": interrupting });
  run("src -p p_ --write", { env: { NODE_OPTIONS: "--require ./interrupting.cjs" } });
  expect(all()).toEqual({
    ...numberedFiles(5, (index) => `let p_a${index} = ${index};\n`),
    "interrupting.cjs": interrupting,
  });
});
