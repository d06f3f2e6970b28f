import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "@babel/core";
import { copy, copyAndRename, parse, print, renameSource } from "alphacopy";
import { copyPath } from "alphacopy/babel";
import jscodeshift from "jscodeshift";
import { describe, expect, test } from "vitest";
import { project } from "../support/command.js";
import { packageFile } from "../support/packages.js";
import { errorOf } from "../support/trees.js";

const require = createRequire(import.meta.url);
const traverse = require("@babel/traverse").default;

describe("the Babel plugin", () => {
  const run = (code, options, ...later) =>
    transformSync(code, {
      plugins: [[require.resolve("alphacopy/babel"), options], ...later],
      configFile: false,
    });

  test("the plugins that follow see the new scopes", () => {
    const seen = [];
    const inspect = () => ({
      visitor: {
        Scopable({ scope }) {
          const bindings = Object.entries(scope.bindings);
          seen.push(bindings.map(([name, { references }]) => `${name}:${references}`).join(" "));
        },
        Program: { exit: ({ scope }) => void seen.push(Object.keys(scope.globals).join()) },
      },
    });
    const { code, metadata } = run(
      "export const a = 1; const f = (b) => a + b + b + c;",
      { prefix: "p_" },
      inspect,
    );
    expect(code).toBe(
      "const p_a = 1;\nexport { p_a as a };\nconst p_f = p_b => p_a + p_b + p_b + c;",
    );
    expect(seen).toEqual(["p_a:2 p_f:0", "p_b:2", "c"]);
    expect(metadata.alphacopy.renamed.map(({ newName }) => newName)).toEqual(["p_a", "p_f", "p_b"]);
  });

  test("the TypeScript plugin after it still drops the imports that are only types", () => {
    const { code } = run(
      'import { A, b } from "m"; export const c: A = b;',
      { prefix: "p_" },
      "@babel/plugin-transform-typescript",
    );
    expect(code).toBe('import { b as p_b } from "m";\nconst p_c = p_b;\nexport { p_c as c };');
  });

  const ours = (options) => [require.resolve("alphacopy/babel"), { prefix: "p_", ...options }];
  const transform = (code, plugins, settings) =>
    transformSync(code, { plugins, configFile: false, compact: true, ...settings });
  const inBothOrders = (code, other) =>
    [transform(code, [ours(), other]), transform(code, [other, ours()])].map(({ code }) => code);

  test.each(["enter", "exit"])("renames once if another replaces the program on %s", (phase) => {
    const replace = ({ types }) => ({
      visitor: {
        Program: {
          [phase](path, state) {
            if (state.isDone) return;
            state.isDone = true;
            path.replaceWith(types.program(path.node.body));
          },
        },
      },
    });
    expect(inBothOrders("let a;", replace)).toEqual(["let p_a;", "let p_a;"]);
  });

  test("renames each file, and once for each time that it is listed", () => {
    const plugins = [ours(), [...ours({ prefix: "q_" }), "second"]];
    const codes = ["let a;", "let b;"].map((code) => transform(code, plugins).code);
    expect(codes).toEqual(["let q_p_a;", "let q_p_b;"]);
  });

  test.each([
    ["a built import", ({ template }) => template.statement.ast`import log from "m";`],
    ["a parsed import", () => parse('import log from "m";').program.body[0]],
    ["a constant", ({ template }) => template.statement.ast`const log = require("m");`],
  ])("keeps the name of %s that another plugin adds in pre()", (_, build) => {
    const adding = (api) => ({
      pre: (file) => void file.path.unshiftContainer("body", build(api)),
      visitor: { NullLiteral: (path) => void path.replaceWith(api.types.identifier("log")) },
    });
    for (const code of inBothOrders("let a = null;", adding)) {
      expect(code).toMatch(/^(import|const) log\b.*;let p_a=log;$/);
    }
    expect(transform("", [ours(), adding]).metadata.alphacopy).toMatchObject({
      kept: [{ name: "log", reason: "generated" }],
      warnings: [],
    });
  });

  test.each([
    ["a.d.ts", "interface A {} export const b: A;"],
    ["a.ts", "export const a = [], b = 1; let c;"],
  ])("reads the name %s as renameSource does", (filename, code) => {
    const parserOpts = { plugins: [["typescript", { dts: filename === "a.d.ts" }]] };
    const { kept } = transform(code, [ours()], { filename, parserOpts }).metadata.alphacopy;
    const reasons = (list) => list.map(({ name, reason }) => [name, reason]);
    expect(kept).toHaveLength(2);
    expect(reasons(kept)).toEqual(reasons(renameSource(code, { prefix: "p_", filename }).kept));
  });

  test("a misspelt option is refused", () => {
    expect(() => run("a", { prefx: "p_" })).toThrow('Unknown option "prefx"');
  });
});

