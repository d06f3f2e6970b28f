import { transformSync } from "@babel/core";
import compiler from "babel-plugin-react-compiler";
import { Linter } from "eslint";
import hooksLint from "eslint-plugin-react-hooks";
import refresh from "react-refresh/babel";
import { expect, test } from "vitest";
import { agrees } from "./agrees.js";

const transform = (code, filename, plugin) =>
  transformSync(code, {
    filename,
    configFile: false,
    parserOpts: { plugins: ["jsx"] },
    plugins: [plugin],
  }).code;

/** The line of each function that is compiled, and how much of it is memoised. */
function compiled(code, filename) {
  const seen = [];
  const logEvent = (_, { kind, fnLoc, memoSlots }) =>
    seen.push([kind, fnLoc.start.line, memoSlots]);
  transform(code, filename, [compiler, { logger: { logEvent } }]);
  return seen;
}

function refreshed(code, filename) {
  const output = transform(code, filename, [refresh, { skipEnvCheck: true }]);
  const count = (word) => output.split(word).length - 1;
  return { components: count("$RefreshReg$("), signatures: count("$RefreshSig$(") };
}

function linted(code) {
  const config = {
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
    plugins: { hooks: hooksLint },
    rules: { "hooks/rules-of-hooks": "error", "hooks/exhaustive-deps": "error" },
  };
  return new Linter().verify(code, config).map(({ line, ruleId }) => `${line} ${ruleId}`);
}

const COUNTER = `import { memo, useEffect, useState } from "react";
import * as Store from "./store.js";
function useCount() { const [count, setCount] = useState(0); return [count, setCount]; }
export function Counter({ step }) {
  const [count, setCount] = useCount();
  useEffect(() => { setCount(step); }, []);
  return <b>{count}</b>;
}
export const Total = () => <i>{Store.useTotal()}</i>;
export default memo(({ text }) => <u>{text}</u>);`;

const NAMINGS = [undefined, { prefix: "_" }, { prefix: "$", suffix: "X" }];

test.each(NAMINGS)("React Compiler compiles the same with %j", async (options) => {
  expect(await agrees(compiled, COUNTER, "a.jsx", options)).toHaveLength(4);
});

test.each(NAMINGS)("Fast Refresh registers the same with %j", async (options) => {
  expect(await agrees(refreshed, COUNTER, "a.jsx", options)).toEqual({
    components: 4,
    signatures: 3,
  });
});

test.each(NAMINGS)("the hooks lint finds the same with %j", async (options) => {
  expect(await agrees(linted, COUNTER, "a.jsx", options)).toEqual(["6 hooks/exhaustive-deps"]);
});

const HELPERS = `const row = (text) => <li>{text}</li>;
function total() { return 1; }
export function List({ open, text }) { return <ul>{open && total()}{row(text)}</ul>; }`;

test("a plain function becomes no component and no hook", async () => {
  await agrees(compiled, HELPERS, "a.jsx", { prefix: "My" });
  expect(await agrees(linted, HELPERS, "a.jsx", { prefix: "useMy" })).toEqual([]);
});
