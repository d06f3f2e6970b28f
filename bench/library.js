// Measures one input, in a process of its own, and prints the ratios as JSON.
import { readFileSync } from "node:fs";
import { copy, copyAndRename, renameSource } from "alphacopy";
import oxc from "alphacopy/oxc";
import { packageFile, sourcesIn } from "../test/support/packages.js";
import { ratio } from "./measure.js";
import * as peers from "./peers.js";

const SMALL_FUNCTION = `function total(items, rate) {
  let sum = 0;
  for (const item of items) sum += item.price * rate;
  return Math.round(sum) + tax;
}`;

function smallFunction() {
  const [node] = peers.parse(SMALL_FUNCTION).program.body;
  const often = (work) => () => {
    for (let count = 0; count < 5000; count++) work(node);
  };
  const against = (work, rounds) =>
    ratio(often(work), often(peers.cloneNode), { rounds, warmUp: 2 });
  return {
    ours: against((node) => copyAndRename(node, "p_"), 15),
    byHand: against(peers.copyByHand, 5),
  };
}

function wholeFiles(path, withPeers) {
  const files = path.endsWith(".js") ? [packageFile(path)] : sourcesIn(packageFile(path));
  const inputs = files.map((filename) => ({ filename, code: readFileSync(filename, "utf8") }));
  const isLarge = inputs[0].code.length > 2 ** 22;
  const ours = isLarge ? { rounds: 7, warmUp: 1 } : { rounds: 31, warmUp: 10 };
  const theirs = isLarge ? { rounds: 1 } : { rounds: 5, warmUp: 1 };
  const each = (items, work) => () => items.forEach((item) => void work(item));

  const text = (work, options) =>
    ratio(each(inputs, work), each(inputs, peers.parseAsBaseline), options);
  // Reading a character makes the engine join the pieces of the string, as any use of it would.
  const renaming =
    (options) =>
    ({ code, filename }) =>
      renameSource(code, { prefix: "p_", filename, ...options }).code.indexOf("\0");
  const results = {
    renameSource: text(renaming({}), ours),
    oxc: text(renaming({ plugins: [oxc] }), ours),
    oxcWithoutJsdoc: text(renaming({ plugins: [oxc], jsdoc: false }), ours),
  };

  const trees = inputs.map(peers.parseAsBaseline);
  const tree = (work, options) => ratio(each(trees, work), each(trees, peers.cloneNode), options);
  results.copyAndRename = tree((node) => copyAndRename(node, "p_"), ours);
  results.copy = tree(copy, ours);
  const withAndWithout = (option, items, work) =>
    ratio(
      each(items, (item) => work(item, { prefix: "p_" })),
      each(items, (item) => work(item, { prefix: "p_", [option]: false })),
      ours,
    );
  for (const option of ["jsdoc", "conventions"]) {
    results[`${option}InText`] = withAndWithout(option, inputs, ({ code, filename }, options) =>
      renameSource(code, { ...options, filename }).code.indexOf("\0"),
    );
    results[`${option}InTree`] = withAndWithout(option, trees, copyAndRename);
  }
  if (!withPeers) return results;

  results.copyByHand = tree(peers.copyByHand, theirs);
  trees.length = 0;
  results.esbuild = text(peers.sourceByEsbuild, theirs);
  results.sourceByHand = text(peers.sourceByHand, theirs);
  if (path.includes("jquery")) results.scopeRename = text(peers.sourceByScopeRename, { rounds: 3 });
  return results;
}

async function svelteComponents() {
  const [{ parse }, { default: svelte }] = await Promise.all([
    import("svelte/compiler"),
    import("alphacopy/svelte"),
  ]);
  const cases = readFileSync(new URL("../fixtures/svelte.cases", import.meta.url), "utf8");
  const texts = [...cases.matchAll(/^=== .*\n([^]*?)^---/gm)].map(([, code]) => code);
  const options = { filename: "a.svelte", prefix: "p_", plugins: [svelte] };
  return ratio(
    () => texts.forEach((code) => renameSource(code, options)),
    () => texts.forEach((code) => parse(code, { modern: true })),
    { rounds: 101, warmUp: 50 },
  );
}

const [input, mode] = process.argv.slice(2);
const others = { small: smallFunction, svelte: svelteComponents };
console.log(JSON.stringify(await (others[input]?.() ?? wholeFiles(input, mode !== "ours"))));
