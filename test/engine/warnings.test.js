import { analyze, copyAndRename, definePlugin, parse, renameSource } from "alphacopy";
import { expect, test } from "vitest";

const withKey = (key) => ({ plugins: [definePlugin({ name: "mine", handlers: { [key]() {} } })] });

test.each([
  ["Identifer", "Identifier"],
  ["identifier", "Identifier"],
  ["Fucntion", "Function"],
  ["BinaryExpresion", "BinaryExpression"],
  ["TsAsExpression", "TSAsExpression"],
])("the handler key %s gets a warning that suggests %s", (key, meant) => {
  const warnings = [
    { code: "unknown-handler", message: expect.stringContaining(`mean ${meant}?`) },
  ];
  expect(renameSource("let a;", withKey(key)).warnings).toEqual(warnings);
  expect(copyAndRename(parse("let a;"), withKey(key)).warnings).toEqual(warnings);
  expect(analyze(parse("let a;"), withKey(key)).warnings).toEqual(warnings);
});

test.each(["Identifier", "Function", "Property", "LetExpression", "MatchStatement"])(
  "the handler key %s is a known kind or a new one",
  (key) => expect(renameSource("0;", withKey(key)).warnings).toEqual([]),
);

test("a new kind may be near a known one, if the tree has it", () => {
  expect(copyAndRename({ type: "Identifiers" }, withKey("Identifiers")).warnings).toEqual([]);
});

test("a substitute for a name that is only declared gets a warning", () => {
  const substitute = { a: "1", b: "2", c: "3" };
  expect(renameSource("(a) => a; (a, b) => b; b;", { substitute })).toMatchObject({
    code: "(a) => a; (a, b) => b; 2;",
    warnings: [{ code: "unused-substitute", place: { line: 1, column: 2 } }],
  });
});
