import { describe, expect, test } from "vitest";
import { copy, lines } from "../support/copying.js";

const FILES = {
  "lib/named.js": "exports.one = () => 1;\nexports.two = () => exports.one() + 1;\n",
  "lib/whole/index.js": "module.exports = function () { return 3; };\nmodule.exports.four = 4;\n",
  "lib/literal.js":
    "const five = 5;\nmodule.exports = { six: 6, five, seven() { return this.six + 1; } };\n",
  "lib/data.json": '{ "eight": 8 }',
  "lib/a.js": lines(
    "'use strict';",
    "const { basename } = require('path'), unused = require('fs');",
    "const named = require('./named');",
    "const whole = require('./whole');",
    "const { five, six } = require('./literal');",
    "const seven = require('./literal').seven();",
    "const { eight } = require('./data');",
    "const nine = 9;",
    "function f() { return [named.two(), whole(), whole.four, five, six, seven, eight, nine, basename('a/b')]; }",
    "module.exports = { f, nine };",
  ),
};
const VALUES = [2, 3, 4, 5, 6, 7, 8, 9, "b"];

describe.each(["import", "copy"])("with dependencies: %s", (dependencies) => {
  test.each(["to/b.js", "to/b.mjs"])("from CommonJS into %s", async (destination) => {
    const { code, run, error } = await copy(FILES, `lib/a.js → ${destination}`, {
      select: "f",
      dependencies,
    });
    expect(error).toBeUndefined();
    expect(code).not.toContain("unused");
    if (dependencies === "copy") expect(code.match(/\.\.\/[^']*/g)).toEqual(["../lib/data.json"]);
    expect(await run("m.f()")).toEqual(VALUES);
  });
});

test("a new file keeps the source's style and mode", async () => {
  const files = {
    "a.js":
      "'use strict'\nconst { sep } = require('path')\nexports.k = 1\nexports.f = () => exports.k + sep\n",
  };
  expect((await copy(files, "a.js → to/b.js", "f")).code).toBe(
    lines(
      "'use strict'",
      "",
      "const { sep } = require('path')",
      "const { k } = require('../a')",
      "",
      "const f = () => k + sep",
      "",
      "module.exports = { f }",
    ),
  );
});

test.each([
  [
    "const { join } = require('path');\nmodule.exports = { join };\n",
    "const { join, sep } = require('path');",
  ],
  ["exports.join = 1;\n", "exports.f = f;"],
  ["module.exports = function () {};\nmodule.exports.join = 1;\n", "module.exports.f = f;"],
])("the destination %j keeps its exports", async (own, expected) => {
  const files = {
    "a.js": "const { sep } = require('path');\nconst f = () => sep.length;\nmodule.exports = f;\n",
    "b.js": own,
  };
  const { code, run } = await copy(files, "a.js → b.js", "f");
  expect(code).toContain(expected);
  expect(await run("[m.default.f(), !!m.default.join]")).toEqual([1, true]);
});

test("a variable that changes after it was exported is not imported", async () => {
  const files = { "a.js": "let n = 0;\nconst f = () => ++n;\nmodule.exports = { n, f };\n" };
  const { run, codes } = await copy(files, "a.js → b.js", "f");
  expect(codes).toEqual(["own-state"]);
  expect(await run("[m.f(), m.f()]")).toEqual([1, 2]);
});

test("a variable that is exported as it is declared", async () => {
  const files = {
    "a.js": "var app = (exports = module.exports = {});\napp.n = 1;\nexports.m = 2;\n",
  };
  expect(await (await copy(files, "a.js → b.mjs", "app")).run("m.default")).toEqual({ n: 1, m: 2 });
});

test("what the source requires from the destination is read once that has exported it", async () => {
  const files = {
    "a.js": "const { k } = require('./b');\nexports.f = () => k;",
    "b.js": "exports.k = 1;",
  };
  expect(await (await copy(files, "a.js → b.js", "f")).run("m.f()")).toBe(1);
});

test("a late require stays where it is", async () => {
  const files = {
    "k.js": "module.exports = 1;",
    "a.js": "exports.f = () => [require('./k'), require.resolve('./k').length > 0];",
  };
  expect(await (await copy(files, "a.js → to/b.js", "f")).run("m.f()")).toEqual([1, true]);
});

test("an ES module goes into CommonJS if it needs no other", async () => {
  const files = {
    "c.cjs": "module.exports = 3;",
    "a.mjs":
      'import path, { sep } from "node:path"; import c from "./c.cjs";\nexport const k = 1;\nexport const f = () => [k, c, path.sep === sep];',
  };
  expect((await copy(files, "a.mjs → b.cjs", "f")).error).toMatch(
    /^uncopyable a.mjs:3:25: "k" comes from ".\/a.mjs", which is an ES module/,
  );
  const { code, run } = await copy(files, "a.mjs → b.cjs", { select: "f", dependencies: "copy" });
  expect(code).toMatch(/^"use strict";/);
  expect(await run("m.f()")).toEqual([1, 3, true]);
});

test("a default import that tools disagree on is not turned into a require", async () => {
  const files = {
    "c.cjs": "exports.__esModule = true; exports.default = 1;",
    "a.js": 'import c from "./c.cjs"; export const f = c;',
  };
  expect((await copy(files, "a.js → b.cjs", "f")).error).toMatch(
    /^uncopyable a.js:1:43: "c" comes from/,
  );
});

test("a change of mode, and a script that becomes a module, get a warning", async () => {
  const files = {
    "a.mjs": "export const f = (o) => { o.a = 1; };",
    "b.cjs": "let z;",
    "c.js": "var z;",
  };
  expect((await copy(files, "a.mjs → b.cjs", "f")).codes).toEqual(["strictness"]);
  expect((await copy(files, "a.mjs → c.js", "f")).codes).toEqual(["becomes-module"]);
});
