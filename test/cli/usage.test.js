import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { numberedFiles, project } from "../support/command.js";

test("one file goes to standard output, with a summary on standard error", () => {
  const { run, read } = project({ "a.js": "let a = { b };\nfunction f(c) { with (c) a; }\n" });
  expect(run("a.js --prefix p_")).toMatchObject({
    status: 0,
    stdout: "let a = { b };\nfunction p_f(p_c) { with (p_c) a; }\n",
    stderr:
      'a.js:1:5: kept "a": it is used inside `with`, where the name may mean a property.\n' +
      "1 file, 1 changed: 2 variables renamed, 1 kept.\n",
  });
  expect(read("a.js")).toContain("function f(c)");
  expect(run("a.js -p p_ --quiet").stderr).toBe("");
});

test("standard input, with and without a name", () => {
  const { run } = project();
  expect(run("- -p p_", { input: "let a;" }).stdout).toBe("let p_a;");
  expect(run("-p p_", { input: "" })).toMatchObject({ status: 0, stdout: "" });
  expect(run("- -p p_ --stdin-filepath a.ts", { input: "let a = <T>b;" }).stdout).toBe(
    "let p_a = <T>b;",
  );
  expect(run("- -p p_ --stdin-filepath a.js", { input: "let a = <T>b;" }).stderr).toMatch(
    /^error: a\.js:1:/,
  );
});

test("--help and --version", () => {
  const { run } = project();
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(run("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--shared-globals"),
  });
  expect(run("")).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage:") });
});

test("a syntax error shows its place and a frame, and no stack", () => {
  const { run } = project({
    "a.js": "with (a) {}\nlet b = ;\n",
    "min.js": `${"a();".repeat(9999)}}`,
  });
  expect(run("a.js -p p_")).toMatchObject({
    status: 1,
    stdout: "",
    stderr:
      "error: a.js:2:9: Unexpected token\n  1 | with (a) {}\n> 2 | let b = ;\n    |         ^\n  3 |\n",
  });
  expect(run("min.js -p p_").stderr.length).toBeLessThan(400);
});

