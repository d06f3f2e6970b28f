/** What is the same for every file of a run. Plain data, as it goes to the workers. */
import type { SourceOptions } from "../javascript/rename-source.js";
import type { Encoding } from "./read/encoding.js";

export interface Settings {
  readonly options: SourceOptions & { readonly rename?: ReadonlyMap<string, string> };
  /** The modules that hold the plugins. */
  readonly plugins: readonly string[];
  readonly encoding: Encoding | undefined;
  /** What the renamed code is for: to be shown, to replace its file, for a copy, for a patch. */
  readonly output: "text" | "files" | "copies" | "diff" | "nowhere";
  /** Whether each renamed variable is reported, or only counted. */
  readonly isDetailed: boolean;
  readonly sharedGlobals: boolean;
  /** The most workers to start. */
  readonly jobs: number | undefined;
}
