/**
 * Copies each exported declaration of a TypeScript package into a file in another folder, with both
 * kinds of dependencies, and has the compiler judge the copies. It writes nothing.
 *
 *   node scripts/copy-exports.js [folder of sources…]
 */
import { join, relative, resolve } from "node:path";
import { AlphacopyError } from "alphacopy";
import { copyInto } from "alphacopy/project";
import ts from "typescript";
import { packageFile, sourcesIn } from "../test/support/packages.js";

const OPTIONS = {
  strict: true,
  noEmit: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  types: [],
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

function programOf(files, copies = new Map()) {
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile, fileExists } = host;
  host.readFile = (name) => copies.get(name)?.code ?? readFile(name);
  host.fileExists = (name) => copies.has(name) || fileExists(name);
  return ts.createProgram([...files, ...copies.keys()], OPTIONS, host);
}

function exportsOf(program, name) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(name));
  return module ? checker.getExportsOfModule(module) : [];
}

/** The compiler says what a file exports, and which of that it declares itself. */
function declaredExports(program, name) {
  const checker = program.getTypeChecker();
  return exportsOf(program, name)
    .filter((symbol) => {
      const { declarations = [] } =
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return (
        declarations[0]?.getSourceFile().fileName === name && !ts.isSourceFile(declarations[0])
      );
    })
    .map((symbol) => symbol.name);
}

/** An error is known by its code and its line. Words and numbers may differ, as names get numbers. */
function errorsIn(program, name) {
  const file = program.getSourceFile(name);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ code, start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      const text = file.text.split("\n")[line].trim();
      const message = ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 200);
      return {
        key: `${code} ${text.replace(/^export |\d/g, "")}`,
        shown: `TS${code} ${message}\n      ${text}`,
      };
    },
  );
}

async function copyAll(folder, selections, dependencies) {
  const [copies, refusals] = [new Map(), new Map()];
  for (const [at, [source, select]] of selections.entries()) {
    const destination = join(folder, "copied", dependencies, `${at}.${source.split(".").at(-1)}`);
    try {
      const { files } = await copyInto(source, destination, { select, dependencies });
      copies.set(destination, { source, select, code: files[0].code });
    } catch (error) {
      if (!(error instanceof AlphacopyError) || error.code === "internal") throw error;
      const reason = error.message
        .replace(/^\S+ /, "")
        .replaceAll(relative(".", destination), "…")
        .replaceAll(destination, "…")
        .replace(/"[^"]*"|\S+:\d+:\d+/g, "…");
      refusals.set(reason, [...(refusals.get(reason) ?? []), error.message]);
    }
  }
  return { copies, refusals };
}

async function judge(folder) {
  const files = sourcesIn(folder).filter(
    (name) =>
      !/\.test\.|[\\/](tests?|benchmarks)[\\/]/.test(relative(folder, `${name}`).replace(/^/, "/")),
  );
  const original = programOf(files);
  const known = new Set(files.flatMap((name) => errorsIn(original, name)).map(({ key }) => key));
  const selections = files
    .filter((name) => !name.endsWith(".d.ts"))
    .flatMap((name) => declaredExports(original, name).map((each) => [name, each]));
  let faults = 0;
  for (const dependencies of ["import", "copy"]) {
    const { copies, refusals } = await copyAll(folder, selections, dependencies);
    const program = programOf(files, copies);
    const wrong = [...copies].flatMap(([name, { source, select }]) => {
      const errors = errorsIn(program, name)
        .filter(({ key }) => !known.has(key))
        .map(({ shown }) => shown);
      if (!exportsOf(program, name).some((each) => each.name === select))
        errors.push("It is not exported.");
      return errors.length > 0
        ? [`  ✗ ${select} of ${relative(folder, source)}: ${errors[0]}`]
        : [];
    });
    const share = (count) => `${count} (${((100 * count) / selections.length).toFixed(1)}%)`;
    console.log(
      `${folder}, ${dependencies}: ${selections.length} exports, ${share(selections.length - copies.size)} refused, ${wrong.length} with new errors`,
    );
    for (const [reason, messages] of refusals)
      console.log(`  ${share(messages.length)} ${reason}\n      ${messages[0]}`);
    for (const line of wrong.slice(0, 20)) console.log(line);
    faults += wrong.length;
  }
  return faults;
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : [packageFile("rxjs/src")];
for (const folder of folders) if ((await judge(resolve(folder))) > 0) process.exitCode = 1;
