/** Spells the way from the destination to a module, as the project's other files would. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import type { Destination, Module } from "../../javascript/copying/model.js";
import { specifiersIn } from "../../javascript/links/signs.js";
import { EXTENSIONS } from "../../javascript/parse.js";
import { hasEnding } from "../../text/parsers.js";
import { packageNameIn } from "../link/packages.js";
import { isRelative } from "../link/resolver.js";
import { isInside, toSlashes } from "../paths.js";
import { isNativeModule, type Modules } from "./modules.js";

/** For `a.ts`: `./a`, `./a.js` or `./a.ts`. */
type Ending = "none" | "output" | "own";

/** An import of one of the project's own files. */
interface Example {
  readonly specifier: string;
  readonly path: string;
}

const MOST_NEIGHBOURS = 8;

const withoutEnding = (path: string) => path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");

export class Specifiers {
  private readonly examples: Example[];
  private readonly folder: string;
  private ending: Ending | undefined;

  constructor(
    private readonly modules: Modules,
    private readonly source: Module,
    private readonly to: Destination,
  ) {
    this.folder = dirname(to.module.path);
    this.examples = this.examplesIn(to.module.path, to.module.code);
  }

  /** Equal for the specifiers that mean one module. */
  identityOf(importer: string, specifier: string): string {
    const { paths, isBuiltin } = this.modules.resolve(importer, specifier);
    if (isBuiltin) return specifier.replace(/^node:/, "");
    const query = /\?.*/.exec(specifier)?.[0] ?? "";
    if (paths.length > 0) return paths.join() + query;
    return isRelative(specifier) ? resolve(dirname(importer), specifier) : specifier;
  }

  /** For a specifier of another file. */
  move(from: Module, specifier: string): string {
    const { modules, to } = this;
    const isSame = () =>
      this.identityOf(from.path, specifier) === this.identityOf(to.module.path, specifier);
    const path = modules.ownFile(from.path, specifier);
    if (!isRelative(specifier) && (path === undefined || isSame()))
      return this.completed(from, specifier);
    if (path !== undefined && hasEnding(path, EXTENSIONS) && !specifier.includes("?"))
      return this.toFile(path);
    const isComplete = specifier.includes("?") || path === undefined;
    return this.relativeTo(isComplete ? resolve(dirname(from.path), specifier) : path);
  }

  /** For the fixed start of a computed specifier, such as `./locales/`. */
  moveFolder(from: Module, start: string): string {
    return isRelative(start) ? `${this.relativeTo(resolve(dirname(from.path), start))}/` : start;
  }

  toFile(path: string): string {
    const { modules, to } = this;
    const known = this.examples.find((each) => each.path === path);
    if (known) return known.specifier;
    const spellings = [this.chooseEnding(), "output", "own"] as const;
    const candidates = [...this.startsFor(path), this.relativeTo(path)].flatMap((whole) =>
      spellings.flatMap((ending) => spell(whole, ending)),
    );
    const leadsThere = (each: string) =>
      modules.resolve(to.module.path, each).paths.join() === path;
    return candidates.find(leadsThere) ?? this.relativeTo(path);
  }

  private relativeTo(path: string): string {
    const way = toSlashes(relative(this.folder, path));
    return isRelative(way) ? way : `./${way}`.replace(/\/$/, "");
  }

  /** `require` finds `lodash/map`, but Node's `import` needs `lodash/map.js`. */
  private completed(from: Module, specifier: string): string {
    if (
      from.format !== "commonjs" ||
      this.to.format !== "esm" ||
      specifier === packageNameIn(specifier)
    )
      return specifier;
    const [path] = this.modules.resolve(from.path, specifier).paths.slice(-1);
    if (path === undefined || this.modules.packages.of(path)?.manifest.exports) return specifier;
    const rest = toSlashes(path).split(`/node_modules/${specifier}`).slice(1).at(-1);
    return specifier + (rest ?? "");
  }

