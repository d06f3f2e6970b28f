import { expect, test } from "vitest";
import { numberedFiles, project } from "../support/command.js";

const dense = (bytes) => `let a;${"a;".repeat(bytes / 2)}`;

test.each([
  [32, 2_000_000, 1],
  [32, 2_000_000, 2],
  [32, 200_000, 1],
  [300, 2_000_000, 1],
])(
  "a heap of %i MB, %i bytes and %i jobs give a message, and leave nothing",
  (heap, bytes, jobs) => {
    const files = { "a.js": "let a;", "b.js": dense(bytes), "c.js": "let c;" };
    const { run, all } = project(files);
    const env = { NODE_OPTIONS: `--max-old-space-size=${heap}` };
    const { status, stdout } = run(`. -p p_ --write --json -j ${jobs}`, { env });
    expect(status).toBe(1);
    expect(JSON.parse(stdout).errors).toMatchObject([{ file: "b.js", code: "too-large" }]);
    expect(all()).toEqual(files);
  },
);

test("so does a text that is itself larger than the heap", () => {
  const { run, all } = project({ "a.js": "let a;", "b.js": `let b; // €${"x".repeat(40e6)}` });
  const { stderr } = run(". -p p_ --write", { env: { NODE_OPTIONS: "--max-old-space-size=32" } });
  expect(stderr).toContain("b.js: Its syntax tree does not fit into memory.");
  expect(Object.keys(all())).toEqual(["a.js", "b.js"]);
});

test.each([24, 28, 32, 36])("%i file descriptors give a whole result or a message", (limit) => {
  const files = numberedFiles(20);
  const { shell, all } = project(files);
  const { status, stderr } = shell(`ulimit -n ${limit}; $A src -p p_ --write -j 4`);
  expect(stderr).toMatch(status === 0 ? /20 changed/ : /EMFILE[^]*No file was changed/);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(all()).toEqual(
    status === 0 ? numberedFiles(20, (index) => `let p_a${index} = ${index};\n`) : files,
  );
});

test("when workers cannot start, the run goes on without them", () => {
  const { run } = project({
    ...numberedFiles(5),
    "shy.cjs": 'if (!require("node:worker_threads").isMainThread) throw new Error("No threads.");',
  });
  const env = { NODE_OPTIONS: "--require ./shy.cjs" };
  const { files, warnings } = JSON.parse(run("src -p p_ --json -j 2", { env }).stdout);
  expect(files).toHaveLength(5);
  expect(warnings).toEqual([
    { code: "worker-failed", message: expect.stringContaining("No threads.") },
  ]);
});

test.each([
  [0, 384],
  [4_000_000, 768],
])("with 2 GB and files of %i bytes, each worker may take %i MB", (bytes, share) => {
  const { run } = project({
    ...numberedFiles(4, () => `let a; //${"x".repeat(bytes)}`),
    "small.cjs": "process.constrainedMemory = () => 2 ** 31;",
    "limit.mjs": `import { resourceLimits } from "node:worker_threads";
      const Program = (_, scope) => { scope.keep(String(resourceLimits.maxOldGenerationSizeMb)); scope.next(); };
      export default { name: "limit", handlers: { Program } };`,
  });
  const env = { NODE_OPTIONS: "--require ./small.cjs" };
  const { files } = JSON.parse(run("src -p p_ --json -j 4 --plugin limit.mjs", { env }).stdout);
  expect(files.map(({ kept }) => Number(kept[0].reason))).toEqual(Array(4).fill(share));
});

test("a package.json that cannot be opened for now is not taken for absent", () => {
  const { run } = project({
    "a.js": "let a;",
    "full.cjs": `const fs = require("node:fs"), { readFileSync } = fs;
      fs.readFileSync = (path, ...rest) => {
        if (path !== __dirname + "/package.json") return readFileSync(path, ...rest);
        throw Object.assign(new Error("too many open files"), { code: "EMFILE" });
      };`,
  });
  const { stderr } = run("a.js -p p_", { env: { NODE_OPTIONS: "--require ./full.cjs" } });
  expect(stderr).toContain("package.json decides whether it is strict");
});