test.each([
  ["a.js", "Say what the new names are"],
  ["a.js --prefx p_", "Did you mean --prefix?"],
  ["a.js -p 1", "no identifier"],
  ["a.js --rename a", "takes old=new"],
  ["a.js --rename a.js:1=b", "file:line:column"],
  ["a.js -p p_ --public a.js", "goes with --exports rename"],
  ["a.js --rename a=class", "reserved"],
  ["a.js --rename a=b --rename a=c", "two different values"],
  ["a.js --substitute a=1+", "must be an expression"],
  ["a.js --map missing.json", "no such file"],
  ["a.js --map list.json", "holds a list"],
  ["a.js --map number.json", 'the new name of "a" is 1'],
  ["a.js -p p_ --keep /(/", "--keep /(/"],
  ["a.js -p p_ --variables some", "Allowed choices"],
  ["a.js -p p_ --jobs 0", "whole number"],
  ["a.js -p p_ --lines 3-1", "a range"],
  ["a.js -p p_ --duplicate", "needs --select or --lines"],
  ["a.js -p p_ --select a --write", "Add --duplicate"],
  ["a.js -p p_ --write --diff", "cannot be used with"],
  ["a.js -p p_ --out-dir .", "would overwrite the input"],
  ["a.js -p p_ --plugin ./missing.js", "--plugin ./missing.js"],
  ["a.js b.js -p p_", "2 files need --write"],
  ["a.js - -p p_", "cannot be mixed"],
  ["- -p p_ --write", "--write needs files"],
])("%s is wrong usage", (args, message) => {
  const { run } = project({
    "a.js": "let a;",
    "b.js": "",
    "list.json": "[]",
    "number.json": '{"a":1}',
  });
  expect(run(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["-s _s --keep b,c --keep /^d/", "let a, b, c, dd;", "let a_s, b, c, dd;"],
  ["--rename a=b --rename b=a", "let a = b;", "let b = a;"],
  ["--rename a=b --on-conflict number", "let a, b;", "let b2, b;"],
  ["-p p_ --avoid p_a --variables all", "a = b;", "p_a2 = p_b;"],
  ["-p p_ --no-types", "type T = 1; let a: T;", "type T = 1; let p_a: T;"],
  ["-p p_ --exports rename", "export let a;", "export let p_a;"],
  ["-p p_ --keep-function-names", "let f = (a) => a;", "let f = (p_a) => p_a;"],
  ["--substitute x=a+b", "x * 2;", "(a+b) * 2;"],
  ["-p p_ --strict", "{ function f() {} } f;", "{ function p_f() {} } f;"],
  ["-p p_ --source-type module", "var Map;", "var p_Map;"],
])("%s", (args, input, output) => {
  expect(project().run(`- ${args}`, { input }).stdout).toBe(output);
});

test.each([
  ["-p p_", "x = a + b", "--variables all takes free names too"],
  ["-p p_ --variables local", "let a;", "no variable is among --variables local"],
  ["--rename z=y", "let a;", "These map entries matched nothing: z."],
  ["-p p_", 'let a = eval("a");', "must keep their names"],
])("%s on %s says why nothing was renamed", (args, input, message) => {
  expect(project().run(`- ${args}`, { input })).toMatchObject({
    status: 0,
    stdout: input,
    stderr: expect.stringContaining(message),
  });
});

test("strictness comes from the nearest package.json and the extension", () => {
  const code = "(() => { { function f() {} } f; })();";
  const files = ["a.js", "a.ts", "a.cjs", "old/a.js", "old/a.mjs"];
  const { run } = project({
    "package.json": '\uFEFF{ "type": "module" }',
    "old/package.json": "{}",
    "bad/package.json": "{",
    "bad/a.js": code,
    "with.js": `with (a) {} ${code}`,
    ...Object.fromEntries(files.map((name) => [name, code])),
  });
  const hoists = (name) => run(`${name} -p p_`).stdout.includes("} p_f;");
  expect([...files, "with.js"].map(hoists)).toEqual([false, false, true, true, false, true]);
  expect(run("bad/a.js -p p_").stderr).toContain("package.json decides whether it is strict");
});

test.each(["tool", "to-cjs", "old/tool", "old/to-mjs", "old/to-tool"])(
  "%s, which has no extension, is read as Node reads it",
  (name) => {
    const code = "{ function f() {} } console.log(typeof f);";
    const { shell, run } = project({
      "package.json": '{ "type": "module" }',
      "old/package.json": "{}",
      ...Object.fromEntries(["tool", "old/tool", "a.cjs", "a.mjs"].map((each) => [each, code])),
    });
    shell("ln -s a.cjs to-cjs; ln -s ../a.mjs old/to-mjs; ln -s ../tool old/to-tool");
    const hoists = shell(`${process.execPath} ${name}`).stdout === "function\n";
    expect(run(`${name} -p p_`).stdout).toContain(hoists ? "typeof p_f" : "typeof f");
  },
);

test("a closed pipe ends the run quietly", () => {
  const { shell } = project(numberedFiles(300, () => `let a; // ${"x".repeat(2000)}\n`));
  expect(shell("set -o pipefail; $A src -p p_ --diff | head -c 6")).toMatchObject({
    status: 0,
    stdout: "--- a/",
    stderr: "",
  });
});

test.runIf(process.platform === "linux")("a full standard output is an error", () => {
  expect(project({ "a.js": "let a;" }).shell("$A a.js -p p_ > /dev/full")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no space left"),
  });
});

test.runIf(process.platform === "linux")(
  "on a terminal there are colours, unless NO_COLOR, and progress",
  () => {
    const slow =
      "export default { name: 'slow', handlers: { Program(_, scope) { scope.next(); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150); } } };";
    const { shell } = project({ ...numberedFiles(6), "slow.mjs": slow });
    const onTerminal = (args, env) => shell(`script -qec "$A ${args}" /dev/null`, env).stdout;
    expect(onTerminal("src -p p_ --diff")).toContain("\x1B[32m+let p_a0");
    expect(onTerminal("src -p p_ --diff", { NO_COLOR: "1" })).not.toContain("\x1B[3");
    expect(onTerminal("src -p p_ --write --plugin slow.mjs")).toMatch(/\r\d\/6 files/);
  },
);
