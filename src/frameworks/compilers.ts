/** Finds a framework's compiler in the project of the file that it is to read. */
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { AlphacopyError } from "../engine/errors.js";

export interface Compiler {
  readonly package: string;
  readonly major: number;
  /** The module that parses, as `require` takes it. */
  readonly entry: string;
}

export const SVELTE: Compiler = { package: "svelte", major: 5, entry: "svelte/compiler" };
export const VUE: Compiler = { package: "vue", major: 3, entry: "vue/compiler-sfc" };

function versionAt(file: string, compiler: Compiler): string | undefined {
  try {
    return (createRequire(file)(`${compiler.package}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Why the file's project cannot compile it, if so. It does not load the compiler. */
export function lackOf(compiler: Compiler, filename: string): string | undefined {
  const version = versionAt(resolve(filename), compiler);
  if (version?.startsWith(`${compiler.major}.`)) return undefined;
  const needed = `needs version ${compiler.major} of the package "${compiler.package}"`;
  return `${needed}, and its project has ${version ?? "none installed"}`;
}

const loaded = new Map<string, unknown>();

/** A text that belongs to no project with the package gets our own peer dependency. */
export function loadCompiler<Module>(compiler: Compiler, filename = "The component"): Module {
  const file = resolve(filename);
  const key = `${compiler.entry} ${dirname(file)}`;
  if (!loaded.has(key)) {
    const from = [file, import.meta.filename].find((each) => versionAt(each, compiler)) ?? file;
    const lack = lackOf(compiler, from);
    if (lack) throw new AlphacopyError("unsupported", `${filename} ${lack}.`);
    loaded.set(key, createRequire(from)(compiler.entry));
  }
  return loaded.get(key) as Module;
}
