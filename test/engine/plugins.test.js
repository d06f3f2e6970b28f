import {
  analyze,
  copy,
  copyAndRename,
  defineLanguage,
  definePlugin,
  on,
  parse,
  print,
  renameSource,
} from "alphacopy";
import { describe, expect, test } from "vitest";
import { distinctNames } from "../support/fixtures.js";
import { errorOf, id } from "../support/trees.js";

const plugin = (name, handlers) => definePlugin({ name, handlers });
const withPlugins = (code, ...plugins) => renameSource(code, { prefix: "p_", plugins }).code;

describe("a kind without a handler", () => {
  const tree = {
    type: "ExpressionStatement",
    expression: { type: "Mystery", parts: [{ inner: id("a") }] },
  };

  test("is an error that names it, its place and the remedy", () => {
    expect(errorOf(() => copyAndRename(tree, "p_"))).toMatchObject({
      code: "unknown-kind",
      message: expect.stringMatching(/^At root\.expression: .*Mystery.*definePlugin.*unknownKinds/),
    });
  });

  test("can be declared plain, down into records", () => {
    const { node } = copyAndRename(tree, { prefix: "p_", unknownKinds: "plain" });
    expect(node.expression.parts[0].inner.name).toBe("p_a");
  });
});

test("an unknown field of a known kind is an ordinary child", () => {
  const tree = { type: "ThisExpression", note: id("a") };
  expect(copyAndRename(tree, "p_").node.note.name).toBe("p_a");
  expect(analyze(tree).variables).toHaveLength(1);
});

test("an override can call the built-in handler, or do without it", () => {
  const pure = plugin("pure", {
    CallExpression(node, scope) {
      if (node.callee.name === "lookUp") scope.keepVisible("lookUp reads variables by name");
      if (node.arguments.length > 0) scope.next();
    },
  });
  expect(withPlugins("(a) => lookUp(); (b) => eval(c); (d) => eval();", pure)).toBe(
    "(a) => lookUp(); (b) => eval(c); (p_d) => eval();",
  );
});

test("a later plugin goes before an earlier one, even with a wider key", () => {
  const log = [];
  const note = (name) => (_, scope) => (log.push(name), scope.next());
  const first = plugin("first", { FunctionDeclaration: note("first") });
  const second = plugin("second", [
    on("Function", note("wide")),
    on("FunctionDeclaration", note("exact")),
  ]);
  expect(withPlugins("function f(a) {}", first, second)).toBe("function p_f(p_a) {}");
  expect(log).toEqual(["exact", "wide", "first"]);
  const tied = plugin("tied", { Function() {}, Expression() {} });
  expect(errorOf(() => withPlugins("() => {}", tied)).code).toBe("ambiguous-handler");
});

test("the first mention of a field counts", () => {
  const labels = plugin("labels", {
    CatchClause: (_, scope) => (scope.ignore("param"), scope.next()),
  });
  expect(withPlugins("try {} catch (e) { let f; }", labels)).toBe("try {} catch (e) { let p_f; }");
});

test.each([
  [
    "a misspelt field",
    (_, scope) => scope.declare("params"),
    /no field "params"\. It has: .*param/,
  ],
  [
    "a misspelt option",
    (_, scope) => scope.declare("param", { hoists: "var" }),
    /Unknown option "hoists"/,
  ],
  ["a misspelt option of open", (_, scope) => scope.open({ tags: "var" }), /Unknown option "tags"/],
  ["a field without a name", (_, scope) => scope.refer("start"), /"start" holds 7/],
  ["an exception", (node) => node.a.b, /Cannot read properties/],
  ["a reshape for trees only", (_, scope) => scope.reshape({ tree() {} }), /works on trees only/],
])("%s names the plugin, the kind and the place", (_, CatchClause, cause) => {
  const outer = plugin("outer", { CatchClause: (_, scope) => scope.next() });
  const error = errorOf(() =>
    withPlugins("try {} catch (e) {}", plugin("mine", { CatchClause }), outer),
  );
  expect(error).toMatchObject({
    code: "handler-failed",
    place: { line: 1, column: 8 },
    cause: expect.any(Error),
  });
  expect(error.message).toMatch(/^1:8: The handler of "mine" for CatchClause failed/);
  expect(error.message).toMatch(cause);
});

