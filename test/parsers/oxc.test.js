import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { definePlugin, renameSource } from "alphacopy";
import oxc from "alphacopy/oxc";
import { expect, test } from "vitest";
import { mayNestDeeply } from "../../dist/src/parsers/nesting.js";
import { project } from "../support/command.js";
import { distinctNames, fixtures } from "../support/fixtures.js";
import { BIN, packageFile, ROOT, sourcesIn } from "../support/packages.js";

function outcome(code, options) {
  try {
    return renameSource(code, options);
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** Tells whether oxc read the text itself. */
function expectSameAsBabel(code, options) {
  let isDeclined = false;
  const witness = definePlugin({ name: "witness", parse: () => void (isDeclined = true) });
  expect(outcome(code, { ...options(), plugins: [witness, oxc] })).toEqual(
    outcome(code, options()),
  );
  return !isDeclined;
}

test.each(fixtures)("$title gives the same text and reports", ({ input, filename, options }) => {
  expectSameAsBabel(input, () => ({ ...options(), filename, sourceMap: true }));
});

test("oxc reads most fixtures itself", () => {
  const isRead = ({ input, filename }) => expectSameAsBabel(input, () => ({ filename }));
  expect(fixtures.filter(isRead).length / fixtures.length).toBeGreaterThan(0.85);
});

test("real libraries give the same", () => {
  const files = [
    packageFile("jquery/dist/jquery.js"),
    ...sourcesIn(packageFile("rxjs/src/internal/observable")),
  ];
  for (const filename of files) {
    const options = () => ({ filename, rename: distinctNames(), onConflict: "number" });
    expect(expectSameAsBabel(readFileSync(filename, "utf8"), options), filename).toBe(true);
  }
});

test.each([
  ["a.js", "#!/usr/bin/env node @jsx a\nlet a = <b />;", true],
  ["a.js", "\uFEFFlet é = '𝒳', \\u0061 = { é, a };\r\nlet b;\u2028let c;", true],
  ["a.ts", "declare namespace A.B.C { let d; } class E<\n// in\nconst F, /**/out G> {}", true],
  ["a.ts", "class A { m(@d() b, @e c = 1) {} constructor(@f private g) {} }", true],
  ["a.js", "\uFEFF#!/bin/node\nlet a;", false],
  ["a.js", "// @flow\nlet T, f; f<T>(f);", false],
  ["a.js", "let a, b; a<!--b", false],
  ["a.js", "let a; await a; { function f() {} } f();", false],
  ["a.js", "let a: T;", false],
  ["a.js", "let a, a;", false],
  ["a.cjs", "let a; return a;", false],
])("%s: %j", (filename, code, isRead) => {
  expect(expectSameAsBabel(code, () => ({ filename, prefix: "p_" }))).toBe(isRead);
});

const nest =
  (before, middle, after = "") =>
  (depth) =>
    before.repeat(depth) + middle + after.repeat(depth);

/** Each with the extension that it needs. */
const SHAPES = [
  ...[nest("[", "", "]"), nest("(", "a", ")"), nest("{", "", "}"), nest("f(1,", "a", ")")],
  ...[nest("!", "a"), nest("a=", "a"), nest("a=>", "a"), nest("a?b:", "a"), nest("new ", "a")],
  ...[nest("", "a", "+','"), nest("", "a", ".b"), nest("", "a", "()"), nest("a**", "a")],
  ...[nest("if(a)", ";"), nest("if(a)b,c;else ", ";"), nest("if(a){}else ", ";")],
  ...[
    nest("`${", "a", "}`"),
    nest('["]",', "", "]"),
    nest("[/]/,", "", "]"),
    nest("[/*]*/", "", "]"),
  ],
  ...[nest("<a>,", "", "</a>"), nest("<a>it's;", "", "</a>"), nest("<a b={", "a", "}/>")],
  ...[nest("x={a:", "a", "}"), nest("x=class{m(){", "", "}}"), nest("function f(){", "", "}")],
  ...[nest("", "x={}", "in{}"), (depth) => `/${nest("(", "", ")")(depth)}/`],
].map((shape) => ["js", shape]);
for (const type of [
  nest("A<B,", "C", ">"),
  nest("{a:", "A", "}"),
  nest("()=>", "A"),
  nest("", "A", "[]"),
])
  SHAPES.push(["ts", (depth) => `let a: ${type(depth)}`]);

test("oxc survives the deepest of each shape that it is given, on a small stack", () => {
  const cases = SHAPES.flatMap(([extension, shape]) => {
    const isTooDeep = (depth) => mayNestDeeply(shape(depth), extension === "js");
    expect([isTooDeep(50), isTooDeep(5000)], shape(2)).toEqual([false, true]);
    let depth = 50;
    for (let step = 4096; step >= 1; step /= 2) if (!isTooDeep(depth + step)) depth += step;
    return [[`a.${extension}`, shape(depth)]];
  });
  const script = `import oxc from "alphacopy/oxc"; import { readFileSync } from "node:fs";
    for (const [filename, code] of JSON.parse(readFileSync(0))) oxc.reading.parse(code, { filename });`;
  const line = 'ulimit -s 2048; exec "$0" --input-type=module -e "$1"';
  const input = JSON.stringify(cases);
  const { status, signal } = spawnSync("bash", ["-c", line, process.execPath, script], {
    cwd: ROOT,
    input,
  });
  expect([status, signal]).toEqual([0, null]);
});

test("the command goes on with Babel where oxc would crash, or has no room", () => {
  const deep = `let a = ${nest("[", "", "]")(10_000)};`;
  const { run, shell } = project({ "deep.js": deep, "a.js": "let a;" });
  expect(run("deep.js -p p_ --plugin alphacopy/oxc").stdout).toBe(deep.replace("a", "p_a"));
  if (process.platform !== "linux") return;
  expect(shell("ulimit -v 4000000; $A a.js -p p_ --plugin alphacopy/oxc").stdout).toBe("let p_a;");
});

test.each(["oxc", "hermes"])("alphacopy/%s names the package that it lacks", (name) => {
  const { path, shell } = project({ "a.js": "let a;" });
  for (const part of ["dist", "package.json"])
    cpSync(join(ROOT, part), path(`copy/${part}`), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  mkdirSync(path("node_modules"));
  for (const each of new Set(Object.keys(dependencies).map((key) => key.split("/")[0])))
    symlinkSync(packageFile(each), path(`node_modules/${each}`));
  const bin = BIN.replace(ROOT, "copy/");
  const line = `${process.execPath} ${bin} a.js -p p_ --plugin alphacopy/${name}`;
  expect(shell(line, { NODE_PATH: "" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`"npm install -D ${name}-parser"`),
  });
});
