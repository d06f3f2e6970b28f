/** The frameworks whose files a run takes without being asked. Each is loaded when one is met. */
import type { Plugin } from "../engine/scopes/grammar.js";
import { type Compiler, SVELTE, VUE } from "./compilers.js";

export interface Framework {
  /** A file that JavaScript's own parser reads, as it does `a.svelte.js`, needs no compiler. */
  readonly extensions: readonly string[];
  readonly compiler: Compiler;
  readonly load: () => Promise<{ default: Plugin }>;
}

export const FRAMEWORKS: readonly Framework[] = [
  { extensions: [".svelte"], compiler: SVELTE, load: () => import("./svelte.js") },
  { extensions: [".vue"], compiler: VUE, load: () => import("./vue.js") },
];
