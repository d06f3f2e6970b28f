/** The modules of a run, their exports, and which of these a name in an import means. */
import { existsSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { Reach } from "../../javascript/links/model.js";
import type { Assignment } from "../assignment.js";
import { FailedFile, failureOf } from "../failures.js";
import { packageNameIn, Packages } from "./packages.js";
import { isRelative, Resolver } from "./resolver.js";
import type { ExportSurvey, ModuleSurvey } from "./survey.js";

/** One exported name, where a module spells it. */
export interface Site extends ExportSurvey {
  readonly module: Module;
}

export class Module {
  readonly sites: readonly Site[];

  constructor(
    readonly input: Assignment,
    /** Absent if its text cannot bear on the names that change. */
    readonly survey: ModuleSurvey | undefined,
  ) {
    this.sites = survey?.exports.map((each) => ({ ...each, module: this })) ?? [];
  }

  get path(): string {
    return this.input.path!;
  }
}

/** What a specifier leads to. */
export interface Target {
  /** More than one if readers differ in which they take. */
  readonly modules: readonly Module[];
  /** Set if it may mean a module of the run in a way that we cannot follow. */
  readonly mayBe?: ((module: Module) => boolean) | undefined;
}

/** `a.d.ts`, `a.ios.js` and `a.js.flow` all stand for `a`. */
const VARIANT = /(\.(ios|android|native|web|windows|macos))?(\.d)?\.[cm]?[jt]sx?(\.flow)?$/i;
const DESCRIPTIONS = [".d.ts", ".d.mts", ".d.cts", ".js.flow"];

export class ModuleGraph {
  readonly packages = new Packages();
  private readonly byPath: ReadonlyMap<string, Module>;
  private readonly byStem = new Map<string, Module[]>();
  private readonly packageNames: ReadonlySet<unknown>;
  private readonly targets = new Map<Module, Map<string, Target>>();
  private readonly tables = new Map<Module, Map<string, Site>>();
  private readonly namespaces = new Map<Site, Module | undefined>();
  private resolver: Resolver | undefined;

  constructor(
    readonly modules: readonly Module[],
    private readonly extensions: readonly string[],
  ) {
    this.byPath = new Map(modules.map((module) => [module.path, module]));
    for (const module of modules) {
      const stem = stemOf(module.path);
      this.byStem.set(stem, [...(this.byStem.get(stem) ?? []), module]);
    }
    this.packageNames = new Set(modules.map(({ path }) => this.packages.of(path)?.manifest.name));
  }

  /** Other files that may stand in for a module or describe it, and so share its exported names. */
  twinOf({ path }: Module): string | undefined {
    const stem = stemOf(path);
    const other = this.byStem.get(stem)!.find((each) => each.path !== path)?.path;
    const mock = join(dirname(path), "__mocks__", basename(path));
    const described = /\.[cm]?jsx?$/.test(path) ? DESCRIPTIONS.map((ending) => stem + ending) : [];
    return other ?? [mock, ...described].find((each) => existsSync(each));
  }

  target(from: Module, specifier: string): Target {
    const known = this.targets.get(from) ?? new Map<string, Target>();
    if (!known.has(specifier)) {
      try {
        this.targets.set(from, known.set(specifier, this.resolve(from.path, specifier)));
      } catch (error) {
        throw new FailedFile(failureOf(from.input.name, error));
      }
    }
    return known.get(specifier)!;
  }

  resolve(importer: string, specifier: string): Target {
    const { paths, isBuiltin } = (this.resolver ??= new Resolver(this.extensions)).resolve(
      importer,
      specifier,
    );
    const modules = paths.flatMap(
      (path) => this.byPath.get(path) ?? this.byStem.get(stemOf(path)) ?? [],
    );
    const name = packageNameIn(specifier);
    if (modules.length > 0 || isBuiltin) return { modules };
    if (!isRelative(specifier) && this.packageNames.has(name)) {
      // A package of the run, reached through what is built from it, unless a registry's copy is meant.
      const isCopy =
        paths.length > 0 && paths.every((path) => path.includes(`${sep}node_modules${sep}`));
      return {
        modules,
        mayBe: isCopy ? undefined : ({ path }) => this.packages.of(path)?.manifest.name === name,
      };
    }
    const isForeign =
      paths.length > 0 ||
      /^(node|bun|npm|jsr|https?|virtual):/.test(specifier) ||
      this.packages.declares(importer, name);
    return { modules, mayBe: isForeign ? undefined : ({ path }) => path !== importer };
  }

  /** A module and all that its `export *` reach, the nearest first. */
  withStars(module: Module): Set<Module> {
    const reached = new Set([module]);
    // A Set visits what it gains on the way.
    for (const each of reached) {
      for (const { specifier } of each.survey?.stars ?? []) {
        for (const other of this.target(each, specifier).modules) reached.add(other);
      }
    }
    return reached;
  }

  /** What an import of each name gets. */
  tableOf(module: Module): ReadonlyMap<string, Site> {
    if (!this.tables.has(module)) {
      const table = new Map<string, Site>();
      for (const { sites } of this.withStars(module)) {
        for (const site of sites) if (!table.has(site.name)) table.set(site.name, site);
      }
      this.tables.set(module, table);
    }
    return this.tables.get(module)!;
  }

  /** The export that the last name of a path means, and the module in which it was looked up. */
  find(
    from: Module,
    { specifier, path }: Reach,
  ): { holder: Module | undefined; site: Site | undefined } {
    let [holder] = this.target(from, specifier).modules;
    for (const name of path.slice(0, -1))
      holder = holder && this.namespaceOf(this.tableOf(holder).get(name));
    return {
      holder,
      site: holder && path.length > 0 ? this.tableOf(holder).get(path.at(-1)!) : undefined,
    };
  }

  /** The module that a reach ends at, if it is a namespace. */
  namespaceAt(from: Module, reach: Reach): Module | undefined {
    const { holder, site } = this.find(from, reach);
    return reach.path.length === 0 ? holder : this.namespaceOf(site);
  }

  namespaceOf(site: Site | undefined): Module | undefined {
    if (!site?.target) return undefined;
    if (!this.namespaces.has(site)) {
      // Re-exports may run in a circle.
      this.namespaces.set(site, undefined);
      this.namespaces.set(site, this.namespaceAt(site.module, site.target));
    }
    return this.namespaces.get(site);
  }

  /** The export that this one passes on under the same name. */
  upstreamOf(site: Site): Site | undefined {
    return site.follows ? this.find(site.module, site.target!).site : undefined;
  }

  /** An export and those that it comes from, the origin last. */
  chainOf(site: Site): Site[] {
    const chain = new Set([site]);
    for (const each of chain) chain.add(this.upstreamOf(each) ?? each);
    return [...chain];
  }
}

function stemOf(path: string): string {
  return path.replace(VARIANT, "");
}
