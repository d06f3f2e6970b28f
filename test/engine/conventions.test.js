import { definePlugin, renameSource } from "alphacopy";
import { expect, test } from "vitest";
import { errorOf } from "../support/trees.js";

const tool = definePlugin({
  name: "tool",
  appliesTo: (_root, _options, code) => code.includes("tool("),
  conventions: {
    signal: { message: "the tool wants a $ first", fit: (name) => name.replace(/^\$?/, "$") },
    entry: { message: "the tool looks for this name" },
  },
  handlers: {
    CallExpression({ callee, arguments: [signal, entry] }, scope) {
      if (callee.name !== "tool") return scope.next();
      scope.restrict(signal.name, { convention: "signal" });
      scope.restrict(entry.name, { convention: "entry" });
    },
  },
});
const CODE = "let $a, main, b; tool($a, main);";
const rename = (options, code = CODE) => renameSource(code, { ...options, plugins: [tool] });

test("a convention spells a name, or keeps it and says why", () => {
  expect(rename({ prefix: "p_" })).toMatchObject({
    code: "let $p_$a, main, p_b; tool($p_$a, main);",
    kept: [{ name: "main", reason: "entry", message: "the tool looks for this name" }],
    warnings: [],
  });
  expect(rename({ rename: () => "v", onConflict: "number" }).code).toBe(
    "let $v, main, v; tool($v, main);",
  );
});

test("a map is obeyed, with a warning for each rule that it breaks", () => {
  expect(rename({ rename: { $a: "$b" } }).warnings).toEqual([]);
  expect(rename({ rename: { $a: "x", main: "y" } })).toMatchObject({
    code: "let x, y, b; tool(x, y);",
    warnings: [
      {
        code: "broken-convention",
        message: expect.stringContaining("wants a $"),
        place: { column: 5 },
      },
      { code: "broken-convention", message: expect.stringContaining("looks for this name") },
    ],
  });
});

test("a name that a convention keeps never gives way to another", () => {
  expect(rename({ rename: { b: "main" }, onConflict: "number" }).code).toContain(
    "let $a, main, main2;",
  );
  expect(errorOf(() => rename({ avoid: ["main"] })).message).toContain("looks for this name");
});

test("a plugin that does not apply is left out", () => {
  expect(rename({ prefix: "p_" }, "let a; tool (a, a);").code).toBe("let p_a; tool (p_a, p_a);");
});

test("a function chooses the convention once all is known, also whether the variable is read", () => {
  const called = new Set();
  const role = {
    convention: (name, { isRead }) => (called.has(name) || !isRead ? "x" : undefined),
  };
  const late = definePlugin({
    name: "late",
    conventions: { x: { message: "it stays" } },
    handlers: {
      VariableDeclarator({ id }, scope) {
        scope.restrict(id.name, role);
        scope.next();
      },
      CallExpression: ({ callee }) => void called.add(callee.name),
    },
  });
  expect(renameSource("let a, b, c; b = a; c();", { prefix: "p_", plugins: [late] }).code).toBe(
    "let p_a, b, c; b = p_a; c();",
  );
});
