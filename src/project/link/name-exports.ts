/** Picks the new name of each export. One that passes another on has that one's name. */
import {
  AdvisedError,
  AlphacopyError,
  formatPlace,
  type Place,
  type Warning,
} from "../../engine/errors.js";
import { asMap } from "../../engine/names/options.js";
import { Claim, makeWishes, Wish } from "../../engine/names/wishes.js";
import type { Pin } from "../assignment.js";
import type { Handlers } from "../load-plugins.js";
import type { Settings } from "../settings.js";
import type { Module, ModuleGraph, Site } from "./module-graph.js";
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
  keepOf: (shared: SharedName) => string | undefined,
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
    return {
      ...shared,
      isTag: shared.isTag || tags.has(site),
      keep: shared.keep ?? keepOf(shared),
    };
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

/** The exports that one module offers, through `export *` too, must differ where they did. */
function settleClashes(
  graph: ModuleGraph,
  pins: Pins,
  wishOf: (site: Site) => Wish | undefined,
  { options }: Settings,
): void {
  const nameOf = (site: Site) => wishOf(site)?.name ?? site.name;
  let taken: Set<string> | undefined;
  const giveWay = (site: Site, obstacle: string) => {
    const wish = wishOf(site)!;
    if ((options.onConflict ?? (wish.claim === Claim.explicit ? "error" : "number")) === "error") {
      const problem = `Renaming the export "${site.name}" to "${wish.name}" would clash with ${obstacle}.`;
      throw new AdvisedError(
        "conflict",
        [`${problem} Choose another name, or `, { option: "onConflict", value: "number" }, "."],
        site.place,
      );
    }
    taken ??= new Set(
      graph.modules.flatMap((module) => [
        ...module.sites.map(nameOf),
        ...(pins.foreign.get(module) ?? []),
      ]),
    );
    let number = 2;
    while (taken.has(wish.name + number)) number++;
    taken.add((wish.name += number));
  };

  // A module that another passes on whole is checked with that one.
  const passedOn = new Set(
    graph.modules.flatMap((module) =>
      (module.survey?.stars ?? []).flatMap(
        ({ specifier }) => graph.target(module, specifier).modules,
      ),
    ),
  );
  const checked = new Set<Module>();
  for (const module of [...graph.modules.filter((each) => !passedOn.has(each)), ...passedOn]) {
    if (checked.has(module)) continue;
    const reached = [...graph.withStars(module)];
    for (const each of reached) checked.add(each);
    const foreign = new Set(reached.flatMap((each) => [...(pins.foreign.get(each) ?? [])]));
    const claimOf = (site: Site) => wishOf(site)?.claim ?? Claim.fixed;
    const holders = new Map<string, Site>();
    for (const site of reached
      .flatMap(({ sites }) => sites)
      .sort((a, b) => claimOf(b) - claimOf(a))) {
      const other = holders.get(nameOf(site));
      if (other && other.name !== site.name) {
        giveWay(
          site,
          `the export "${other.name}" at ${formatPlace(other.place)}, as ${module.input.name} offers both`,
        );
      } else if (wishOf(site) && foreign.has(nameOf(site))) {
        giveWay(site, `what others import under that name from ${module.input.name}`);
      }
      holders.set(nameOf(site), site);
    }
  }
}
