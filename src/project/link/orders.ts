/** Picks, of the names of all exports, those that one file spells. */
import { keyOf } from "../../javascript/links/model.js";
import type { Orders } from "../assignment.js";
import type { ModuleGraph } from "./module-graph.js";
import type { Module, Site } from "./modules.js";
import type { ExportNames } from "./name-exports.js";
import type { Survey } from "./survey.js";

export function ordersFor(
  module: Module,
  augmentations: Survey["augmentations"] = [],
  graph: ModuleGraph,
  names: ExportNames,
): Orders | undefined {
  const renamed = (entries: (readonly [string, Site | undefined])[]) =>
    new Map(
      entries.flatMap(([key, site]) => {
        const newName = site && names.newName(site);
        return newName === undefined ? [] : [[key, newName] as const];
      }),
    );
  const exports = renamed(module.sites.map((site) => [site.name, site]));
  const reached = renamed(
    (module.survey?.uses ?? []).map((use) => [keyOf(use), graph.find(module, use).site]),
  );
  const augmented = new Map<string, Map<string, string>>();
  for (const { specifier, declared, mentioned } of augmentations) {
    const [target] = graph.target(module, specifier).modules;
    // A declaration merges with any export, but a reference sees only what that module declares.
    const seen = mentioned
      .map((name) => [name, target && graph.tableOf(target).get(name)] as const)
      .filter(
        ([name, site]) =>
          declared.includes(name) || (site?.module === target && !!site?.shared && !site.follows),
      );
    augmented.set(specifier, new Map([...(augmented.get(specifier) ?? []), ...renamed(seen)]));
  }
  const pinned = new Map(
    module.sites
      .toReversed()
      .flatMap((site) => {
        const pin = names.pinOf(site);
        return pin
          ? [[site.name, { ...pin, isMissed: names.wanted(site) !== undefined }] as const]
          : [];
      })
      .reverse(),
  );
  const explicit = new Set(module.sites.filter(names.isExplicit).map(({ name }) => name));
  const hasWork = [exports, reached, ...augmented.values()].some(({ size }) => size > 0);
  return hasWork || pinned.size > 0 ? { exports, reached, explicit, pinned, augmented } : undefined;
}
