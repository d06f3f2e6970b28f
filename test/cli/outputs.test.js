import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { project } from "../support/command.js";
import { execute } from "../support/execute.js";

test("--out-dir keeps the folders, copies unchanged files, and does not read its own output", () => {
  const files = { "src/a.js": "let a;", "src/deep/b.js": "0;" };
  const { run, all } = project(files);
  for (let round = 0; round < 2; round++) expect(run("src -p p_ --out-dir src/out").status).toBe(0);
  expect(all()).toEqual({ ...files, "src/out/a.js": "let p_a;", "src/out/deep/b.js": "0;" });
});

test("--out-dir keeps apart the files of several arguments", () => {
  const { run, all } = project({ "x/a.js": "let x;", "y/a.js": "let y;" });
  run("x y/a.js -p p_ -d out");
  expect(all()).toMatchObject({ "out/x/a.js": "let p_x;", "out/y/a.js": "let p_y;" });
});

test.each(["-p p_", "-p p_ --select a --duplicate"])(
  "git apply makes of --diff what --write makes, with %s",
  (args) => {
    const files = {
      "far apart.js": `let a;\n${"0;\n".repeat(9)}a;\n${"0;\n".repeat(4)}a;`,
      "crlf.js": "0;\r\nfunction a() {\r\n}\r\n",
      'é"/last.js': "let a",
      "latin.js": Buffer.from("let a = 'é';\n", "latin1"),
      "wide.js": Buffer.from("\uFEFFlet a;\r\n0;\r\n", "utf16le"),
    };
    const [patched, written] = [project(files), project(files)];
    expect(
      patched.shell(`git init -q && $A . ${args} --diff | git apply && rm -rf .git`).status,
    ).toBe(0);
    expect(written.run(`. ${args} --write`).stderr).toContain("5 changed");
    expect(patched.all()).toEqual(written.all());
  },
);

test("a patch that lacks a file says so, in the command's own words", () => {
  const { status, stderr } = project({ "a.js": "let a;", "b.js": "let a, b;" }).run(
    ". --rename a=b --diff",
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/--on-conflict number[^]*The patch is incomplete/);
});

test("--json has each file's variables with their places, and the errors", () => {
  const { run } = project({ "a.js": "let a;\nfunction f(arguments) {}", "b.js": "(" });
  const { status, stdout } = run("a.js b.js --rename a=b -p p_ --keep f --json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    files: [
      {
        file: "a.js",
        renamed: [
          {
            name: "a",
            newName: "b",
            kind: "let",
            declared: true,
            topLevel: true,
            place: { line: 1, column: 5 },
          },
        ],
        kept: [
          {
            name: "arguments",
            kind: "parameter",
            declared: true,
            topLevel: false,
            place: { line: 2, column: 12 },
            reason: "arguments",
            message: expect.any(String),
          },
        ],
        warnings: [],
      },
    ],
    warnings: [],
    errors: [
      {
        file: "b.js",
        code: "syntax",
        message: "b.js:1:2: Unexpected token",
        place: { line: 1, column: 2 },
      },
    ],
  });
});

test("--source-map is a file beside the output, or inline", () => {
  const { run, read } = project({ "src/a.js": "let a;\nlet b = a;" });
  run("src -p p_ -d out --source-map");
  expect(read("out/a.js")).toBe("let p_a;\nlet p_b = p_a;\n//# sourceMappingURL=a.js.map\n");
  const find = (map) => originalPositionFor(new TraceMap(map), { line: 2, column: 10 });
  expect(find(read("out/a.js.map"))).toEqual({
    source: "../src/a.js",
    line: 2,
    column: 8,
    name: "a",
  });
  const inline = run("src/a.js -p p_ --source-map").stdout.split("base64,")[1];
  expect(find(Buffer.from(inline, "base64").toString())).toMatchObject({
    source: "src/a.js",
    name: "a",
  });
});

test("--write does not overwrite a source map that is there", () => {
  const files = { "a.js": "let a;", "a.js.map": "{}" };
  const { run, all } = project(files);
  expect(run("a.js -p p_ --write --source-map").stderr).toContain("would overwrite a.js.map");
  expect(all()).toEqual(files);
});

test("--select, --lines and --duplicate", () => {
  const { run, read } = project({ "a.js": "// One.\nfunction one() {}\nlet two = one;\n" });
  expect(run("a.js -p p_ --select one").stdout).toBe("// One.\nfunction p_one() {}\n");
  expect(run("a.js -p p_ --lines 3").stdout).toBe("let p_two = one;\n");
  expect(run("a.js -p p_ --select tow")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("nearest names: two"),
  });
  run("a.js --select two --duplicate --write");
  expect(read("a.js")).toBe("// One.\nfunction one() {}\nlet two = one;\nlet two2 = one;\n");
});

const PAGE = {
  "a.js":
    "var count = 1, taken = 2, seen = 3; function Box() {} const f = (p_count) => count + p_count;",
  "b.js": "globalThis.p_taken = 9; with ({ seen: 4 }) console.log(seen);",
  "c.js": "console.log(count, taken, p_taken, f(1), typeof Box);",
};

test("--shared-globals gives a global one name in all scripts", () => {
  const { run, all } = project({ ...PAGE, "d.jsx": "<Box />;", "e.mjs": "let taken = count;" });
  expect(run(". -p p_ --shared-globals --write --jobs 2").stderr).toContain('kept "seen"');
  const { "d.jsx": tag, "e.mjs": module, ...scripts } = all();
  expect(scripts["c.js"]).toBe("console.log(p_count, p_taken2, p_taken, p_f(1), typeof P_Box);");
  expect([tag, module]).toEqual(["<P_Box />;", "let p_taken = p_count;"]);
  expect(execute(Object.values(scripts).join("\n"))).toEqual(
    execute(Object.values(PAGE).join("\n")),
  );
});

test("an eval in one script keeps the globals of all", () => {
  const { run, read } = project({ "a.js": "var a = (b) => b;", "b.js": 'eval("a");' });
  run(". -p p_ --shared-globals --write");
  expect(read("a.js")).toBe("var a = (p_b) => p_b;");
});

test("without --shared-globals, parting a global from its uses is a warning", () => {
  const { stderr } = project(PAGE).run(". -p p_ --json");
  expect(stderr).toContain('a.js declares the global "count", which is renamed, but c.js uses it.');
  expect(project({ "a.mjs": "let a;", "b.js": "a;" }).run(". -p p_ --json").stderr).not.toContain(
    "warning",
  );
});

test("a patch in a pipe applies, even where colours are forced", () => {
  const { shell, read } = project({ "a.js": "let a;\n" });
  shell("$A a.js -p p_ --diff | git apply", { FORCE_COLOR: "1" });
  expect(read("a.js")).toBe("let p_a;\n");
});

test.each(["../a.js", "link.js"])("the patch for %s says why it will not apply", (name) => {
  const { shell } = project({ "a.js": "let a;\n", "sub/b.js": "let b;\n" });
  const { stderr } = shell(`cd sub; ln -s ../a.js link.js; $A ${name} b.js -p p_ --diff -q`);
  expect(stderr).toMatch(new RegExp(`^warning: ${name}: It is outside the working folder.*\n$`));
});
