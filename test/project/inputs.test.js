import { linkSync, symlinkSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { numberedFiles, project } from "../support/command.js";

const CODE = "let a;\n";
const withCode = (...names) => Object.fromEntries(names.map((name) => [name, CODE]));
const listed = ({ run }, args) =>
  JSON.parse(run([...args, "-p", "p_", "--json"]).stdout).files.map(({ file }) => file);

const TREE = {
  ...withCode(
    "src/a.js",
    "src/b.tsx",
    "src/x.gen.js",
    "src/deep/c.mts",
    "src/deep/y.gen.js",
    "src/skip.js",
  ),
  ...withCode("src/node_modules/m/i.js", "dist/d.js", "src/[id].tsx", "src/i.tsx", "src/notes.md"),
  ".git/HEAD": "",
  ".gitignore": "dist\r\n*.gen.js\r\n",
  "src/deep/.gitignore": "!y.gen.js\n",
};

test.each([
  [["."], "src/[id].tsx src/a.js src/b.tsx src/deep/c.mts src/deep/y.gen.js src/i.tsx src/skip.js"],
  [["src", "--ignore", "skip.js", "--ignore", "*.tsx", "--ignore", "src/deep"], "src/a.js"],
  [["src/*.js", "!skip.js"], "src/a.js"],
  [["**/*.{mts,js}"], "src/a.js src/deep/c.mts src/deep/y.gen.js src/skip.js"],
  [["src/[id].tsx"], "src/[id].tsx"],
  [["src/[ix].tsx"], "src/i.tsx"],
  [
    ["dist", "src/x.gen.js", "src/node_modules/m"],
    "dist/d.js src/x.gen.js src/node_modules/m/i.js",
  ],
  [["src/a.js", "./src/a.js", "src/a.*"], "src/a.js"],
])("%j finds %s", (args, expected) => {
  expect(listed(project(TREE), args).join(" ")).toBe(expected);
});

test.each([
  ["app/(shop)/*.js", "app/(shop)/a.js"],
  ["app/\\(shop\\)/*.js", "app/(shop)/a.js"],
  ["**/(shop)/*.js", "app/(shop)/a.js"],
  ["app/(shop)/[id]/*.js", "app/(shop)/[id]/b.js"],
  ["app/*/[id]/*.js", "app/(shop)/[id]/b.js"],
  ["app/[[...all]]/*.js", "app/[[...all]]/c.js"],
  ["app/(shop|none)/*.js", "app/shop/d.js"],
  ["{app/shop,none}/*.js", "app/shop/d.js"],
])("the glob %s finds %s", (glob, expected) => {
  const files = withCode(
    "app/(shop)/a.js",
    "app/(shop)/[id]/b.js",
    "app/[[...all]]/c.js",
    "app/shop/d.js",
  );
  expect(listed(project(files), [glob])).toEqual([expected]);
});

test.each([
  ["../lib/x", "a.js lib/c.js ../lib/y/b.js"],
  ["./../lib/x/", "a.js lib/c.js ../lib/y/b.js"],
  ["'../lib/*/a.js'", "a.js lib/c.js ../lib/y/b.js"],
  ['"$(dirname $PWD)/lib/x"', "a.js lib/c.js ../lib/y/b.js"],
  ['"$PWD/*.js"', "lib/c.js ../lib/x/a.js ../lib/y/b.js"],
  ["../app/lib", "a.js ../lib/x/a.js ../lib/y/b.js"],
  ["../lib", "a.js lib/c.js"],
  ["/lib", "a.js ../lib/x/a.js ../lib/y/b.js"],
  ["'../lib/*' --ignore '!../lib/y'", "a.js lib/c.js ../lib/y/b.js"],
])("--ignore %s leaves %s", (pattern, expected) => {
  const { shell } = project(withCode("app/a.js", "app/lib/c.js", "lib/x/a.js", "lib/y/b.js"));
  const { stdout } = shell(`cd app; $A . ../lib --ignore ${pattern} -p p_ --json`);
  expect(
    JSON.parse(stdout)
      .files.map(({ file }) => file)
      .join(" "),
  ).toBe(expected);
});

test("a .gitignore above the working folder counts", () => {
  const { stdout } = project(TREE).shell("cd src && $A '*.js' -p p_ --json");
  expect(JSON.parse(stdout).files.map(({ file }) => file)).toEqual(["a.js", "skip.js"]);
});

test("a link leads to no file that is skipped", () => {
  const folder = project(TREE);
  for (const [index, target] of ["dist/d.js", "src/node_modules/m/i.js", "src/skip.js"].entries()) {
    symlinkSync(target, folder.path(`link${index}.js`));
  }
  expect(listed(folder, [".", "--ignore", "src"])).toEqual([]);
});

test("a file that is reached through links is renamed once", () => {
  const { path, run, read } = project(withCode("src/real.js"));
  symlinkSync("real.js", path("src/a-link.js"));
  symlinkSync("nothing.js", path("src/broken.js"));
  symlinkSync(".", path("src/loop"));
  linkSync(path("src/real.js"), path("src/z-hard.js"));
  expect(run("src src/loop/real.js -p p_ --write").stderr).toContain("1 file, 1 changed");
  expect(["a-link", "real", "z-hard"].map((name) => read(`src/${name}.js`))).toEqual(
    Array(3).fill("let p_a;\n"),
  );
});

test.each([
  ["missing.js", "missing.js: No such file or folder."],
  ["src/*.ts", "src/*.ts: No file matches this pattern"],
  ["docs", "docs: No file to rename is in this folder"],
  ["App.astro", "App.astro: alphacopy does not read .astro files"],
  ["src/a.js --ignore a.js", "No file is left"],
  ["image.js", "image.js: It is a binary file"],
])("%s is an error that says so", (args, message) => {
  const image = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
  const { run } = project({ ...withCode("src/a.js", "docs/a.md", "App.astro"), "image.js": image });
  expect(run(`${args} -p p_`)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("a file over 50 MB is refused", () => {
  const { path, run } = project({ "big.js": "" });
  truncateSync(path("big.js"), 50 * 2 ** 20 + 1);
  expect(run("big.js -p p_")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("larger than 50 MB"),
  });
});

test.each([
  ["arrays", (name) => `let ${name} = ${"[".repeat(10_000)}${name}${"]".repeat(10_000)};`],
  ["functions", (name) => `${`function ${name}() {`.repeat(10_000)}${"}".repeat(10_000)}`],
])("10,000 levels of %s are renamed", (_, make) => {
  const { run, read } = project({ "deep.js": make("a") });
  expect(run("deep.js -p p_ --write").status).toBe(0);
  expect(read("deep.js")).toBe(make("p_a"));
});

test("nesting past the limit is refused without a stack trace", () => {
  expect(project().run("- -p p_", { input: "[".repeat(2_000_000) })).toMatchObject({
    status: 1,
    stderr: "error: <stdin>: It is nested too deeply. At least 10,000 levels are supported.\n",
  });
});

const THREAD_PLUGIN = `import { isMainThread } from "node:worker_threads";
export default { name: "thread", handlers: { Program(node, scope) { scope.keep(isMainThread ? "main" : "worker"); scope.next(); } } };`;

test("workers load the plugins and keep the order, and one small file starts none", () => {
  const files = numberedFiles(90, (index) => `let a; ${"0;".repeat(index % 7 === 0 ? 20_000 : 0)}`);
  const { run } = project({ ...files, "thread.mjs": THREAD_PLUGIN });
  const threads = (args) =>
    JSON.parse(run(`${args} -p p_ --json --plugin ./thread.mjs`).stdout).files.map(
      ({ file, kept }) => `${file} ${kept[0].reason}`,
    );
  expect(threads("src --jobs 3")).toEqual(Object.keys(files).map((name) => `${name} worker`));
  expect(threads("src/0001.js --jobs 3")).toEqual(["src/0001.js main"]);
});

test("memory does not grow with the number of files", () => {
  // The texts alone come to twice the heap.
  const text = (index) =>
    `var aRatherLongName${index} = anotherLongName${index}; /*${"x".repeat(250_000)}*/\n`;
  const { run } = project(numberedFiles(400, text));
  const { stderr } = run("src -p p_ --write --jobs 1", {
    env: { NODE_OPTIONS: "--max-old-space-size=48" },
  });
  expect(stderr).toContain("400 files, 400 changed");
});
