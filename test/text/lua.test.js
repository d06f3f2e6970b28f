import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { renameSource } from "alphacopy";
import fc from "fast-check";
import fengari from "fengari";
import { expect, test } from "vitest";
import language from "../../examples/lua.js";
import { project } from "../support/command.js";
import { distinctNames } from "../support/fixtures.js";
import { ROOT } from "../support/packages.js";
import { errorOf } from "../support/trees.js";

const { lua, lauxlib, lualib, to_luastring } = fengari;
const PLUGIN = `--plugin ${join(ROOT, "examples/lua.js")}`;

/** What a program passes to `log`. */
function run(code) {
  const state = lauxlib.luaL_newstate();
  lualib.luaL_openlibs(state);
  const logged = [];
  lua.lua_register(state, to_luastring("log"), () => {
    logged.push(lua.lua_tojsstring(state, 1) ?? lua.lua_type(state, 1));
    return 0;
  });
  if (lauxlib.luaL_dostring(state, to_luastring(code)))
    throw new Error(lua.lua_tojsstring(state, -1));
  return logged;
}

const NAMINGS = {
  "distinct names": () => ({ rename: distinctNames() }),
  "one name for all": () => ({ rename: () => "v", onConflict: "number" }),
};

const PROGRAMS = [
  "x = 1 local x = x + 1 local x = x * 10 log(x) log(_G.x)",
  "local function f(n) return n < 2 and 1 or n * f(n - 1) end log(f(5))",
  "f = 7 local f = function() return f end log(f())",
  "local a = 1 local function get() return a end local a = 2 log(get() + a * 10)",
  "local i = 3 for i = i, i + 1 do log(i) end for i, k in ipairs({ i, 9 }) do log(i + k) end",
  "local n, done = 0, true repeat local done = n > 1 n = n + 1 until done log(n)",
  "local t = { t = 1 } function t:m(k) local s = self return s.t + k end log(t:m(2))",
  "local k = 'a' local t = { k = 1, [k] = 2 } goto k ::k:: log(t.k + t.a * 10)",
  "local c = false if c then local c = 1 elseif not c then local c = 2 log(c) else log(c) end",
  "local l = log do local _ENV = { a = 4 } local b = 1 l(a + b) end",
  "local function f(a, a, ...) return a end log(f(1, 2)) local e = 'é𝒳' log(e)",
];

test.each(Object.keys(NAMINGS))("programs do the same with %s", (naming) => {
  for (const program of PROGRAMS) {
    const { code } = renameSource(program, { language, ...NAMINGS[naming]() });
    expect(code).not.toBe(program);
    expect(run(code), code).toEqual(run(program));
  }
});

const name = fc.constantFrom("a", "b", "c");
const { block } = fc.letrec((tie) => {
  const text = (write) => fc.tuple(name, name, tie("block")).map((parts) => write(...parts));
  return {
    block: fc.array(tie("statement"), { maxLength: 3 }).map((all) => all.join("\n")),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(name, name).map(([x, y]) => `local ${x} = ${y} * 2 + 1 log(${x}) ${y} = ${y} + 1`),
      text((x, y, body) => `for ${x} = ${y}, ${y} + 1 do ${body} log(${x}) end`),
      text((x, y, body) => `do local function f(${x}) ${body} log(${y}) end f(${y}) end`),
      text((x, y, body) => `repeat ${body} until log(${x} + ${y}) or true`),
      text((x, y, body) => `if ${x} > ${y} then ${body} else log(${x}) end`),
    ),
  };
});

test.each(Object.keys(NAMINGS))("generated programs do the same with %s", (naming) => {
  const doesTheSame = fc.property(block, (body) => {
    const program = `a, b, c = 1, 20, 300 ${body}`;
    const { code } = renameSource(program, { language, ...NAMINGS[naming]() });
    expect(run(code)).toEqual(run(program));
  });
  fc.assert(doesTheSame, { seed: 1, numRuns: 100 });
});

test("reports, maps and errors have their places", () => {
  const options = { language, prefix: "p_", filename: "a.lua" };
  const { code, renamed, map } = renameSource("\uFEFF-- 𝒳\nlocal x = x", {
    ...options,
    sourceMap: true,
  });
  expect(code).toBe("\uFEFF-- 𝒳\nlocal p_x = x");
  expect(renamed[0].place).toEqual({ filename: "a.lua", line: 2, column: 7 });
  expect(originalPositionFor(new TraceMap(map), { line: 2, column: 12 }).column).toBe(10);
  expect(errorOf(() => renameSource("x = 1\nlocal = 2", options))).toMatchObject({
    code: "syntax",
    message: "a.lua:2:7: <name> expected near '='",
  });
});

test.each([{ select: "a" }, { lines: [1, 1] }, { substitute: { b: "1" } }])(
  "refuses %o",
  (options) => {
    const { message } = errorOf(() => renameSource("local a = b", { language, ...options }));
    expect(message).toContain(`the option "${Object.keys(options)[0]}", and this is Lua.`);
  },
);

test("the command takes a folder of two languages, each with its own plugins and maps", () => {
  const { run: command, read } = project({
    "package.json": '{ "type": "module" }',
    "src/a.lua": "local x = x -- sourceMappingURL=x\n",
    "src/b.js": "let x, y;\n",
    "keep.mjs": `export default { name: "keep", handlers: { Identifier(node, scope) {
      if (node.name === "x") scope.keep("mine"); scope.next(); } } };`,
  });
  const { stderr, status } = command(
    `src ${PLUGIN} --plugin keep.mjs -p p_ -d out --source-map -q`,
  );
  expect(status, stderr).toBe(0);
  expect(read("out/a.lua")).toBe("local p_x = x -- sourceMappingURL=x\n");
  expect(JSON.parse(read("out/a.lua.map")).sources).toEqual(["../src/a.lua"]);
  expect(read("out/b.js")).toBe("let x, p_y;\n//# sourceMappingURL=b.js.map\n");
});

test("the command judges a new name by each file's language", () => {
  const { run: command } = project({ "a.lua": "local x" });
  expect(command(`a.lua ${PLUGIN} --rename x=class`).stdout).toBe("local class");
  expect(command(`a.lua ${PLUGIN} --rename x=end`).stderr).toMatch(/a\.lua:1:7: .*"end"/);
  expect(command(`- ${PLUGIN} -p p_`, { input: "local x" }).stdout).toBe("local p_x");
  expect(command(`a.lua ${PLUGIN} -p p_ --shared-globals`).stderr).toContain(
    "can take --shared-globals, and this is Lua",
  );
});