test("a reshape says how for the tree and for the text", () => {
  const reshape = {
    tree: ({ argument }) => ({ type: "StringLiteral", value: argument.name }),
    text: ({ start, end }, editor) => (
      editor.replace(start, start + 5, '"'),
      editor.replace(end, end, '"')
    ),
  };
  const nameOf = plugin("name-of", { UnaryExpression: (_, scope) => scope.reshape(reshape) });
  const code = "let a = void a;";
  expect(withPlugins(code, nameOf)).toBe('let p_a = "p_a";');
  expect(print(copyAndRename(parse(code), { prefix: "p_", plugins: [nameOf] }).node)).toBe(
    'let p_a = "p_a";',
  );
});

test("the handler table is built once for a list of plugins", () => {
  let reads = 0;
  const aliases = {
    get Any() {
      reads++;
      return ["Name"];
    },
  };
  const language = defineLanguage({ name: "counted", aliases });
  const names = plugin("names", { Any: (_, scope) => scope.pass("text") });
  const run = () =>
    copyAndRename({ type: "Name", text: "a" }, { prefix: "p_", language, plugins: [names] }).node
      .text;
  expect(run()).toBe("p_a");
  const afterFirst = reads;
  expect([run(), reads]).toEqual(["p_a", afterFirst]);
});

describe("a language of its own", () => {
  const [VARIABLE, LAMBDA, APPLY] = [0, 1, 2];
  const lambda = defineLanguage({
    name: "lambda calculus",
    kind: "tag",
    backLinks: ["up"],
    plainKinds: [APPLY],
    isValidName: (name) => /^[a-z]\d*$/.test(name),
    handlers: {
      [VARIABLE]: (_, scope) => scope.pass("name"),
      [LAMBDA]: (_, scope) => (scope.open(), scope.declare("names")),
    },
  });
  const variable = (name) => ({ tag: VARIABLE, name });
  const term = (a, b, c, d) => ({
    tag: APPLY,
    f: { tag: LAMBDA, names: [a, b], body: variable(c) },
    x: variable(d),
  });

  test("may have numeric kinds, bare names and its own rule for names", () => {
    expect(
      copyAndRename(term("x", "y", "x", "x"), { language: lambda, rename: distinctNames() }).node,
    ).toEqual(term("x1", "y1", "x1", "x2"));
    expect(
      errorOf(() => copyAndRename(variable("x"), { language: lambda, prefix: "p_" })).message,
    ).toContain("in lambda calculus");
  });

  test("gets substitution without capture, with back links", () => {
    const tree = term("x", "y", "z", "z");
    tree.x.up = tree;
    const { node } = copyAndRename(tree, { language: lambda, substitute: { z: variable("y") } });
    expect(node).toMatchObject(term("x", "y2", "y", "y"));
    expect(node.x.up).toBe(node);
  });

  class Secret {
    #name;
    #inner;
    constructor(name, inner) {
      [this.#name, this.#inner] = [name, inner];
    }
    get name() {
      return this.#name;
    }
    set name(name) {
      this.#name = name;
    }
    get inner() {
      return this.#inner;
    }
  }

  test.each([false, true])(
    "builds instances with private state, with plainData %s",
    (plainData) => {
      const language = defineLanguage({
        plainData,
        name: "secrets",
        kind: (value) => (value instanceof Secret ? "Secret" : undefined),
        children: () => ["inner"],
        create: (node, copyChild) => new Secret(node.name, copyChild(node.inner)),
        handlers: [on(Secret, (_, scope) => scope.refer("name"))],
      });
      const tree = new Secret("a", new Secret("b"));
      const { node } = copyAndRename(tree, { language, prefix: "p_" });
      expect([node.name, node.inner.name, tree.name, tree.inner.name]).toEqual([
        "p_a",
        "p_b",
        "a",
        "b",
      ]);
      expect(copy(tree, { language }).inner).not.toBe(tree.inner);
    },
  );
});
