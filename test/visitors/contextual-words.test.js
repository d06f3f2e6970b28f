/** A word that is a keyword in some places only must not become a name in one of those. */
import { alphaEquivalent, parse, renameSource } from "alphacopy";
import ts from "typescript";
import { expect, test } from "vitest";

const WORDS = [
  ...Array.from({ length: ts.SyntaxKind.LastKeyword + 1 }, (_, kind) => kind)
    .slice(ts.SyntaxKind.FirstContextualKeyword)
    .map(ts.tokenToString),
  ..."opaque proto mixins checks source target meta _ bool mixed empty".split(" "),
];

const TYPESCRIPT = [
  "let X; X as any;",
  "let X; X satisfies 1, 2;",
  "let X; X as any as 1 ? 2 : 3;",
  "let X; if (1) X as 1 + 1;",
  "let X; X in {}; X instanceof X;",
  "let X; for (X of []); for (X in {}); for (X as any of []); for (X as any; ; );",
  "let X; [X as 1, X satisfies 1, X!, X<1>, X<1>(), <1>X];",
  "let X; X\n{}",
  "let X; X\nclass A {}",
  "let X; X\nfunction f() {}",
  "let X; X\nlet b",
  "let X; export default X as 1;",
  "let X; export default X\nclass A {}",
  "let X; export { X }; export { X as b };",
  "export let X;",
  "export type X = 1;",
  "for (using X of []); for (const X of []);",
  "{ using X = null; }",
  "for (using X = null; ; );",
  "async () => { await using X = null; for (await using X of []); };",
  "namespace X { export type A = 1; } let a: X.A;",
  "namespace X { export interface A {} } class B implements X.A {} interface C extends X.A {}",
  "namespace X { export let a; } import b = X.a; let c: typeof X.a;",
  "import X = N.a;",
  "import X = require('m');",
  "import type X = require('m');",
  "import X from 'm';",
  "import X, { a } from 'm';",
  "import type X from 'm';",
  "import { X } from 'm';",
  "import { type X } from 'm';",
  "import { type as X } from 'm';",
  "import * as X from 'm'; let a: X.A;",
  "import X from 'm'; let a: X, b: X[], c: X<1>, d: X extends 1 ? 2 : 3;",
  "enum X { a } let b: X.a, c: X;",
  "type X = 1; let a: X, b: [X, X?], c: () => X, d: { [k in X]: X };",
  "type X<A> = 1;",
  "interface X {} class A implements X {}",
  "class X {} let a: X; class B extends X {}",
  "function f<X>(a: X) {}",
  "class A<X extends 1, in B> {}",
  "class A<in X extends 1> {}",
  "type A<X = 1> = X;",
  "type A = { [X in 1 as X]: X };",
  "type A = 1 extends infer X extends 1 ? X : 1;",
  "function f(X): X is 1 {}",
  "function f(X): asserts X is 1 {}",
  "function f(X): asserts X {}",
  "type A = (X: 1, b: typeof X) => 1;",
  "type A = (X) => 1;",
  "class A { constructor(X, b) {} m(@d X) {} }",
  "let X; class A { @X m() {} @X.a() n; }",
  "let a = X => 1, b = async X => 1, c = 1 ? X => 1 : 2;",
];

const FLOW = [
  "type X = 1; let a: X, b: X[], c: (X) => X, d: { [X]: X, ...X };",
  "import X from 'm'; let a: X, b: X.A;",
  "import type X from 'm';",
  "import typeof X from 'm';",
  "import { type X } from 'm';",
  "import { X } from 'm';",
  "import X, { a } from 'm';",
  "class X {} let a: X, b: typeof X; class B implements X {}",
  "let X; let b: typeof X, c: typeof X.a;",
  "function f<X>(a: X) {}",
  "type A = (X: 1) => 1;",
  "let X; X\nclass A {}",
  "let X; X\nlet b",
  "let X; X\nf()",
  "let X; X in {}; X instanceof X; (X: 1);",
];

const complaintsOfTsc = (code) =>
  ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest).parseDiagnostics.length;

/** The kinds of all the compiler's nodes, which show a keyword where a name should be. */
function shapeOf(code) {
  const kinds = [];
  const visit = (node) => void (kinds.push(node.kind), ts.forEachChild(node, visit));
  visit(ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest));
  return kinds.join();
}

function misreadWords(code, filename) {
  const before = parse(code, { filename });
  const rename = (word) =>
    renameSource(code, { filename, rename: { X: word }, onConflict: "number" }).code;
  return WORDS.filter((word) => {
    let output;
    try {
      output = rename(word);
    } catch (error) {
      return error.code !== "invalid-name";
    }
    try {
      if (!alphaEquivalent(before, parse(output, { filename }))) return true;
    } catch {
      return true;
    }
    if (!filename.endsWith(".ts")) return false;
    return complaintsOfTsc(output) > 0 || shapeOf(output) !== shapeOf(rename("Y"));
  });
}

test.each(TYPESCRIPT)("TypeScript: %j", (code) => {
  expect(complaintsOfTsc(code)).toBe(0);
  expect(misreadWords(code, "a.ts")).toEqual([]);
});

test.each(FLOW)("Flow: %j", (code) => {
  expect(misreadWords(`// @flow\n${code}`, "a.js")).toEqual([]);
});

test("such a word is still a name where it is harmless", () => {
  const code = "let a; f(a as 1); (a as 1).b;";
  expect(renameSource(code, { filename: "a.ts", rename: { a: "type" } }).code).toBe(
    "let type; f(type as 1); (type as 1).b;",
  );
});
