import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as typescriptEstree from "@typescript-eslint/typescript-estree";
import * as acorn from "acorn";
import { defineLanguage, definePlugin, parse, renameSource } from "alphacopy";
import { describe, expect, test } from "vitest";
import { project } from "../support/command.js";
import { ROOT } from "../support/packages.js";
import { errorOf } from "../support/trees.js";

/** Each line is a node, whose words with a `$` are names. */
function linesLanguage(more) {
  const toLine = ({ 0: text, index }) => ({
    type: "Line",
    names: text.match(/(?<=\$)[\w-]+/g) ?? [],
    start: index,
    end: index + text.length,
  });
  return defineLanguage({
    name: "lines",
    parse: (code) => [...code.matchAll(/.+/g)].map(toLine),
    handlers: { Line: (_, scope) => scope.declare("names") },
    ...more,
  });
}
const renameLines = (code, more) =>
  renameSource(code, { prefix: "p_", language: linesLanguage(more) }).code;

describe("a name in its node's text", () => {
  test("is found as a whole word, also in a list", () => {
    expect(renameLines("$a ba $b $a\nab $b")).toBe("$p_a ba $p_b $p_a\nab $p_b");
  });

  test("is not guessed", () => {
    expect(errorOf(() => renameLines("\na $a"))).toMatchObject({
      code: "handler-failed",
      place: { line: 2 },
    });
  });

  test("may be found and written by `spelling`", () => {
    const language = linesLanguage({
      parse: (code) => ({ type: "Line", names: [code.slice(1).toLowerCase()] }),
      spelling: (node, field, index, code) => ({
        start: 1,
        end: code.length,
        write: (name) => name.toUpperCase(),
      }),
    });
    expect(renameSource("$AB", { prefix: "p_", language }).code).toBe("$P_AB");
  });
});

test("the output of another language is checked", () => {
  const renaming = () => renameSource("$a", { suffix: "!", language: linesLanguage() });
  expect(errorOf(renaming).code).toBe("unsafe-rename");
});

const throwing = (error) => () => {
  throw error;
};

test.each([
  [undefined, "invalid-option", 'has no "parse"'],
  [() => undefined, "syntax", "No parser of lines takes this text."],
  [async () => [], "handler-failed", "gave a promise"],
  [() => null.a, "handler-failed", 'The parser of "lines" failed'],
  [throwing({ message: "No.", offset: 3 }), "syntax", "2:2: No."],
  [throwing({ message: "No. (2:1)", loc: { line: 2, column: 1 } }), "syntax", "2:2: No."],
  [
    throwing({ message: "No.", location: { start: { offset: 3 }, end: { offset: 4 } } }),
    "syntax",
    "2:2: No.",
  ],
  [throwing("No."), "syntax", "No."],
  [
    function deep() {
      return [deep()];
    },
    "too-deep",
    "nested too deeply",
  ],
])("a parser's failure %#", (parse, code, words) => {
  expect(errorOf(() => renameLines("a\nbc", { parse }))).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

describe("a plugin's parser", () => {
  const withAcorn = (code) => acorn.parse(code, { ecmaVersion: "latest", sourceType: "module" });

  test("is asked by its extensions, the last first, and may decline", () => {
    const asked = (filename) => {
      const names = [];
      const plugins = [["a", [".X.js"]], ["b"], ["c", [".y"]], ["d"]].map(([name, extensions]) =>
        definePlugin({ name, extensions, parse: () => void names.push(name) }),
      );
      expect(renameSource("let a", { prefix: "p_", filename, plugins }).code).toBe("let p_a");
      return names.join("");
    };
    expect(["f.js", "f.x.js", "f.y", undefined].map(asked)).toEqual(["db", "adb", "cdb", "dcba"]);
  });

  test.each([
    ["start and end", withAcorn],
    ["range", (code) => typescriptEstree.parse(code, { range: true })],
  ])("may give %s alone", (_, parse) => {
    const plugins = [definePlugin({ name: "other", parse })];
    const code = "import { a } from 'm';\nexport const b = { a };";
    for (const options of [{}, { lines: [2, 2], duplicate: true }]) {
      const rename = (more) => renameSource(code, { prefix: "p_", ...options, ...more });
      expect(rename({ plugins }).code).toBe(rename({}).code);
    }
    expect(renameSource(code, { prefix: "p_", plugins })).toEqual(renameSource(code, "p_"));
  });

  test("may read a part of the text, and shift its ranges", () => {
    const plugin = definePlugin({
      name: "fenced",
      parse: (code) => withAcorn(code.slice(4)),
      range: ({ start, end }) => [start + 4, end + 4],
    });
    const { code, renamed } = renameSource("---\nlet a = { a }", {
      prefix: "p_",
      plugins: [plugin],
    });
    expect([code, renamed[0].place]).toEqual(["---\nlet p_a = { a: p_a }", { line: 2, column: 5 }]);
  });

  test("cannot misplace a name with wrong offsets", () => {
    const plugins = [definePlugin({ name: "bytes", parse: (code) => withAcorn(` ${code}`) })];
    expect(errorOf(() => renameSource("let a = 1", { prefix: "p_", plugins })).code).toBe(
      "handler-failed",
    );
  });

  test("has its errors known to the command", () => {
    const library = pathToFileURL(join(ROOT, "dist/src/index.js"));
    const { run } = project({
      "src/a.x": "let a = do {};",
      "x.mjs": `import { parse } from "${library}";
        export default { name: "x", extensions: [".x"], parse: (code, { filename }) => parse(code, { filename }) };`,
    });
    const { stdout, stderr } = run("src -p p_ --plugin x.mjs --json");
    expect(stdout).toContain('"syntax"');
    expect(stdout + stderr).toContain("Name it with --parser-plugin.");
  });
});

describe("parserPlugins", () => {
  const HACK = ["pipelineOperator", { proposal: "hack", topicToken: "%" }];

  test.each([
    ["let a = do { let a = 1; a };", ["doExpressions"], "let p_a = do { let p_a = 1; p_a };"],
    ["let a = a |> f(%, <b />);", [HACK], "let p_a = p_a |> f(%, <b />);"],
    ["let a = { b: a }, c = <A />;", ["estree"], "let p_a = { b: p_a }, p_c = <A />;"],
    ["@a.b().c class A {}", ["decorators-legacy"], "@a.b().c class p_A {}"],
    ["let a = b satisfies C;", ["typescript"], "let p_a = b satisfies C;"],
  ])("%s", (code, parserPlugins, output) => {
    expect(renameSource(code, { prefix: "p_", filename: "a.js", parserPlugins }).code).toBe(output);
  });

  test("are advised, and checked", () => {
    expect(errorOf(() => parse("a = do {}")).message).toBe(
      `1:5: This syntax needs the plugin "doExpressions" of Babel's parser. Name it with the option "parserPlugins".`,
    );
    expect(errorOf(() => parse("a", { parserPlugins: ["pipelineOperator"] })).code).toBe(
      "invalid-option",
    );
  });

  test("have a flag", () => {
    const { run } = project({ "a.js": "let a = do { a |> f(%) };" });
    const flags = ["--parser-plugin", "doExpressions", "--parser-plugin", JSON.stringify(HACK)];
    expect(run(["a.js", "-p", "p_", ...flags]).stdout).toBe("let p_a = do { p_a |> f(%) };");
    expect(run("a.js -p p_ --parser-plugin [1").status).toBe(2);
  });
});
