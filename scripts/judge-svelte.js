/**
 * Gives every variable of some Svelte libraries a name of its own, and has Svelte's compiler say
 * whether anything else has changed. Usage: node scripts/judge-svelte.js FOLDER…
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { renameSource } from "alphacopy";
import svelte from "alphacopy/svelte";
import { differenceIn } from "../test/support/svelte.js";

function judge(filename) {
  const before = readFileSync(filename, "utf8");
  let count = 0;
  const rename = ({ name }) => `${name.replaceAll("$", "")}_${++count}x`;
  const { code, renamed, kept } = renameSource(before, { filename, rename, plugins: [svelte] });
  return { renamed, kept, difference: differenceIn(before, code, filename, renamed) };
}

for (const folder of process.argv.slice(2)) {
  const totals = { files: 0, failed: 0, renamed: 0, kept: {} };
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!/\.svelte(\.js)?$/.test(name) || name.includes("node_modules")) continue;
    totals.files++;
    try {
      const { renamed, kept, difference } = judge(join(folder, name));
      totals.renamed += renamed.length;
      for (const { reason } of kept) totals.kept[reason] = (totals.kept[reason] ?? 0) + 1;
      if (difference) throw new Error(difference);
    } catch (error) {
      console.error(`${join(folder, name)}: ${error.message}\n`);
      totals.failed++;
      process.exitCode = 1;
    }
  }
  console.log(folder, JSON.stringify(totals));
}
