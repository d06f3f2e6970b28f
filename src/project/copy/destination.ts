/** The file that gets the copy: how it is loaded, and which names are in use there. */
import { dirname } from "node:path";
import { EMITTED_NAMES, HOST_NAMES } from "../../../visitors/javascript/names.js";
import { TakenNames } from "../../engine/names/constraints.js";
import type { Cargo, Destination, Format, Module } from "../../javascript/copying/model.js";
import { usageOf } from "../../javascript/copying/syntax-facts.js";
import { isNativeModule, type Modules } from "./modules.js";

export function destinationOf(module: Module, source: Module, modules: Modules): Destination {
  const isNative = isNativeModule(module.path);
  return { module, isNative, format: isNative ? "esm" : formatOf(module, source, modules) };
}

function formatOf(
  { path, format, isTypeScript }: Module,
  source: Module,
  { packages }: Modules,
): Format {
  if (/\.cjs$/i.test(path)) return "commonjs";
  if (format ?? isTypeScript) return format ?? "esm";
  const typeOf = (file: string) => packages.around(dirname(file))[0]?.manifest.type;
  // A source that imports in spite of its package goes through a compiler, and so will its copy.
  const isCompiled =
    source.format === "esm" && !isNativeModule(source.path) && typeOf(source.path) === "commonjs";
  if (typeOf(path) === "commonjs" && !isCompiled) return "commonjs";
  return source.format ?? "commonjs";
}

/** What nothing that comes to the top of the destination may be called. */
export function namesInUse(
  cargo: Cargo,
  { module, format }: Destination,
  exported: Iterable<string>,
): TakenNames {
  const taken = new TakenNames(exported);
  for (const each of module.analysis.found.occurrences) {
    const { topLevel, declared } = each.binding.variable;
    // JSX may call a `React` that nothing declares, and then gladly takes the one that comes.
    const isUsed = each.field !== undefined && usageOf(each, module);
    if (topLevel || (!declared && isUsed)) taken.add(each.name.text);
  }
  const copied = new Map<Module, Set<string>>();
  for (const { binding } of cargo.meanings.values())
    copied.set(binding.module, (copied.get(binding.module) ?? new Set<string>()).add(binding.name));
  for (const {
    unit,
    occurrence: { name, field, role },
  } of cargo.globals) {
    // A module that has both a variable and a global of one name shows that they do not clash.
    const isAlsoOwn = copied.get(unit.module)?.has(name.text);
    if (field !== undefined && !role.isPassive && !isAlsoOwn) taken.add(name.text);
  }
  if (format === "commonjs" || /\.cts$/i.test(module.path)) {
    const isScript = !module.format && !cargo.source.format;
    for (const name of isScript ? HOST_NAMES : [...EMITTED_NAMES, "__dirname", "__filename"])
      taken.add(name);
  }
  return taken;
}
