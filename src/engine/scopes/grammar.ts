/** Languages and plugins as the stages see them. `../language.ts` makes them. */
import type { Entry } from "../dispatch/handler-chains.js";
import { type Class, type Fields, isObject, type Kind } from "../trees/nodes.js";
import type { Position } from "../trees/position.js";
import type { Reading } from "../trees/reading.js";
import type { TreeShape } from "../trees/shape.js";
import type { ScopeVerbs, StartVerbs } from "./verbs.js";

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
  readonly appliesTo?:
    ((root: object, options: Fields, code: string | undefined) => boolean) | undefined;
  readonly start?: ((scope: StartVerbs) => void) | undefined;
  readonly reasons: Readonly<Record<string, string>>;
  readonly conventions: Readonly<Record<string, Convention>>;
  readonly reading: Reading;
}

/** A rule for names that some tool has, and the language does not. */
export interface Convention {
  /** Says what reads the name, as in "Jest lets a factory use only names that start with mock". */
  readonly message: string;
  /**
   * Gives a new name as it is if it follows the rule, or else a spelling of it that does. Where it
   * gives nothing, or is absent, the variable keeps its name.
   */
  readonly fit?: (newName: string, oldName: string) => string | undefined;
}

export function isLayer(value: unknown): value is Layer {
  return isObject(value) && Array.isArray(value.entries);
}

/** A language with every default filled in. */
export interface Grammar extends Layer, TreeShape {
  readonly plainKinds: readonly (Kind | Class)[] | "all";
  readonly isValidName: (name: string, spaces: readonly string[]) => boolean;
  readonly isGlobal: (name: string) => boolean;
  readonly isProgram: (root: Fields) => boolean;
  /** Those that come with the language. */
  readonly plugins: readonly Layer[];
  readonly substitute: (expression: Fields, use: Use<Fields>) => Fields;
}

export function isGrammar(value: unknown): value is Grammar {
  return isLayer(value) && "kindOf" in value;
}

/** A language that also knows the reasons and conventions of these plugins. */
export function withWordsOf(grammar: Grammar, plugins: readonly Layer[]): Grammar {
  const talkative = plugins.filter(({ reasons }) => Object.keys(reasons).length > 0);
  return talkative.reduce<Grammar>(
    (known, { reasons, conventions }) => ({
      ...known,
      reasons: { ...known.reasons, ...reasons },
      conventions: { ...known.conventions, ...conventions },
    }),
    grammar,
  );
}
