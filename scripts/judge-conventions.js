// Usage: node scripts/judge-conventions.js [FOLDER]
// Asks the tools that are too heavy for the test suite what they read in a file: as it is, renamed,
// and renamed without the conventions. They are installed in FOLDER, or else in a temporary one.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { verdicts } from "../test/support/judges.js";
import { CASES, PACKAGES } from "./convention-judges.js";

Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", STORYBOOK_DISABLE_TELEMETRY: "1" });

const [given] = process.argv.slice(2);
const folder = given ? resolve(given) : mkdtempSync(join(tmpdir(), "alphacopy-judges-"));
if (!given) process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

function write(name, text) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

if (!existsSync(join(folder, "node_modules"))) {
  write("package.json", "{}");
  const flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund"];
  execFileSync("npm", ["install", ...flags, ...PACKAGES], { cwd: folder, stdio: "inherit" });
}
// Some of the tools look for their settings and their presets from here.
process.chdir(folder);

const importer = write("importer.mjs", "export default (name) => import(name);");
const tools = {
  write,
  require: createRequire(importer),
  import: (await import(pathToFileURL(importer))).default,
};

for (const { tool, filename, code, options, judge } of CASES) {
  const ask = (text) => judge(text, filename, tools);
  const { before, after, without } = await verdicts(ask, code, filename, options);
  const isSame = (verdict) => isDeepStrictEqual(verdict, before);
  let outcome = "the same, and not without the conventions";
  if (without.every(isSame)) outcome = "FAILED: the same without the conventions too";
  if (!after.every(isSame)) outcome = `FAILED: became ${JSON.stringify(after)}`;
  console.log(`${tool}, ${filename}: ${outcome}\n  ${JSON.stringify(before)}`);
  if (outcome.startsWith("FAILED")) process.exitCode = 1;
}
