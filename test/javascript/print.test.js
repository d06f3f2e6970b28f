import { readFileSync } from "node:fs";
import { parse as parseWithBabel } from "@babel/parser";
import * as t from "@babel/types";
import { copyAndRename, parse, print } from "alphacopy";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { fixtures } from "../support/fixtures.js";
import { packageFile, sourcesIn } from "../support/packages.js";
import { deepFreeze, errorOf, id } from "../support/trees.js";

const LAYOUT = /^(start|end|loc|extra|errors|shorthand|\w*[cC]omments)$/;
const MODES = [{}, { compact: true }, { retainLines: true }];

/** The oracle: every field of a parsed tree but for layout, with none of print's own allowances. */
function essence(tree) {
  return JSON.stringify(tree, (field, value) => {
    while (value?.type === "TSParenthesizedType") value = value.typeAnnotation;
    return LAYOUT.test(field) ? undefined : value;
  });
}

/** The tree as a builder would make it: nothing tells where the parentheses were. */
function asBuilt(tree) {
  const isHint = /^(start|end|loc|extra)$/;
  return JSON.parse(JSON.stringify(tree), (field, value) => {
    if (isHint.test(field)) return undefined;
    return value?.type === "TSParenthesizedType" ? value.typeAnnotation : value;
  });
}

function expectRoundTrip(code, filename, { modes = MODES, change = (tree) => tree } = {}) {
  const read = (text) => parse(text, { filename });
  const expected = essence(read(code));
  const tree = deepFreeze(change(read(code)));
  for (const options of modes) {
    const printed = print(tree, options);
    if (essence(read(printed)) !== expected) expect.fail(`${filename} became ${printed}`);
  }
}

describe.each([
  ["a.ts", 'class C {\n  list(@Query("page") page: number = 1) {}\n}'],
  ["a.ts", "class C {\n  constructor(@A private b = 1, @C {\n    d\n  }: E = f) {}\n}"],
  ["a.ts", "<number> (a + b) * 10;"],
  ["a.ts", "<A> (b ? c : d);"],
  ["a.ts", "<A> (() => b);"],
  ["a.ts", "<(<T>(x: T) => T)> g;"],
  ["a.ts", "declare class C { static prototype: C; }"],
  ["a.ts", "class C { m(@d ...rest: E[]) {} }"],
  ["a.ts", 'type A = import("m", { assert: {} }).B;'],
  ["a.ts", "f?.<T>();"],
  ["a.ts", "(f<T>)();"],
  ["a.ts", "(a < b) > (c, d);"],
  ["a.ts", "type A = B | (C extends D ? E : F) | (G | H);"],
  ["a.js", 'declare export * as ns from "m";'],
  ["a.js", "([a: string, b?: number, ...c: D]) => a;"],
  ["a.js", "type A = (?() => B) | (C | D)[E] | 1n;"],
  ["a.js", "((a = b): C);"],
  ["a.js", "a && (b && c), (d, e);"],
  ["a.js", '("use strict");'],
  ["a.js", "if (a) if (b) c;else d;else e;"],
])("%s: %s", (filename, code) => {
  test("is printed as it was", () => {
    expect(print(parse(code, { filename })).replace(/\s+/g, "")).toBe(code.replace(/\s+/g, ""));
  });
  test("reads back, also when built", () => {
    expectRoundTrip(code, filename);
    expectRoundTrip(code, filename, { change: asBuilt });
  });
});

test("what only TypeScript would take for a call gets parentheses", () => {
  expectRoundTrip("f((a < b), c > (d, e));", "a.ts");
  expectRoundTrip("< <T>(x: T) => T>g", "a.ts");
});

