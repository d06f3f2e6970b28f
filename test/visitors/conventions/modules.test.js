/** Test runners and module loaders. */
import { readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";
import { transformSync } from "@babel/core";
import { copyAndRename, parse, print } from "alphacopy";
import jestHoist from "babel-plugin-jest-hoist";
import * as lexer from "cjs-module-lexer";
import jscodeshift from "jscodeshift";
import requirejs from "requirejs";
import { expect, test } from "vitest";
import { project } from "../../support/command.js";
import { packageFile } from "../../support/packages.js";
import { agrees } from "./agrees.js";

test("Vitest runs the mock", async () => {
  async function run(code) {
    const { path } = project({ "mail.js": 'export const send = () => "real";', "a.js": code });
    return (await import(path("a.js"))).default;
  }
  const code = `import { vi } from "vitest";
    import { send } from "./mail.js";
    const { answer } = vi.hoisted(() => ({ answer: "mock" }));
    vi.mock("./mail.js", () => ({ send: () => answer }));
    export default send();`;
  expect(await agrees(run, code, "a.js")).toBe("mock");
});

/** The lines that the statements came from, in their new order. */
function hoisted(code) {
  const options = { configFile: false, ast: true, code: false, plugins: [jestHoist] };
  const { body } = transformSync(code, options).ast.program;
  return body.flatMap(
    (statement) => (statement.declarations?.[0] ?? statement).loc?.start.line ?? [],
  );
}

test("Jest hoists the same", async () => {
  const code = `const mockSend = jest.fn(), coverage = load();
    const limit = 3;
    jest.mock("./mail", () => ({ send: (text) => mockSend(text, limit, coverage) }));`;
  expect(await agrees(hoisted, code, "a.js")).toEqual([2, 3, 1]);
  await agrees(hoisted, code, "a.js", { prefix: "mock" });
  await agrees(hoisted, code, "a.js", { prefix: "p_", variables: "all" });
});

test.each([
  ["(function (exports) { exports.area = 1; })(exports);", ["area"]],
  ['(function (exports) { exports["area"] = 1; })(exports);', ["area"]],
  ['((exports) => Object.defineProperty(exports, "area", { value: 1 }))(exports);', ["area"]],
  ["(function (module) { module.exports.area = 1; })(module);", ["area"]],
  ["(function (module, a) { module.exports = { a }; })(module);", ["a"]],
  ["let wide, tall; module.exports = { wide , tall };", ["wide", "tall"]],
  ["let a, b, c; module.exports = {\n  a // first\n, b /* , */\n, c\n};", ["a", "b", "c"]],
  ['((require) => { module.exports = require("./a"); })(require);', ["./a"]],
  ['((require) => { module.exports = { ...require("./a") }; })(require);', ["./a"]],
  ['function __exportStar() {} __exportStar(require("./a"), exports);', ["./a"]],
  ["exports.a = 1; (function (ports) { ports.http = 80; })({});", ["a"], { prefix: "ex" }],
])("Node finds the same exports in %j", async (code, expected, options) => {
  await lexer.init();
  const found = (text) => Object.values(lexer.parse(text)).flat();
  expect(await agrees(found, code, "a.js", options)).toEqual(expected);
});

test.each([
  ["Babel", (code) => print(copyAndRename(parse(code), "p_").node)],
  [
    "recast",
    (code) => jscodeshift(copyAndRename(jscodeshift(code).get().node, "p_").node).toSource(),
  ],
])("Node finds the same exports in a tree of %s, once printed", async (_, rename) => {
  await lexer.init();
  const code = "let a, b, c; module.exports = {\n  a /* first */\n, b , c };";
  expect(lexer.parse(rename(code)).exports).toEqual(["a", "b", "c"]);
  expect(rename(code)).toContain("/* first */");
});

const LOADER = readFileSync(packageFile("requirejs/require.js"), "utf8");

/** The modules that RequireJS asks for, as it would in a browser. */
function loaded(code) {
  const [asked, jobs] = [[], []];
  const context = createContext({ setTimeout: (job) => jobs.push(job) });
  runInContext(LOADER, context);
  context.require.load = (loader, name) => {
    asked.push(name);
    runInContext(name === "main" ? code : "define({});", context);
    loader.completeLoad(name);
  };
  context.require(["main"]);
  for (const job of jobs) job();
  return asked;
}

test("RequireJS loads the same", async () => {
  const code = 'define(function (require) { var cart = require("cart"); });';
  expect(await agrees(loaded, code, "a.js", { suffix: "_s" })).toEqual(["main", "cart"]);
});

test("RequireJS's optimizer finds the same dependencies of a UMD module", async () => {
  const parse = await new Promise((resolve) =>
    requirejs.tools.useLib((load) => load(["parse"], resolve)),
  );
  const code = `(function (define) {
    define(["cart"], function (cart) {});
  })(typeof define === "function" && define.amd ? define : function () {});`;
  expect(await agrees((text) => parse.findDependencies("a.js", text), code, "a.js")).toEqual([
    "cart",
  ]);
});