describe("copyPath", () => {
  /** Copies the statement labelled `from` for the place of the one labelled `to`. */
  function move(code, options) {
    const paths = {};
    traverse(parse(code), {
      LabeledStatement: (path) => void (paths[path.node.label.name] = path),
    });
    return () => print(copyPath(paths.from.get("body"), paths.to, options).node, { compact: true });
  }

  test("avoids bindings, globals, types and its own earlier copies, and nothing else", () => {
    const copyOnce = move("type T = 1; from: { let a, g, T, own; } function f(a) { to: g(); }");
    expect([copyOnce(), copyOnce()]).toEqual(["{let a2,g2,T2,own;}", "{let a3,g3,T3,own2;}"]);
  });

  test("refuses a second default export", () => {
    let statement;
    traverse(parse("export default function f() {}"), {
      ExportDefaultDeclaration: (path) => void (statement = path),
    });
    expect(errorOf(() => copyPath(statement, statement)).message).toContain("one default export");
  });

  test("knows the strictness of its source", () => {
    const code = "from: { (function () { { function f() {} } f; }); } to: ;";
    expect(move(code, "p_")()).toContain("}}p_f;");
    expect(move(`"use strict"; ${code}`, "p_")()).toContain("}}f;");
  });

  test.each(["k", "this", "arguments"])("refuses to change what %s means", (name) => {
    const error = errorOf(move(`function f(k) { from: ${name}; } function g(k) { to: ; }`));
    expect(error).toMatchObject({
      code: "conflict",
      message: expect.stringContaining(`"${name}" means`),
    });
    expect(move(`function f(k) { from: ${name}; () => { to: ; } }`)()).toBe(`${name};`);
  });
});

describe("jscodeshift", () => {
  test("runs the transform with our options", () => {
    const { path } = project({
      "a.ts": "export const a  =  1, b = { a }, keep_1 = 2; // a\nfunction f() {}\n",
      "b.js": 'function g(c) { eval("c"); }\n',
    });
    const flags = ["--prefix=p_", "--rename=b=box", "--keep=keep_*", "--keep-function-names=true"];
    const args = [
      packageFile("jscodeshift/bin/jscodeshift.js"),
      "-t",
      require.resolve("alphacopy/jscodeshift"),
      path(),
      "--fail-on-error",
      ...flags,
    ];
    const output = execFileSync(process.execPath, args, { encoding: "utf8" });
    expect(readFileSync(path("a.ts"), "utf8")).toBe(
      "const p_a  =  1, box = { a: p_a }; export { p_a as a, box as b }; export const keep_1 = 2; // a\nfunction f() {}\n",
    );
    expect(output).toContain('1:12 kept "c": a direct `eval` can see it');
  });

  const SOURCE = `// Adds up.
function sum( a,b ) {
  const list = [ 'x',   // first
                 "y" ];
  return a+b  /* odd */ + list.length;
}
class Box {
  open() {
    go();
  }
}
`;

  test("a plain copy prints as its original", () => {
    expect(jscodeshift(copy(jscodeshift(SOURCE).get().node)).toSource()).toBe(SOURCE);
  });

  test("a renamed copy keeps its layout and comments at another indentation", () => {
    const root = jscodeshift(SOURCE);
    const { node } = copyAndRename(root.find(jscodeshift.FunctionDeclaration).get().node, "p_");
    root.find(jscodeshift.ExpressionStatement).insertBefore(node);
    const expected = SOURCE.slice(0, SOURCE.indexOf("class"))
      .replace(/\b(sum|a|b|list)\b/g, "p_$1")
      .replace(/^(?=.)/gm, "    ");
    expect(root.toSource()).toContain(expected);
    expect(root.toSource()).toContain(SOURCE.slice(0, SOURCE.indexOf("class")));
  });
});
