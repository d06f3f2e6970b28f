/** Languages and plugins as the stages see them. `../language.ts` makes them. */
import type { Entry } from "../dispatch/handler-chains.js";
import { type Fields, isObject, type Kind } from "../trees/nodes.js";
import type { Position } from "../trees/position.js";
import type { TreeShape } from "../trees/shape.js";
import type { ScopeVerbs } from "./verbs.js";

export type ScopeHandler = (node: Fields, scope: ScopeVerbs<Fields>) => void;

/** A use of a free variable that `substitute` is about to replace. */
export interface Use<N> extends Position<N> {
  /** The variable is assigned to here. */
  readonly writes: boolean;
  /** Stops with an error that names this place and gives `why`. */
  refuse(why: string): never;
}

/** A set of scope handlers, for the option `plugins`. Made by `definePlugin`. */
export interface Plugin {
  readonly name: string;
}

/** The handlers of one plugin or language. */
export interface Layer extends Plugin {
  readonly entries: readonly Entry<ScopeHandler>[];
}

export function isLayer(value: unknown): value is Layer {
  return isObject(value) && Array.isArray(value.entries);
}

/** A language with every default filled in. */
export interface Grammar extends Layer, TreeShape {
  readonly plainKinds: readonly Kind[] | "all";
  readonly isValidName: (name: string, spaces: readonly string[]) => boolean;
  readonly isGlobal: (name: string) => boolean;
  readonly isProgram: (root: Fields) => boolean;
  readonly reasons: Readonly<Record<string, string>>;
  readonly substitute: (expression: Fields, use: Use<Fields>) => Fields;
}
