/** The conventions in maps, parts, subtrees and projects, and with or without the text at hand. */
import { copyAndRename, parse, print, renameSource } from "alphacopy";
import { describe, expect, test } from "vitest";
import { project } from "../../support/command.js";
import { execute } from "../../support/execute.js";
import { describeKept, fixtures } from "../../support/fixtures.js";

const cases = fixtures.filter(({ title }) => title.startsWith("conventions/"));

describe("the search of the text hides nothing that the tree shows", () => {
  /** As `\u0061`, the second letter of each word that is no keyword in the fixtures. */
  const escaped = (code) =>
    code.replace(
      /(?<!["@/'-])\b(use[A-Z]\w+|exports|define|mock|hoisted|angular|controller)\b(?!["/])/g,
      (word) => word.replace(/./g, (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`),
    );
  const NAMES = ["v", "useV", "V", "exports", "require", "vi", "gql", "mockV"];

  test.each(cases)("$title", ({ input, filename }) => {
    const namings = [{ prefix: "p_" }, ...NAMES.map((name) => ({ rename: () => name }))];
    for (const code of new Set([input, escaped(input)])) {
      const tree = parse(code, { filename });
      for (const naming of namings) {
        const options = { ...naming, filename, onConflict: "number" };
        const { renamed, kept } = renameSource(code, options);
        expect(copyAndRename(tree, options)).toMatchObject({ renamed, kept });
      }
    }
  });
});

test.each(cases)("without the conventions, $title has none", ({ input, filename }) => {
  const options = { prefix: "p_", filename, conventions: false };
  const { renamed, kept } = renameSource(input, options);
  expect(renamed.filter(({ name, newName }) => newName.slice(1) !== `_${name}`)).toEqual([]);
  expect(kept.filter(({ reason }) => !["global", "jsx-factory"].includes(reason))).toEqual([]);
});

test.each([
  ["function useCount() { useState(); }", { useCount: "count" }, "hook"],
  ["function total() {} const A = () => <b>{total()}</b>;", { total: "useTotal" }, "hook"],
  ["const Cart = () => <b />;", { Cart: "cart" }, "component"],
  ["(function (o) { o.a = 1; })({});", { o: "exports" }, "Node"],
  ['define([], (load) => load("a"));', { load: "require" }, "RequireJS"],
  ["var Lib; window.Lib;", { Lib: "Library" }, "global object"],
  ["(_a) => 1;", { _a: "a" }, "underscore"],
])("a map is obeyed in %s, with a warning", (code, rename, word) => {
  const { renamed, warnings } = renameSource(code, { rename, filename: "a.jsx" });
  expect(renamed.map(({ newName }) => newName)).toEqual(Object.values(rename));
  expect(warnings).toMatchObject([
    { code: "broken-convention", message: expect.stringContaining(word) },
  ]);
});

test("a map that follows the conventions gets no warning", () => {
  const code = "const Cart = (_a) => <b>{useCount()}</b>, useCount = () => useState();";
  const rename = { Cart: "Basket", _a: "_b", useCount: "useTotal" };
  expect(renameSource(code, { rename, filename: "a.jsx" }).warnings).toEqual([]);
});

test("a subtree goes by what it shows", () => {
  const [hook] = parse("function useCount(_a) { return useState(useBase(start)); }").program.body;
  expect(print(copyAndRename(hook, "p_").node, { compact: true })).toBe(
    "function useP_Count(_p_a){return useState(useP_Base(p_start));}",
  );
});

describe("a selected part goes by the whole file", () => {
  const part = (code, options) =>
    renameSource(code, { prefix: "p_", filename: "a.jsx", ...options });

  test("in how a name is spelled", () => {
    const code = "function Empty() { return null; }\nconst Rule = () => <hr />;";
    expect(part(code, { select: "Empty" }).code).toContain("function P_Empty()");
    expect(part(code, { select: "Empty", duplicate: true }).code).toContain("function P_Empty()");
  });

  test("in which of its inner names are kept", () => {
    const code = 'function Cart(prices) {}\napp.controller("Cart", Cart);';
    expect(part(code, { select: "Cart" }).code).toContain("function p_Cart(prices)");
  });

  test("but a top-level name binds only the original, unless the part shows the need", () => {
    const code = "var Lib = {};\nwindow.Lib.a = 1;";
    expect(part(code, { select: "Lib" }).code).toContain("var p_Lib");
    expect(part(code, { select: "Lib", duplicate: true }).code).toContain("var p_Lib");
    expect(describeKept(part(code, { lines: [1, 2] }).kept)).toBe("Lib:global-object");
  });
});

test("a property of the global object keeps a variable of another script", () => {
  const page = {
    "a.js": "var Lib = 1, other = 2;",
    "b.js": "console.log(globalThis.Lib, other);",
  };
  const { run, all } = project(page);
  expect(run(". -p p_ --shared-globals --write").stderr).toContain('kept "Lib"');
  expect(all()["a.js"]).toBe("var Lib = 1, p_other = 2;");
  expect(execute(Object.values(all()).join("\n"))).toEqual(["[1,2]"]);
});
