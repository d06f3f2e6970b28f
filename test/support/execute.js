import { runInNewContext } from "node:vm";
import ts from "typescript";

function compile(code, filename) {
  if (/\.c?js$/.test(filename)) return code;
  const compilerOptions = {
    target: "es2022",
    module: "commonjs",
    jsx: "react",
    experimentalDecorators: true,
  };
  const fileName = filename.replace(/\.mjs$/, ".ts");
  return ts.transpileModule(code, { fileName, compilerOptions }).outputText;
}

/** What a program logs, and last the kind of error that ended it, if one did. */
export function execute(code, filename = "program.js") {
  const log = [];
  const show = (_, value) => (typeof value === "bigint" ? `${value}n` : value);
  const module = { exports: {} };
  const console = { log: (...values) => log.push(JSON.stringify(values, show)) };
  try {
    runInNewContext(compile(code, filename), { console, module, exports: module.exports });
  } catch (error) {
    log.push(`threw ${error.name}`);
  }
  return log;
}
