import { readFileSync } from "node:fs";
import { copyAndRename, renameSource } from "alphacopy";
import svelte from "alphacopy/svelte";
import { parse, print } from "svelte/compiler";
import { describe, expect, test } from "vitest";
import { differenceIn } from "../support/svelte.js";

const filename = "App.svelte";
const rename = (code, options = { prefix: "p_" }) =>
  renameSource(code, { ...options, filename, plugins: [svelte] });
const reasonsOf = (kept) => kept.map(({ name, reason }) => `${name}:${reason}`).join(" ");

const cases = readFileSync(new URL("../../fixtures/svelte.cases", import.meta.url), "utf8")
  .split(/\n(?==== )/)
  .map((text) => {
    const [, title, json = '{"prefix":"p_"}', before, kept = "", after] =
      /^=== (.*?)(?: (\{".*))?\n([^]*?)^---(?: kept (.*))?\n([^]*)/m.exec(text);
    return { title, options: JSON.parse(json), before, kept, after };
  });

describe.each(cases)("$title", ({ options, before, kept, after }) => {
  test("as text", () => {
    const result = rename(before, options);
    expect(result.code).toBe(after);
    expect(reasonsOf(result.kept)).toBe(kept);
  });

  test("with a byte-order mark and CRLF", () => {
    const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    expect(rename(windows(before), options).code).toBe(windows(after));
  });

  test("compiles alike with a name for each variable", () => {
    let count = 0;
    const { code, renamed } = rename(before, { rename: () => `v${++count}` });
    expect(differenceIn(before, code, filename, renamed)).toBeUndefined();
  });

  test("compiles alike where all variables ask for one name", () => {
    const { code, renamed } = rename(before, { rename: () => "Same", onConflict: "number" });
    expect(differenceIn(before, code, filename, renamed)).toBeUndefined();
  });

  test.skipIf(before.includes("generics"))("as a tree of Svelte's own", () => {
    const { node } = copyAndRename(parse(before, { modern: true }), {
      variables: "declared",
      ...options,
      plugins: [svelte],
    });
    const words = (root) => print(root).code.match(/[\w$]+/g);
    expect(words(node)).toEqual(words(parse(after, { modern: true })));
  });
});

test("the judge sees a name that is left behind, and a prop that has changed", () => {
  const before = "<script>export let a, b;</script>{a}";
  for (const after of [
    "<script>export let a, b;</script>{b}",
    "<script>export let c, b;</script>{c}",
  ])
    expect(differenceIn(before, after, filename, [{ name: "a", newName: "c" }])).toBeDefined();
});

test("the variables of both scripts are at the top level", () => {
  const code =
    "<script module>let a;</script><script>let b;</script>{#each [] as c}{a}{b}{c}{/each}";
  const { renamed } = rename(code, { prefix: "p_", variables: "top-level" });
  expect(renamed.map(({ name }) => name)).toEqual(["a", "b"]);
});

test("a map may rename an accessor, whose public name stays", () => {
  const { code, warnings } = rename("<script>export function a() {}</script>", {
    rename: { a: "b" },
  });
  expect(code).toBe("<script>function b() {} export { b as a };</script>");
  expect(warnings).toMatchObject([{ code: "broken-convention" }]);
});

test("a map may not turn a rune into a store", () => {
  expect(() => rename("<script>let a, b = $state();</script>", { rename: { a: "state" } })).toThrow(
    expect.objectContaining({ code: "conflict" }),
  );
});

test("a substitute spells out a shorthand, and is refused where it cannot be a tag", () => {
  expect(rename("<p {a} class:a></p>", { substitute: { a: "b.c" } }).code).toBe(
    "<p a={b.c} class:a={b.c}></p>",
  );
  expect(() => rename("<A />", { substitute: { A: "b" } })).toThrow("not the tag of a component");
  expect(() => rename("<A />", { substitute: { A: "b()" } })).toThrow("Only a name");
});

test("React's conventions do not hold", () => {
  expect(rename("<script>import { useId } from 'a'; useId();</script><p></p>").kept).toEqual([]);
});

test("generics that have not been parsed keep what they mention", () => {
  const code = '<script lang="ts" generics="T extends Row">type Row = 1; let a: T;</script>';
  const options = { prefix: "p_", variables: "declared", plugins: [svelte] };
  const { kept } = copyAndRename(parse(code, { modern: true }), options);
  expect(reasonsOf(kept)).toBe("Row:svelte-unread");
});

describe("blocks in other languages", () => {
  const script = "<script>let used, store, other;</script>";
  test.each([
    ['<template lang="pug">\n+if("used")\n  p {$store} < {\n</template>', "used store"],
    ['<template lang="pug">\ninclude ./a.pug\n</template>', "used store other"],
    ['<template src="./a.html"></template>', "used store other"],
    ['<script module lang="coffee">f = -> used</script>', "used"],
    ['<style lang="scss">// {\n$used: 1; @mixin a($b) { top: $b }</style>', ""],
  ])("%j keeps %j", (block, names) => {
    const { code, kept } = rename(script + block);
    expect(kept.map(({ name }) => name).join(" ")).toBe(names);
    expect(kept.every(({ reason }) => reason === "svelte-unread")).toBe(true);
    expect(code.endsWith(block)).toBe(true);
  });

  test('lang="typescript" is TypeScript', () => {
    expect(rename('<script lang="typescript">let a: 1;</script>{a!}').code).toBe(
      '<script lang="typescript">let p_a: 1;</script>{p_a!}',
    );
  });
});

test.each([
  ["<p>\n</p>\n<script>\n  let a = ;\n</script>", 4, 11],
  ["<script>let a;</script>\r\n<p>{a +}</p>", 2, 8],
  ["\uFEFF<p></div>", 1, 4],
])("a syntax error in %j is at %i:%i", (code, line, column) => {
  expect(() => rename(code)).toThrow(
    expect.objectContaining({ code: "syntax", place: { filename, line, column } }),
  );
});

test("reports have the places of names in markup", () => {
  const { renamed } = rename("\n{#each [] as a, i}{/each}");
  expect(renamed.map(({ name, place }) => [name, place.line, place.column])).toEqual([
    ["a", 2, 14],
    ["i", 2, 17],
  ]);
});

test("a module with runes needs no compiler", () => {
  const before =
    "export const box = $state({}); let state = $state(0); class A { #b = $derived(state); }";
  const options = { filename: "a.svelte.js", prefix: "p_", variables: "all" };
  const { code, renamed } = renameSource(before, options);
  expect(renamed.map(({ name }) => name)).toEqual(["box", "state", "A"]);
  expect(differenceIn(before, code, options.filename, renamed)).toBeUndefined();
});
