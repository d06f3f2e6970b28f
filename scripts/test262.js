// Usage: npm run test262 -- CHECKOUT [PART OF A PATH]
// Runs each script of test262's language tests in a function, before and after every variable gets
// a name of its own. Fails if one that passed before fails after.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createContext, runInContext, Script } from "node:vm";
import { renameSource } from "alphacopy";
import { sourcesIn } from "../test/support/packages.js";

const [checkout, filter = ""] = process.argv.slice(2);
if (!checkout) {
  console.error("Usage: npm run test262 -- CHECKOUT [PART OF A PATH]");
  process.exit(2);
}

/** `fn.name`, or a check of the property "name" by the harness. */
const READS_A_NAME = /\.name\b|["']name["']/;

const harness = new Map();
function harnessScript(name) {
  if (!harness.has(name))
    harness.set(name, new Script(readFileSync(join(checkout, "harness", name), "utf8")));
  return harness.get(name);
}

function readTest(path) {
  const text = readFileSync(path, "utf8");
  const header = /\/\*---([^]*?)---\*\//.exec(text)?.[1] ?? "";
  const list = (key) =>
    new RegExp(`^\\s*${key}:\\s*(\\[[^\\]]*\\]|(?:\\n\\s+- .*)+)`, "m")
      .exec(header)?.[1]
      .match(/\w[\w./-]*/g) ?? [];
  const negative = /^negative:/m.test(header) && {
    phase: /phase: (\w+)/.exec(header)[1],
    type: /type: (\w+)/.exec(header)[1],
  };
  return {
    text,
    body: text.replace(header, ""),
    flags: list("flags"),
    includes: list("includes"),
    negative,
  };
}

function passes(code, { flags, includes, negative }) {
  let printed = "";
  const context = createContext(
    { print: (text) => (printed += text) },
    { microtaskMode: "afterEvaluate" },
  );
  const isAsync = flags.includes("async");
  try {
    for (const name of [
      "assert.js",
      "sta.js",
      ...(isAsync ? ["doneprintHandle.js"] : []),
      ...includes,
    ]) {
      harnessScript(name).runInContext(context);
    }
    runInContext(code, context, { timeout: 10_000 });
  } catch (error) {
    return Boolean(negative) && error?.constructor?.name === negative.type;
  }
  return !negative && (!isAsync || printed === "Test262:AsyncTestComplete");
}

// Many tests leave a rejected promise behind on purpose.
process.on("unhandledRejection", () => {});

const totals = {
  programs: 0,
  passedBefore: 0,
  keepingFunctionNames: 0,
  renamed: 0,
  kept: 0,
  refused: 0,
  broken: 0,
};
const paths = ["test/language", "test/annexB/language"].flatMap((folder) =>
  sourcesIn(join(checkout, folder), /(?<!_FIXTURE)\.js$/),
);

for (const path of paths.filter((each) => each.includes(filter))) {
  const test = readTest(path);
  // A module cannot stand in a function, and a test of a syntax error is no program.
  if (test.flags.includes("module") || (test.negative && test.negative.phase !== "runtime"))
    continue;
  const modes = [
    ...(test.flags.includes("onlyStrict") ? [] : [""]),
    ...(test.flags.includes("noStrict") || test.flags.includes("raw") ? [] : ['"use strict";']),
  ];
  for (const directive of modes) {
    totals.programs++;
    const program = `${directive}(function () {${test.text}\n}).call(this);`;
    if (!passes(program, test)) continue;
    totals.passedBefore++;

    const keepFunctionNames = READS_A_NAME.test(test.body);
    totals.keepingFunctionNames += Number(keepFunctionNames);
    const title = `${relative(checkout, path)}${directive && " (strict)"}`;
    let count = 0;
    try {
      const options = { rename: () => `v${count++}$`, keepFunctionNames, filename: "test.js" };
      const { code, renamed, kept } = renameSource(program, options);
      totals.renamed += renamed.length;
      totals.kept += kept.length;
      if (passes(code, test)) continue;
      totals.broken++;
      console.log(`broken: ${title}`);
    } catch (error) {
      totals.refused++;
      console.log(`refused: ${title}: ${error.message}`);
    }
  }
  // Lets the contexts be collected.
  await new Promise(setImmediate);
}
console.log(totals);
process.exitCode = totals.broken + totals.refused > 0 || totals.passedBefore === 0 ? 1 : 0;
