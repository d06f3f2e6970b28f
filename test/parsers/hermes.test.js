import { alphaEquivalent, copyAndRename, renameSource } from "alphacopy";
import hermes from "alphacopy/hermes";
import { renameFiles } from "alphacopy/project";
import { FlowVisitorKeys, parse } from "hermes-parser";
import { expect, test } from "vitest";
import { definition } from "../../dist/visitors/index.js";
import { project } from "../support/command.js";
import { distinctNames, fixtures } from "../support/fixtures.js";
import { errorOf } from "../support/trees.js";

const plugins = [hermes];
const FLOW = "// @flow\n";

test("each kind of Hermes has a rule", () => {
  const known = [...definition.plainKinds, ...definition.handlers.flatMap(Object.keys)];
  expect(Object.keys(FlowVisitorKeys).filter((kind) => !known.includes(kind))).toEqual([]);
});

test.each([
  ["const a = 1 as const, b = a as typeof a;", "const a1 = 1 as const, b1 = a1 as typeof a1;"],
  [
    "let a; component C<T>(a: T, b?: T = a, 'c-d' as c: T, e as { f }: T, ...g: T) renders C { return <C a={[a, b, c, f, g]} />; }",
    "let a1; component C1<T1>(a as a2: T1, b as b1?: T1 = a2, 'c-d' as c1: T1, e as { f: f1 }: T1, ...g1: T1) renders C1 { return <C1 a={[a2, b1, c1, f1, g1]} />; }",
  ],
  [
    "export component C() { var v; } export default hook useA(v: C) { return v; }",
    "component C1() { var v1; } export { C1 as C }; export default hook useA1(v2: C1) { return v2; }",
  ],
  [
    "let a; type T = component<P>(a: P, ...b: P) renders? T; type H = hook (a: T) => void;",
    "let a1; type T1 = component<P1>(a: P1, ...b: P1) renders? T1; type H1 = hook (a2: T1) => void;",
  ],
  [
    "type U = 1; type A<T> = T extends Array<infer U> ? U : U;",
    "type U1 = 1; type A1<T1> = T1 extends Array<infer U2> ? U2 : U1;",
  ],
  [
    "type K = 1; type M<const O> = { [K in keyof O | K]?: O[K] };",
    "type K1 = 1; type M1<const O1> = { [K2 in keyof O1 | K1]?: O1[K2] };",
  ],
  [
    "let x; function f(x: mixed): x is 1 {} type G = (x: mixed) => implies x is 1;",
    "let x1; function f1(x2: mixed): x2 is 1 {} type G1 = (x3: mixed) => implies x3 is 1;",
  ],
  [
    "let a, b, E; a = match (a) { { const a, b: const c, ...const r } if (a) => [b, c, r], [E.b, b] as a => a, _ => a };",
    "let a1, b1, E1; a1 = match (a1) { { a: const a2, b: const c1, ...const r1 } if (a2) => [b1, c1, r1], [E1.b, b1] as a3 => a3, _ => a1 };",
  ],
  [
    "let a; interface I {} record R<T> implements I { a: T = a, static b: T = a, m() { return R { a }; } }",
    "let a1; interface I1 {} record R1<T1> implements I1 { a: T1 = a1, static b: T1 = a1, m() { return R1 { a: a1 }; } }",
  ],
  [
    "type T = 1; declare namespace N { declare const a: T; } declare component D(a: T); let b: [a: T];",
    "type T1 = 1; declare namespace N { declare const a: T1; } declare component D(a: T1); let b1: [a: T1];",
  ],
  ["let é = '𝒳' as T, b = { é };", "let é1 = '𝒳' as T, b1 = { é: é1 };"],
])("%s", (input, output) => {
  const options = () => ({ rename: distinctNames() });
  const { code } = renameSource(FLOW + input, { ...options(), plugins });
  expect(code).toBe(FLOW + output);
  if (input.includes("export")) return;
  const { node } = copyAndRename(parse(FLOW + input), options());
  expect(alphaEquivalent(node, parse(code))).toBe(true);
});

test("components and hooks get names that Flow allows", () => {
  const { code } = renameSource("component A() {} hook useB() {}", {
    prefix: "p_",
    plugins,
    filename: "a.js",
  });
  expect(code).toMatch(/^component P_A\(\) {} hook use[A-Z_]\w*B\(\) {}$/);
});

test("a hook stays one in the files that import it", async () => {
  const { path } = project({
    "a.js": "export hook useA() {}",
    "b.js": "import { useA } from './a.js';",
  });
  const options = { prefix: "p_", exports: "rename", conventions: false, plugins };
  const { files } = await renameFiles([path()], options);
  expect(files.map(({ code }) => code.match(/\w*use\w+/)[0])).toEqual(["useP_A", "useP_A"]);
});

test.each(["keyof", "renders", "unknown", "hook", "implies"])(
  "a type or guard is not called %s",
  (word) => {
    const input = `${FLOW}type T = 1; function f(a: T): a is T[] {}`;
    const rename = ({ name }) => (name === "f" ? name : word);
    const { code } = renameSource(input, { rename, onConflict: "number", plugins });
    expect(alphaEquivalent(parse(input), parse(code))).toBe(true);
  },
);

test.each(fixtures.filter(({ filename, error }) => /\.[cm]?jsx?$/.test(filename) && !error))(
  "$title gives the same text when it is marked as Flow",
  ({ input, filename, options }) => {
    const marked = input.startsWith("#!") ? input : FLOW + input;
    const rename = (plugins) => renameSource(marked, { ...options(), filename, plugins }).code;
    expect(rename(plugins)).toBe(rename([]));
  },
);

test("a part can be selected", () => {
  const options = { plugins, select: "A", suffix: "2", variables: "top-level", duplicate: true };
  expect(renameSource(`${FLOW}\n// It.\ncomponent A(b: B) {}\n`, options).code).toBe(
    `${FLOW}\n// It.\ncomponent A(b: B) {}\n\n// It.\ncomponent A2(b: B) {}\n`,
  );
});

test("a syntax error has its place, and suggests Hermes where that is missing", () => {
  const failing = (plugins) =>
    errorOf(() => renameSource(`${FLOW}'éé' as T; let = = 1;`, { filename: "a.js", plugins }));
  expect(failing([]).message).toMatch(/^a\.js:2:.*alphacopy\/hermes/);
  expect(failing(plugins)).toMatchObject({ code: "syntax", place: { line: 2, column: 18 } });
  expect(failing(plugins).message).not.toContain("hermes");
});

test("the command takes it, beside TypeScript", () => {
  const { run, all } = project({
    "a.js": "let a = b as T;",
    "b.ts": "let a = <T>b;",
    "c.js": "a as (",
  });
  expect(run("c.js -p p_ --plugin alphacopy/hermes").stderr).toMatch(/c\.js:1:\d+: [^]*> 1 \|/);
  run("a.js b.ts -p p_ --write --plugin alphacopy/hermes");
  expect(all()).toMatchObject({ "a.js": "let p_a = b as T;", "b.ts": "let p_a = <T>b;" });
});
