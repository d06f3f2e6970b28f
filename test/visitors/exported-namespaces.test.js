import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, renameSources } from "../support/compiler.js";
import { fixtures } from "../support/fixtures.js";
import { ROOT } from "../support/packages.js";

const { input } = fixtures.find(({ filename }) => filename === "exported-namespaces-of-types.mts");
const USER = `import * as all from "./shapes.js";
import Circle = all.Shapes.Circle;
import Part = all.Merged.Inner.Part;
import Size = all.Valued.Size;
export let uses: [Circle, Part, Size];`;

test.each([{}, { isolatedModules: true }, { verbatimModuleSyntax: true }])(
  "aliases of the types in an exported namespace compile as before under %j",
  (options) => {
    const original = new Map([
      [join(ROOT, "fixtures/shapes.ts"), input],
      [join(ROOT, "fixtures/user.ts"), USER],
    ]);
    const expected = compile(original, options);
    if (!options.verbatimModuleSyntax) expect(expected.diagnostics).toEqual([]);
    expect(compile(renameSources(original).sources, options)).toEqual(expected);
  },
);
