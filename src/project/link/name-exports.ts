/** Picks the new name of each export. One that passes another on has that one's name. */
import { AlphacopyError, type Place, type Warning } from "../../engine/errors.js";
import { asMap } from "../../engine/names/options.js";
import { makeWishes, Wish } from "../../engine/names/wishes.js";
import type { Pin } from "../assignment.js";
import type { Handlers } from "../load-plugins.js";
import type { Settings } from "../settings.js";
import { settleClashes } from "./export-clashes.js";
import type { InStep } from "./merged-types.js";
import type { ModuleGraph } from "./module-graph.js";
import type { Site } from "./modules.js";
import type { Pins } from "./pins.js";
import { analyzeShared, namingOf, type SharedName } from "./shared-names.js";

export interface ExportNames {
  /** The name that an export would have but for a pin. Nothing if it stays anyway. */
  readonly wanted: (site: Site) => string | undefined;
  readonly newName: (site: Site) => string | undefined;
  /** Why it stays. A convention may hold for an exported name, and not for its variable. */
  readonly pinOf: (site: Site) => Pin | undefined;
  /** Whether the user spelled that name out. */
  readonly isExplicit: (site: Site) => boolean;
  readonly warnings: readonly Warning[];
}

export function nameExports(
  graph: ModuleGraph,
  pins: Pins,
  inStep: InStep,
  settings: Settings,
  handlers: Handlers,
): ExportNames {
  const sites = graph.modules.flatMap((module) => module.sites);
  // The overloads of a function are one export.
  const firsts = new Map(
    graph.modules.map((module) => [
      module,
      new Map(module.sites.toReversed().map((site) => [site.name, site])),
    ]),
  );
  const chains = new Map(
    sites.map((site) => [
      site,
      graph.chainOf(site).map((each) => firsts.get(each.module)!.get(each.name)!),
    ]),
  );
  const originOf = (site: Site) => chains.get(site)!.at(-1)!;
  const { asked, tags } = gatherRequests(graph, originOf);

  const options = namingOf(settings);
  const map = typeof options.rename === "object" ? asMap(options.rename) : undefined;
  const askedFor = (site: Site) => asked.get(site) ?? map?.get(site.name);
  // An alias is a name that someone chose for others to see, so only a map changes it.
  const origins = sites.filter(
    (site) =>
      originOf(site) === site && !pins.of(site) && (site.shared ?? askedFor(site) !== undefined),
  );
  const names = origins.map((site): SharedName => {
    const shared = site.shared ?? { ...ALIAS, name: site.name, place: site.place };
    const mustMatch = shared.kind === "enum" && inStep.enums.has(site.name) && !map?.has(site.name);
    const conventions = mustMatch ? [...shared.conventions, "matching-enum"] : shared.conventions;
    return { ...shared, isTag: shared.isTag || tags.has(site), conventions };
  });
  const analysis = analyzeShared(names, handlers, true);
  const wishes = new Map(
    origins.map((site, at) => [
      site,
      new Wish(analysis.variables[at]!, { asked: asked.get(site) }),
    ]),
  );
  const { kept, warnings } = makeWishes([...wishes.values()], analysis, options);

  const keptAt = new Map(
    kept.map(({ place, reason, message }) => [place, { reason, why: message }]),
  );

  const wanted = (site: Site) => {
    const origin = originOf(site);
    const name = wishes.get(origin)?.name ?? (pins.of(origin) && askedFor(origin));
    return name === site.name ? undefined : name;
  };
  const isPinned = (site: Site) => chains.get(site)!.some((each) => pins.of(each));
  const wishOf = (site: Site) =>
    isPinned(site) || !wanted(site) ? undefined : wishes.get(originOf(site));
  settleClashes(graph, pins, wishOf, settings);
  return {
    wanted,
    pinOf: (site) => pins.of(site) ?? keptAt.get(site.shared?.place),
    newName: (site) => wishOf(site)?.name,
    isExplicit: (site) => askedFor(originOf(site)) !== undefined,
    warnings,
  };
}

const ALIAS = {
  kind: "export",
  declared: true,
  spaces: ["value"],
  isTag: false,
  keep: undefined,
  conventions: [],
};

/** What any file says of an export is said of its origin. */
function gatherRequests(graph: ModuleGraph, originOf: (site: Site) => Site) {
  const [asked, tags] = [new Map<Site, string>(), new Set<Site>()];
  const ask = (site: Site, name: string | undefined, place: Place) => {
    if (name === undefined) return;
    const other = asked.get(originOf(site)) ?? name;
    if (other !== name)
      throw new AlphacopyError(
        "conflict",
        `"${site.name}" is to become both "${other}" and "${name}".`,
        place,
      );
    asked.set(originOf(site), name);
  };
  for (const module of graph.modules) {
    for (const site of module.sites) ask(site, site.asked, site.place);
    for (const use of module.survey?.uses ?? []) {
      const { site } = graph.find(module, use);
      if (site && use.isTag) tags.add(originOf(site));
      if (site) ask(site, use.asked, use.place);
      else if (use.isAskedAlone) {
        throw new AlphacopyError(
          "invalid-selection",
          `"${use.path.at(-1)}" is no variable, and no export of a file of the run.`,
          use.place,
        );
      }
    }
  }
  return { asked, tags };
}
