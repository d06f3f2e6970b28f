import { parse, renameSource } from "alphacopy";
import ts from "typescript";
import { expect, test } from "vitest";
import { errorOf } from "../support/trees.js";

test.each([
  "let $d; class $C { m(@$d ...$rest: any[]) { return $rest; } }",
  "let $d; class $C { constructor(@$d() @$d /* c */ ... [$a, $b]: [1, 2]) {} m(@$d ...$r) {} }",
  "\uFEFFlet $d; class $C { m(@$d\n  ...$rest) {} }",
  'type $A = import("m", { assert: { "resolution-mode": "import" } }).T<$A>;',
  "type $T = 1; declare class C { static prototype: $T }",
  'import type $A from "a"; function $A() {}',
  'import $A from "a"; declare module "x" { import A from "b"; const A }',
  "let $d; export default @$d abstract class $A { abstract m(): $A }",
  'enum $A { ["c"] = 2, [`d`] = c, e = $A.d }',
  "let $f: ($asserts) => $asserts is string;",
])("what the compiler reads is renamed: %j", (marked) => {
  const code = marked.replaceAll("$", "");
  expect(ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest).parseDiagnostics).toEqual([]);
  expect(renameSource(code, { prefix: "p_", filename: "a.ts" }).code).toBe(
    marked.replaceAll("$", "p_"),
  );
});

test("a decorated rest parameter is one in the tree, with its place", () => {
  const code = "class C { m(@d\n  ...rest: T) {} }";
  expect(parse(code, { filename: "a.ts" }).program.body[0].body.body[0].params).toMatchObject([
    {
      type: "RestElement",
      decorators: [{ expression: { name: "d" } }],
      argument: { name: "rest", start: 20, end: 24, loc: { start: { line: 2, column: 5 } } },
      typeAnnotation: { type: "TSTypeAnnotation" },
    },
  ]);
});

test.each([
  ["let a; let a;", 1, 12],
  ["let a = ...b;", 1, 9],
  ["class C { m(@d ...a, b) {} }", 1, 16],
  ["class C { m(@d ...a) {} }\nlet b = ;", 2, 9],
  ["class C { abstract m(); }", 1, 11],
  ["var n = 010;\nexport const a = 1;", 1, 9],
  ["with (a) {}\nawait b;", 1, 1],
  ["with (a) {}\nimport.meta;", 1, 1],
  ["with (a) {}\nfunction f() { await b; }", 2, 16],
])("%j is still an error, at %i:%i", (code, line, column) => {
  expect(errorOf(() => parse(code, { filename: "a.ts" }))).toMatchObject({
    code: "syntax",
    place: { line, column },
  });
});
