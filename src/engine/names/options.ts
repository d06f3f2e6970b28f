import { AlphacopyError, describeValue, type Place } from "../errors.js";
import { A_LANGUAGE, type Language, type Plugin, PLUGINS } from "../language.js";
import {
  A_BOOLEAN,
  A_FUNCTION,
  A_STRING,
  AN_OBJECT,
  type Check,
  checkOptions,
  either,
  listOf,
  oneOf,
} from "../option-checks.js";
import { isObject } from "../trees/nodes.js";

/** The options of `copy`. */
export interface CopyOptions {
  /**
   * The family of trees. Default: JavaScript with JSX, TypeScript and Flow, from Babel or as
   * ESTree.
   */
  readonly language?: Language | undefined;
}

/** The options of `analyze` and `alphaEquivalent`, which renaming takes too. */
export interface AnalyzeOptions extends CopyOptions {
  /** Handlers for new kinds, or overrides. A later plugin goes before an earlier one. */
  readonly plugins?: readonly Plugin[] | undefined;
  /**
   * `"plain"` treats kinds without a handler as holding only ordinary children. Default: `"error"`.
   */
  readonly unknownKinds?: "error" | "plain" | undefined;
  /** The file that the tree comes from, for the rules that depend on it. Default: `loc.filename`. */
  readonly filename?: string | undefined;
  /** Whether the code runs in strict mode, where it does not say so itself. */
  readonly strict?: boolean | undefined;
  /**
   * Whether exported names follow their variables. Default: `"keep"` for a module, `"rename"` for a
   * part.
   */
  readonly exports?: "keep" | "rename" | undefined;
  /** Keeps each variable that gives a function or class its `.name`. */
  readonly keepFunctionNames?: boolean | undefined;
}

/** A variable, as `rename` and the reports see it. */
export interface VariableInfo {
  /** Its name in the input. */
  readonly name: string;
  /** What first declares it, such as `"const"` or `"parameter"`, or else `"free"`. */
  readonly kind: string;
  /** Whether the input declares it. */
  readonly declared: boolean;
  /** Whether it is declared in the input's outermost scope. */
  readonly topLevel: boolean;
  /** Its first declaration, or else its first use. Absent in trees without positions. */
  readonly place: Place | undefined;
}

/** Values by variable name. */
export type NameMap<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

/** The options of `copyAndRename`. */
export interface RenameOptions<Expression = object> extends AnalyzeOptions {
  /** Put before each chosen name. */
  readonly prefix?: string | undefined;
  /** Put after each chosen name. */
  readonly suffix?: string | undefined;
  /** Old names to new, or a function called once for each chosen variable. Wins over `prefix`. */
  readonly rename?: NameMap<string> | ((variable: VariableInfo) => string | undefined) | undefined;
  /**
   * Which variables to rename. Default: `"declared"` for a program or text, `"all"` for a subtree.
   */
  readonly variables?: "all" | "declared" | "free" | "local" | "top-level" | undefined;
  /** Names to leave alone. In a string, `*` stands for any characters. */
  readonly keep?: readonly (string | RegExp)[] | undefined;
  /** Names in use where the copy will go. */
  readonly avoid?: Iterable<string> | undefined;
  /**
   * What to do when a name would clash. Default: `"error"` for names from `rename`, else
   * `"number"`.
   */
  readonly onConflict?: "error" | "number" | undefined;
  /** Whether declared types and type parameters are renamed too. Default: true. */
  readonly types?: boolean | undefined;
  /** Free names to expressions. Each use gets a fresh copy, and nothing captures its variables. */
  readonly substitute?: NameMap<Expression> | undefined;
}

export const COPY_CHECKS: Record<keyof CopyOptions, Check> = { language: A_LANGUAGE };

export const ANALYZE_CHECKS: Record<keyof AnalyzeOptions, Check> = {
  ...COPY_CHECKS,
  plugins: PLUGINS,
  unknownKinds: oneOf("error", "plain"),
  filename: A_STRING,
  strict: A_BOOLEAN,
  exports: oneOf("keep", "rename"),
  keepFunctionNames: A_BOOLEAN,
};

const A_MAP: Check = ["an object, a Map", (value) => isObject(value) && !Array.isArray(value)];

export const RENAME_CHECKS: Record<keyof RenameOptions, Check> = {
  prefix: A_STRING,
  suffix: A_STRING,
  rename: either(A_MAP, A_FUNCTION),
  variables: oneOf("declared", "top-level", "local", "free", "all"),
  keep: listOf(
    ["", (value) => typeof value === "string" || value instanceof RegExp],
    "a list of names and regular expressions",
  ),
  avoid: ["a list or Set of names", (value) => isObject(value) && Symbol.iterator in value],
  onConflict: oneOf("error", "number"),
  types: A_BOOLEAN,
  substitute: AN_OBJECT,
  ...ANALYZE_CHECKS,
};

/** Reads a second argument that is a prefix or options. */
export function readOptions<T extends RenameOptions<unknown>>(
  given: string | T,
  checks: Readonly<Record<string, Check>>,
): T {
  if (typeof given === "string") return { prefix: given } as T;
  if (!isObject(given)) {
    const message = `Expected a prefix or options, but got ${describeValue(given)}.`;
    throw new AlphacopyError("invalid-option", message);
  }
  checkOptions(given, checks);
  return given;
}

export function asMap<T>(map: NameMap<T>): ReadonlyMap<string, T> {
  return Symbol.iterator in map ? new Map(map) : new Map(Object.entries(map));
}
