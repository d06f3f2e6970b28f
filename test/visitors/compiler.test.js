import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, readSources, renameSources } from "../support/compiler.js";
import { fixtures } from "../support/fixtures.js";
import { packageFile, ROOT, sourcesIn } from "../support/packages.js";

const ISOLATED = { isolatedModules: true, verbatimModuleSyntax: true };

test.each([
  ["its usual options", {}],
  ["isolatedModules and verbatimModuleSyntax", ISOLATED],
])("rxjs with distinct names has the same diagnostics and exports under %s", (_, options) => {
  const original = readSources(sourcesIn(packageFile("rxjs/src")));
  const { sources, renamed, kept } = renameSources(original);
  expect(sources.size).toBe(251);
  expect(kept / renamed).toBeLessThan(0.02);
  const expected = compile(original, options);
  expect(expected.exports.length).toBeGreaterThan(500);
  expect(compile(sources, options)).toEqual(expected);
});

test("the TypeScript fixtures have the same diagnostics and exports with distinct names", () => {
  // In the one left out, the compiler must see into the imported module to know that it has no
  // value.
  const chosen = fixtures.filter(
    ({ filename }) => /\.[cm]?tsx?$/.test(filename) && !filename.startsWith("type-import-hides"),
  );
  const original = new Map(
    chosen.map(({ title, input }) => [join(ROOT, "fixtures", title), input]),
  );
  const options = {
    ...ISOLATED,
    experimentalDecorators: true,
    noUnusedLocals: false,
    moduleDetection: 3,
  };
  expect(compile(renameSources(original).sources, options)).toEqual(compile(original, options));
});

test("the comparison notices a wrong rename", () => {
  const name = join(ROOT, "fixtures/wrong.ts");
  const of = (code) => compile(new Map([[name, code]]));
  expect(of("export const a = 1, b = p_a;")).not.toEqual(of("export const a = 1, b = a;"));
  expect(of("export const p_a = 1;")).not.toEqual(of("export const a = 1;"));
});
