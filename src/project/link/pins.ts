/** The exported names that must stay, as something reads them that a rename cannot follow. */
import { dirname, join, parse, relative } from "node:path";
import picomatch from "picomatch";
import { formatPlace, type Place } from "../../engine/errors.js";
import type { Pin } from "../assignment.js";
import { isInside, toSlashes } from "../paths.js";
import type { Module, ModuleGraph, Site } from "./module-graph.js";
import { packageNameIn } from "./packages.js";
import { isRelative } from "./resolver.js";
import type { ModuleSurvey, UseSurvey } from "./survey.js";

export class Pins {
  private readonly pins = new Map<Site, Pin>();
  private readonly wholly = new Set<Module>();
  private readonly byName = new Map<string, Site[]>();
  /** Names that a module is asked for and that we did not find, such as those of a package's `export *`. */
  readonly foreign = new Map<Module, Set<string>>();

  constructor(private readonly graph: ModuleGraph) {
    for (const site of graph.modules.flatMap(({ sites }) => sites)) {
      if (this.byName.has(site.name)) this.byName.get(site.name)!.push(site);
      else this.byName.set(site.name, [site]);
    }
    for (const module of graph.modules) if (module.survey) this.read(module, module.survey);
  }

  of(site: Site): Pin | undefined {
    return this.pins.get(site);
  }

  named(name: string): readonly Site[] {
    return this.byName.get(name) ?? [];
  }

  /** Whoever has the export may read its members too, if it is a namespace. */
  pin(site: Site, pin: Pin): void {
    if (!this.pins.has(site)) this.pins.set(site, pin);
    this.pinAll(this.graph.namespaceOf(site), pin);
  }

  pinAll(module: Module | undefined, pin: Pin): void {
    if (!module || this.wholly.has(module)) return;
    const reached = [...this.graph.withStars(module)].filter((each) => !this.wholly.has(each));
    for (const each of reached) this.wholly.add(each);
    for (const site of reached.flatMap(({ sites }) => sites)) this.pin(site, pin);
  }

  private read(module: Module, { uses, escapes, stars, wildcards }: ModuleSurvey): void {
    const { graph } = this;
    for (const use of uses) this.checkUse(module, use);
    for (const escape of escapes) {
      const at = formatPlace(escape.place);
      const why =
        escape.reason === "mocked"
          ? `${at} mocks its module`
          : `${at} uses its module's namespace as a whole`;
      this.pinAll(graph.namespaceAt(module, escape), { reason: escape.reason, why });
    }
    for (const { specifier, place } of [
      ...stars,
      ...escapes.filter(({ path }) => path.length === 0),
    ]) {
      this.checkWhole(module, specifier, place);
    }
    for (const { pattern, place } of wildcards) {
      const pin = {
        reason: "glob-import",
        why: `${formatPlace(place)} loads its module by a pattern`,
      } as const;
      for (const each of pattern === undefined ? [] : this.matching(module, pattern))
        this.pinAll(each, pin);
    }
    this.checkOwn(module);
  }

  private checkUse(module: Module, use: UseSurvey): void {
    const { graph } = this;
    const name = use.path.at(-1)!;
    const { holder, site } = graph.find(module, use);
    if (holder && !site)
      this.foreign.set(holder, (this.foreign.get(holder) ?? new Set()).add(name));
    if (use.path.length > 1) return;
    const { modules, mayBe } = graph.target(module, use.specifier);
    if (modules.length > 1) this.pinRivals(modules, use.specifier);
    const doubts = mayBe ? [mayBe] : holder && !site ? this.doubtfulStars(holder) : [];
    for (const other of doubts.length > 0 ? this.named(name) : []) {
      if (doubts.some((each) => each(other.module)))
        this.pin(other, unresolved(use.specifier, use.place));
    }
  }

  private doubtfulStars(holder: Module): ((module: Module) => boolean)[] {
    return [...this.graph.withStars(holder)].flatMap((each) =>
      (each.survey?.stars ?? []).flatMap(
        ({ specifier }) => this.graph.target(each, specifier).mayBe ?? [],
      ),
    );
  }

  /** A whole module that does not resolve may be any of that name, or of that package. */
  private checkWhole(module: Module, specifier: string, place: Place): void {
    const { modules, mayBe } = this.graph.target(module, specifier);
    if (modules.length > 1) this.pinRivals(modules, specifier);
    if (!mayBe) return;
    const wanted = parse(specifier).name;
    const isMeant = ({ path }: Module) =>
      [parse(path).name, parse(path).name === "index" && parse(dirname(path)).name].includes(
        wanted,
      ) || this.graph.packages.of(path)?.manifest.name === packageNameIn(specifier);
    for (const each of this.graph.modules)
      if (mayBe(each) && isMeant(each)) this.pinAll(each, unresolved(specifier, place));
  }

  private pinRivals(modules: readonly Module[], specifier: string): void {
    const why = `"${specifier}" means ${modules.map(({ input }) => input.name).join(" or ")}, which must agree`;
    for (const each of modules) this.pinAll(each, { reason: "twin-module", why });
  }

  private checkOwn(module: Module): void {
    const twin = module.sites.length > 0 ? this.graph.twinOf(module) : undefined;
    if (twin)
      this.pinAll(module, {
        reason: "twin-module",
        why: `${relative(".", twin)} must agree with its module`,
      });
    if (/[\\/]__mocks__[\\/]/.test(module.path))
      this.pinAll(module, { reason: "mocked", why: "its module is a mock" });
    // In `export type { A } from "./a"; export const A = 1`, an import of `A` gets both.
    const first = new Map(module.sites.toReversed().map((site) => [site.name, site]));
    for (const site of module.sites) {
      const other = first.get(site.name)!;
      if (other === site || (other.shared && site.shared)) continue;
      for (const each of [other, site])
        this.pins.set(each, { reason: "export", why: "two exports share it" });
    }
  }

  /** A pattern that is not relative starts at an alias or a root that we do not know. */
  private matching(from: Module, pattern: string): Module[] {
    const { base, glob } = picomatch.scan(pattern);
    const folder = join(dirname(from.path), base);
    const matches = isRelative(pattern)
      ? picomatch(glob || "**", { dot: true })
      : picomatch(`**/${pattern.replace(/^[^/]*\//, "")}`, { dot: true });
    return this.graph.modules.filter(({ path }) =>
      isRelative(pattern)
        ? isInside(path, folder) && (path === folder || matches(toSlashes(relative(folder, path))))
        : matches(toSlashes(path)),
    );
  }
}

function unresolved(specifier: string, place: Place): Pin {
  return {
    reason: "unresolved-import",
    why: `${formatPlace(place)} may import it from "${specifier}", which leads to no file of the run`,
  };
}
