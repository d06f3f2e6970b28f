// Installs the package outside the checkout, from its tarball and from its git URL, and uses it
// there.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), "alphacopy-package-"));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const USE = `console.log(alphacopy.print(alphacopy.copyAndRename(alphacopy.parse("let a"), "p_").node), typeof babel.copyPath, typeof shift.default, typeof project.renameFiles);`;
const ENTRIES = {
  alphacopy: "alphacopy",
  babel: "alphacopy/babel",
  shift: "alphacopy/jscodeshift",
  project: "alphacopy/project",
};
const PARSERS = { "alphacopy/hermes": "hermes-parser", "alphacopy/oxc": "oxc-parser" };
const load = (line) => Object.entries(ENTRIES).map(line).join("\n");

const FILES = {
  "package.json": "{}",
  "a.js": "let a;",
  "b.js": "let b;",
  "lib.mjs": "export let a;",
  "app.mjs": 'export { a } from "./lib.mjs";',
  "import.mjs": load(([name, entry]) => `import * as ${name} from "${entry}";`) + USE,
  "require.cjs": load(([name, entry]) => `const ${name} = require("${entry}");`) + USE,
  "import.mts": load(([name, entry]) => `import * as ${name} from "${entry}";`) + USE,
  "require.cts": load(([name, entry]) => `import ${name} = require("${entry}");`) + USE,
};

function tryOut(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(folder, file), text);
  run(folder, "npm", "install", "--prefer-offline", "--loglevel=error", source);
  const command = join(folder, "node_modules/.bin/alphacopy");
  assert.equal(run(folder, command, "a.js", "--prefix", "p_", "--quiet"), "let p_a;");
  assert.match(
    run(folder, command, "?.js", "--prefix", "p_", "--quiet", "--diff", "--jobs", "2"),
    /\+let p_b;/,
  );
  assert.equal(
    run(folder, command, "a.js", "--prefix", "p_", "--quiet", "--encoding", "sjis"),
    "let p_a;",
  );
  const linked = ["--rename", "a=b", "--exports", "rename", "--quiet", "--diff"];
  assert.match(run(folder, command, "lib.mjs", "app.mjs", ...linked), /\+export \{ b \} from/);
  for (const [entry, peer] of Object.entries(PARSERS)) {
    const args = ["a.js", "--prefix", "p_", "--quiet", "--plugin", entry];
    assert.match(String(spawnSync(command, args, { cwd: folder }).stderr), /needs the package/);
    run(folder, "npm", "install", "--prefer-offline", "--loglevel=error", peer);
    assert.equal(run(folder, command, ...args), "let p_a;");
  }
  for (const file of ["import.mjs", "require.cjs"]) {
    assert.equal(run(folder, process.execPath, file), "let p_a; function function function\n");
  }
  const tsc = join(root, "node_modules/.bin/tsc");
  execFileSync(tsc, ["--noEmit", "--strict", "--module", "nodenext", "import.mts", "require.cts"], {
    cwd: folder,
    stdio: "inherit",
  });
  console.log(`Installed from ${name}: the command, import, require and the types work.`);
}

try {
  const packed = run(root, "npm", "pack", "--silent", "--pack-destination", scratch)
    .trim()
    .split("\n")
    .at(-1);
  const tarball = join(scratch, packed);
  for (const args of [
    ["publint", "--strict", tarball],
    ["attw", "--profile", "esm-only", tarball],
  ]) {
    execFileSync("npx", args, { stdio: "inherit" });
  }
  tryOut("tarball", tarball);
  tryOut("git", `git+${pathToFileURL(root)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