  /** The ways to a file that start at a package's name, or at an alias of the project. */
  private startsFor(path: string): string[] {
    const { packages } = this.modules;
    const home = packages.of(path);
    if (home && home !== packages.of(this.to.module.path) && typeof home.manifest.name === "string")
      return [`${home.manifest.name}/${toSlashes(relative(home.folder, path))}`];
    const examples =
      this.examples.length > 0
        ? this.examples
        : this.examplesIn(this.source.path, this.source.code);
    if (
      dirname(path) === this.folder ||
      examples.some(({ specifier }) => specifier.startsWith("../"))
    )
      return [];
    return examples.flatMap((example) => {
      if (isRelative(example.specifier)) return [];
      const [words, folders] = [
        withoutEnding(example.specifier).split("/"),
        withoutEnding(example.path).split(sep),
      ];
      if (folders.at(-1) === "index" && words.at(-1) !== "index") folders.pop();
      const starts: string[] = [];
      for (; words.length > 0 && words.at(-1) === folders.at(-1);) {
        words.pop();
        folders.pop();
        const base = folders.join(sep);
        if (isInside(path, base))
          starts.push([...words, toSlashes(relative(base, path))].join("/"));
      }
      return starts;
    });
  }

  private examplesIn(importer: string, code: string): Example[] {
    return specifiersIn(code).flatMap((specifier) => {
      const path = this.modules.ownFile(importer, specifier);
      return path !== undefined && hasEnding(path, EXTENSIONS) ? [{ specifier, path }] : [];
    });
  }

  /** That of the destination, or else of the source or a neighbour, if that is loaded alike. */
  private chooseEnding(): Ending {
    if (this.ending) return this.ending;
    const { modules, source, to } = this;
    const { packages } = modules;
    const isAlike =
      (source.format ?? to.format) === to.format &&
      source.isTypeScript === to.module.isTypeScript &&
      packages.of(source.path) === packages.of(to.module.path) &&
      isNativeModule(source.path) === to.isNative;
    const fromNeighbours = (folder: string) =>
      filesIn(folder, extname(to.module.path)).reduce<Ending | undefined>(
        (found, path) => found ?? endingOf(this.examplesIn(path, readFileSync(path, "latin1"))),
        undefined,
      );
    const usual =
      to.isNative || (to.format === "esm" && !to.module.isTypeScript) ? "output" : "none";
    const isLoadedByNode =
      /\.m[jt]s$/.test(to.module.path) ||
      (to.format === "esm" && source.format === "commonjs" && !to.module.isTypeScript);
    const seen =
      endingOf(this.examples) ??
      (isAlike ? endingOf(this.examplesIn(source.path, source.code)) : undefined) ??
      (isAlike ? (fromNeighbours(this.folder) ?? fromNeighbours(dirname(source.path))) : undefined);
    return (this.ending =
      seen === undefined || (seen === "none" && isLoadedByNode && this.examples.length === 0)
        ? usual
        : seen);
  }
}

function filesIn(folder: string, extension: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && extname(entry.name) === extension)
    .slice(0, MOST_NEIGHBOURS)
    .map(({ name }) => join(folder, name));
}

function endingOf(examples: readonly Example[]): Ending | undefined {
  // Only `.mjs` and its like have no choice.
  const example = examples.find(
    ({ specifier, path }) => specifier.includes("/") && !/\.[cm][jt]s$/.test(path),
  );
  if (!example) return undefined;
  if (/\.tsx?$/.test(example.specifier)) return "own";
  return /\.jsx?$/.test(example.specifier) ? "output" : "none";
}

function spell(whole: string, ending: Ending): string[] {
  const stem = withoutEnding(whole);
  if (ending === "own") return [whole];
  if (ending === "output")
    return [/tsx?$/.test(whole) ? stem + (/\.[cm](?=ts$)/.exec(whole)?.[0] ?? ".") + "js" : whole];
  return /\.[cm][jt]s$/.test(whole) ? [] : [stem.replace(/\/index$/, ""), stem];
}
