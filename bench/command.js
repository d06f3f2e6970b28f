/** Measurements of whole processes. */
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIN, packageFile, ROOT, sourcesIn } from "../test/support/packages.js";
import { median, ratio } from "./measure.js";

const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", stdio: "pipe" });
const script = (code) => node("--input-type=module", "--eval", code);

const read = (path) => `(await import("node:fs")).readFileSync(${JSON.stringify(path)}, "utf8")`;
const justParse = (path) =>
  `import { parse } from "@babel/parser"; parse(${read(path)}, { sourceType: "unambiguous" });`;

export function oneSmallFile() {
  const path = packageFile("lodash/debounce.js");
  return ratio(
    () => node(BIN, path, "--prefix", "p_"),
    () => script(justParse(path)),
    { rounds: 31, warmUp: 2 },
  );
}

/** Both put lodash's `cloneDeep` and all that it needs into one text. */
export function oneCopy() {
  const path = packageFile("lodash-es/cloneDeep.js");
  const copy = ["--select", "cloneDeep", "--into", "copy.mjs", "--dependencies", "copy"];
  const bundle = `import { buildSync } from "esbuild"; buildSync({ entryPoints: [${JSON.stringify(path)}], bundle: true, write: false });`;
  return ratio(
    () => node(BIN, path, ...copy),
    () => script(bundle),
    { rounds: 7, warmUp: 1 },
  );
}

export function peakMemory() {
  const path = packageFile("typescript/lib/typescript.js");
  const peak = (code) => Number(script(`${code} console.log(process.resourceUsage().maxRSS);`));
  const ours = `import { renameSource } from "alphacopy"; renameSource(${read(path)}, "p_").code.indexOf("\\0");`;
  return median([1, 2, 3].map(() => peak(ours) / peak(justParse(path))));
}

/** The first call's time beyond that of the second, in milliseconds. */
export function firstCall() {
  const code = `import { copyAndRename, parse } from "alphacopy";
    const tree = parse("function f(a) { return { a }; }");
    const time = () => { const start = performance.now(); copyAndRename(tree, "p_"); return performance.now() - start; };
    console.log(time() - time());`;
  return median([1, 2, 3, 4, 5].map(() => Number(script(code))));
}

/** Both rewrite fresh copies of the same 2,000 modules, from lodash-es and three. */
export function manyFiles() {
  const folder = mkdtempSync(join(tmpdir(), "alphacopy-bench-"));
  const [model, work] = [join(folder, "model"), join(folder, "work")];
  mkdirSync(model);
  const files = ["lodash-es", "three/src"].flatMap((name) => sourcesIn(packageFile(name), /\.js$/));
  for (let index = 0; index < 2000; index++) {
    writeFileSync(join(model, `${index}.js`), readFileSync(files[index % files.length]));
  }
  const time = (...args) => {
    rmSync(work, { recursive: true, force: true });
    cpSync(model, work, { recursive: true });
    const start = performance.now();
    node(...args);
    return performance.now() - start;
  };
  const theirs = [
    packageFile("jscodeshift/bin/jscodeshift.js"),
    "--no-babel",
    "--silent",
    "-t",
    "bench/rename-to.cjs",
    work,
  ];
  try {
    return median(
      [1, 2, 3].map(() => time(BIN, work, "--prefix", "p_", "--write") / time(...theirs)),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
