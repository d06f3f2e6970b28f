/** What is the same for every file of a run. Plain data, as it goes to the workers. */
import type { VariableInfo } from "../engine/names/options.js";
import type { SourceOptions } from "../javascript/rename-source.js";
import { selectsPart } from "../javascript/selection/rename-selection.js";
import type { Encoding } from "./read/encoding.js";

export interface Settings {
  readonly options: Omit<SourceOptions, "rename"> & {
    readonly rename?:
      ReadonlyMap<string, string> | ((variable: VariableInfo) => string | undefined) | undefined;
  };
  /** The modules that hold the plugins. */
  readonly plugins: readonly string[];
  readonly encoding: Encoding | undefined;
  /** What the renamed code is for: to be shown, to replace its file, for a copy, for a patch. */
  readonly output: "text" | "files" | "copies" | "diff" | "nowhere";
  /** Whether each renamed variable is reported, or only counted. */
  readonly isDetailed: boolean;
  readonly sharedGlobals: boolean;
  /** Whether results carry their code as text. */
  readonly keepsCode?: boolean;
  /** The modules whose exported names stay. */
  readonly public?: readonly string[] | undefined;
  readonly outDir?: string | undefined;
  /** The most workers to start. With none, the options may hold functions. */
  readonly jobs: number | undefined;
}

/** Whether importers follow their exports. A copied part has no importers. */
export function renamesExports({ options }: Settings): boolean {
  return options.exports === "rename" && !selectsPart(options);
}
