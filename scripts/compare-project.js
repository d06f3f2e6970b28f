// Usage: node scripts/compare-project.js [--exports keep] FOLDER...
// Renames a folder of sources as one project, in memory, with a name of its own for every variable
// and export, and compares the compiler's diagnostics before and after.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { renameFiles } from "alphacopy/project";
import { compile, readSources } from "../test/support/compiler.js";

const OPTIONS = {
  isolatedModules: true,
  noUnusedLocals: false,
  experimentalDecorators: true,
  checkJs: true,
};

const { values, positionals } = parseArgs({
  options: { exports: { type: "string", default: "rename" } },
  allowPositionals: true,
});

for (const folder of positionals) {
  const { files } = await renameFiles(resolve(folder), { template: "{name}_{n}", ...values });
  const before = compile(readSources(files.map(({ file }) => file)), OPTIONS);
  const after = compile(new Map(files.map(({ file, code }) => [file, code])), OPTIONS);
  const onlyIn = (a, b, sign) =>
    a.filter((each) => !b.includes(each)).map((each) => `${sign} ${each}`);
  const differences = [
    ...onlyIn(before.diagnostics, after.diagnostics, "-"),
    ...onlyIn(after.diagnostics, before.diagnostics, "+"),
  ];
  const oldExports = new Set(before.exports);
  const pinned = files.flatMap(({ kept }) => kept.filter(({ kind }) => kind === "export"));
  console.log(
    `${folder}: ${files.length} files, ${files.flatMap(({ renamed }) => renamed).length} variables and ` +
      `${after.exports.filter((each) => !oldExports.has(each)).length} of ${before.exports.length} exports renamed, ` +
      `${pinned.length} exports pinned, ${before.diagnostics.length} diagnostics, ${differences.length} differences`,
  );
  for (const difference of differences.slice(0, 20)) console.log(`  ${difference}`);
  if (differences.length > 0) process.exitCode = 1;
}
