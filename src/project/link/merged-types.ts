/** Names that TypeScript compares across files, and that so cannot change in one file alone. */
import { specifiersIn } from "../../javascript/links/signs.js";
import type { Input } from "../find/inputs.js";
import { readSourceFile } from "../read/source-file.js";
import type { Settings } from "../settings.js";
import type { ModuleGraph } from "./module-graph.js";
import type { Module } from "./modules.js";
import { packageNameIn } from "./packages.js";
import type { Survey } from "./survey.js";

export interface InStep {
  /** Interfaces and classes whose parts must all spell their type parameters alike. */
  readonly generics: ReadonlySet<string>;
  /** Global interfaces and namespaces that have parts in several files. */
  readonly globals: ReadonlySet<string>;
  /** Two enums are compatible if they have one name, and one has all members of the other. */
  readonly enums: ReadonlySet<string>;
}

export function findInStep(surveys: readonly Survey[]): InStep {
  const [generics, enums] = [new Set<string>(), new Set<string>()];
  const [ofScripts, once, globals] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const memberLists = new Map<string, (readonly string[])[]>();
  const holds = (a: readonly string[], b: readonly string[]) => b.every((name) => a.includes(name));
  for (const { merges } of surveys) {
    if (!merges) continue;
    for (const name of merges.ambient) generics.add(name);
    for (const name of new Set(merges.global))
      (ofScripts.has(name) ? generics : ofScripts).add(name);
    for (const name of new Set(merges.globalNames)) (once.has(name) ? globals : once).add(name);
    for (const { name, members } of merges.enums) {
      if (
        !enums.has(name) &&
        memberLists.get(name)?.some((other) => holds(other, members) || holds(members, other))
      )
        enums.add(name);
    }
    for (const { name, members } of merges.enums) {
      if (!enums.has(name)) memberLists.set(name, [...(memberLists.get(name) ?? []), members]);
    }
  }
  return { generics, globals, enums };
}

/** A package that imports itself by its name meets each of its enums again in what was built. */
export function enumsMetAgain(
  graph: ModuleGraph,
  surveys: ReadonlyMap<Input, Survey>,
  { encoding }: Settings,
): string[] {
  const enumsOf = ({ input }: Module) => surveys.get(input)?.merges?.enums ?? [];
  const nameOf = ({ path }: Module) => graph.packages.of(path)?.manifest.name;
  const owners = new Set(graph.modules.filter((module) => enumsOf(module).length > 0).map(nameOf));
  const importsOwnBuild = (module: Module) =>
    specifiersIn(readSourceFile(module.input, encoding).decoded.text)
      .filter((specifier) => packageNameIn(specifier) === nameOf(module))
      .some((specifier) => graph.target(module, specifier).modules.length === 0);
  const doubled = new Set(
    graph.modules
      .filter((module) => nameOf(module) && owners.has(nameOf(module)) && importsOwnBuild(module))
      .map(nameOf),
  );
  return graph.modules
    .filter((module) => doubled.has(nameOf(module)))
    .flatMap(enumsOf)
    .map(({ name }) => name);
}