test("assert stays assert and with stays with, in silence", () => {
  const warn = vi.spyOn(console, "warn");
  const code = `import a from "a" assert { type: "json" };
export * from "b" with { type: "json" };
export { c } from "c" assert { type: "json" };`;
  expect(print(copyAndRename(parse(code), "p_").node)).toBe(code.replace("a from", "p_a from"));
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

test("every fixture reads back", () => {
  for (const { input, filename } of fixtures) expectRoundTrip(input, filename);
});

test.each([
  ["rxjs/src", /\.ts$/, 251],
  ["graphql15", /\.js\.flow$/, 145],
])("every file of %s reads back", (folder, pattern, count) => {
  const files = sourcesIn(packageFile(folder), pattern);
  expect(files).toHaveLength(count);
  files.forEach((file, index) => {
    const modes = [MODES[0], MODES[1 + (index % 2)]];
    expectRoundTrip(readFileSync(file, "utf8"), file, { modes });
  });
});

const OPERATORS = `$ + a;a * $;$ ** a;$ < a;a > $;a && $;$ ?? a;$ ? a : b;a ? $ : b;a = $;$, a;-$;$.a
$?.a;$();new $();$\`a\`;() => $;{ a: $ };class extends $ {}`;
const TYPES = "$ | A;A | $;$ & A;A & $;$[];$[A];() => $;<T>() => $;A<$>";

test.each([
  ["a.ts", "$", `${OPERATORS};$ as T;<T>$;$!;$<T>;$?.<T>();(a): T => $`],
  ["a.js", "/* @flow */ $", `${OPERATORS};$: T;$<T>();<a b={$} />`],
  ["a.ts", "<$>a", `${TYPES};keyof $;$ extends A ? B : C;A extends $ ? B : C;[$?];new () => $`],
  ["a.js", "/* @flow */ (a): $ => b", `${TYPES};?$;$?.[A];{ [$]: A };[$]`],
])("operators nest in any way in %s: %s", (filename, outermost, forms) => {
  const nests = fc.array(fc.constantFrom(...forms.split(/[;\n]/)), { maxLength: 4, minLength: 2 });
  const readsBack = (nest) => {
    const code = [...nest, "z"].reduce(
      (outer, form) => outer.replace("$", () => `(${form})`),
      outermost,
    );
    try {
      parse(code, { filename });
    } catch {
      fc.pre(false);
    }
    expectRoundTrip(code, filename, { change: asBuilt, modes: MODES.slice(0, 2) });
  };
  fc.assert(fc.property(nests, readsBack), { seed: 1, numRuns: 400 });
});

describe("a fragment", () => {
  test("may be any node of the fixtures, but for the text between a template's holes", () => {
    const refused = new Set();
    for (const { input, filename } of fixtures) {
      t.traverseFast(parse(input, { filename }), (node) => {
        try {
          print(node);
        } catch (error) {
          refused.add(`${node.type} ${error.code}`);
        }
      });
    }
    expect([...refused]).toEqual(["TemplateElement unprintable"]);
  });

  test("needs none of what stood around it", () => {
    const statements =
      "await a;yield b;super.c(this.#d,new.target);break e;continue;return import.meta;";
    const file = parse(`class A extends B { #d; async *m() { e: for (;;) { ${statements} } } }`);
    const { body } = file.program.body[0].body.body[1].body.body[0].body.body;
    expect(print(body, { compact: true })).toBe(statements);
    expect(body.map((each) => print(each, { compact: true })).join("")).toBe(statements);
  });

  test("may use await and yield as names", () => {
    expect(print(parse("await(a); yield[b];").program.body)).toBe("await(a);\nyield[b];");
  });

  test("keeps what the generator leaves to its parent", () => {
    const file = parse("#!/bin/node\nclass A { m(@b c?: D) {} n = 1 }", { filename: "a.ts" });
    const members = file.program.body[0].body.body;
    expect(print(members[0].params[0])).toMatch(/^@b\s+c\?: D$/);
    expect(print(members, { compact: true })).toBe("m(@b c?:D){}n=1;");
    expect(print(file.program)).toMatch(/^#!\/bin\/node\n/);
  });
});

const statement = (expression) => t.expressionStatement(expression);
const call = (callee) => t.callExpression(callee, []);
const number = (value) => ({ type: "NumericLiteral", value });
const element = (...children) =>
  t.jsxFragment(t.jsxOpeningFragment(), t.jsxClosingFragment(), children);

test.each([
  ["console.log()", call(id("console.log"))],
  ["this.a", t.memberExpression(id("this"), id("a"))],
  ["(-1).a", t.memberExpression(number(-1), id("a"))],
  ["let a;let a;", [...parse("let a").program.body, ...parse("let a").program.body]],
  [
    "[a]=b",
    { ...t.assignmentExpression("=", id("a"), id("b")), left: t.arrayExpression([id("a")]) },
  ],
  ["<>&#123;a&#125; &#38;lt; &</>", element(t.jsxText("{a}"), t.jsxText(" &lt; &"))],
  [
    "if(a){if(b)c;}else d;",
    t.ifStatement(id("a"), t.ifStatement(id("b"), statement(id("c"))), statement(id("d"))),
  ],
  ["a()", { ...call(id("a")), note: { type: "of a tool" } }],
])("a built tree is printed as %s", (code, tree) => {
  expect(print(tree, { compact: true })).toBe(code);
});

test.each([
  ["a name that is an operation", t.binaryExpression("*", id("a + b"), id("c")), /parses/],
  ["a keyword for a name", statement(id("if")), /does not parse/],
  [
    "a template that ends early",
    t.templateLiteral([{ type: "TemplateElement", value: { raw: "`+`" } }], []),
    /parses as a BinaryExpression/,
  ],
  [
    "a comment that ends early",
    t.program([t.addComment(statement(id("a")), "leading", "*/ b; /*")]),
    /another "body"/,
  ],
  ["the same in a fragment", t.addComment(statement(id("a")), "leading", "*/ b; /*"), /one node/],
  ["a missing child", { type: "IfStatement", test: id("a") }, /malformed/],
  [
    "a field that the generator skips",
    parse("({ m(): A %checks { return a; } })"),
    /^1:4: .*"predicate"/,
  ],
])("%s is refused", (_, tree, message) => {
  expect(errorOf(() => print(tree))).toMatchObject({
    code: "unprintable",
    message: expect.stringMatching(message),
  });
});

test("text that does not parse is traced to its node", () => {
  const tree = parse("a;\n\nf(b, c);", { filename: "a.js" });
  tree.program.body[1].expression.arguments[1].name = "class";
  expect(errorOf(() => print(tree)).message).toMatch(/^a\.js:3:\d+: .*does not parse/);
});

test("a cycle is an error", () => {
  const tree = t.unaryExpression("-", id("a"));
  tree.argument = tree;
  expect(errorOf(() => print(tree)).code).toBe("cycle");
});

test("a pipeline is printed, unless it has a topic whose spelling the tree lacks", () => {
  const read = (code, options) =>
    parseWithBabel(code, { plugins: [["pipelineOperator", options]] });
  expect(print(read("a |> b", { proposal: "fsharp" }))).toBe("a |> b;");
  const hack = read("a |> f(^^)", { proposal: "hack", topicToken: "^^" });
  expect(errorOf(() => print(hack))).toMatchObject({
    code: "unprintable",
    message: expect.stringMatching(/^1:8: .*topicToken/),
  });
});
