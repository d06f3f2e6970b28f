import { copyAndRename, definePlugin, parse, print, renameSource } from "alphacopy";
import fc from "fast-check";
import { expect, test } from "vitest";
import { execute } from "../support/execute.js";
import { distinctNames } from "../support/fixtures.js";
import { isValid, programs } from "../support/programs.js";
import { deepFreeze } from "../support/trees.js";

const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) };

const validPrograms = programs.filter(isValid);

const behavesTheSame = (naming) =>
  fc.property(validPrograms, (code) => {
    expect(execute(renameSource(code, naming()).code)).toEqual(execute(code));
  });

const NAMINGS = {
  "distinct names": () => ({ rename: distinctNames() }),
  "one name for all": () => ({ rename: () => "v", onConflict: "number" }),
  "some names moved onto others": () => {
    let count = 0;
    return {
      rename: () => ["a", undefined, "b", "c", undefined][count++ % 5],
      onConflict: "number",
    };
  },
};

test.each(Object.keys(NAMINGS))("programs behave the same with %s", (name) => {
  fc.assert(behavesTheSame(NAMINGS[name]), SETTINGS);
});

test.each(Object.keys(NAMINGS))(
  "the frozen input is unchanged, and tree and text agree, with %s",
  (name) => {
    const agrees = fc.property(validPrograms, (code) => {
      const tree = deepFreeze(parse(code));
      const { node } = copyAndRename(tree, NAMINGS[name]());
      expect(print(node)).toBe(print(parse(renameSource(code, NAMINGS[name]()).code)));
      expect(print(tree)).toBe(print(parse(code)));
    });
    fc.assert(agrees, { ...SETTINGS, numRuns: SETTINGS.numRuns / 4 });
  },
);

test.each([
  ["a switch that hides its discriminant", { SwitchStatement: (_, scope) => scope.open() }],
  [
    "a var that does not hoist",
    { VariableDeclaration: (_, scope) => scope.declare("declarations") },
  ],
  ["block functions that do not hoist", { Program: (_, scope) => scope.assume({ strict: true }) }],
  ["a `with` that is overlooked", { WithStatement() {} }],
])("the property catches a planted fault: %s", (name, handlers) => {
  const plugins = [definePlugin({ name, handlers })];
  const result = fc.check(
    behavesTheSame(() => ({ rename: distinctNames(), plugins })),
    { ...SETTINGS, numRuns: 3000, endOnFailure: true },
  );
  expect(result.errorInstance?.name).toBe("AssertionError");
});
