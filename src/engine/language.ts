import { entriesOf, type HandlerSet } from "./dispatch/handler-chains.js";
import { AlphacopyError, type Place } from "./errors.js";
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
  STRINGS,
} from "./option-checks.js";
import {
  type Convention,
  type Grammar,
  isGrammar,
  isLayer,
  type Layer,
  type Plugin,
  type ScopeHandler,
  type Use,
  withWordsOf,
} from "./scopes/grammar.js";
import type { ScopeVerbs, StartVerbs } from "./scopes/verbs.js";
import { kindByClass } from "./trees/instances.js";
import { type ByKind, type Class, type Fields, isObject, type Kind } from "./trees/nodes.js";
import { type Reading, READING_CHECKS, readingOf } from "./trees/reading.js";
import type { Aliases } from "./trees/shape.js";

/** Scope handlers keyed by kind. `Nodes` maps each key to the type of its node. */
export type ScopeHandlers<Nodes, Tree = object, Facts = Fields> = {
  readonly [K in keyof Nodes]?: (node: Nodes[K], scope: ScopeVerbs<Nodes[K], Tree, Facts>) => void;
};

/** Where the types do not name the kinds, any key may have a handler that says what it takes. */
type WithOtherKeys<Handlers, N> = [N] extends [{ type: string } | { kind: Kind }]
  ? Handlers
  : | Handlers
    | (Handlers & Readonly<Record<string, ((node: never, scope: never) => void) | undefined>>);

/** The argument of {@link defineLanguage}. */
export interface LanguageDefinition<N, Facts = Fields> extends Reading<N> {
  readonly name: string;
  /** The scoping rules. */
  readonly handlers?: HandlerSet<
    WithOtherKeys<ScopeHandlers<ByKind<N>, N, Facts>, N>,
    ScopeHandler
  >;
  /** Plugins that are always there, and go between these handlers and the plugins of a call. */
  readonly plugins?: readonly (Plugin | PluginDefinition<ByKind<N>, N, Facts>)[];
  /** The kinds or classes that need no handler, or `"all"`. Renaming through any other kind is an error. */
  readonly plainKinds?: readonly (Kind | Class)[] | "all";
  /**
   * The field that holds a node's kind (default `"type"`), or a function that gives it for nodes
   * only. Without that field, an instance is a node if handlers are keyed by its class's family.
   */
  readonly kind?: string | ((value: N) => Kind | undefined);
  /** Names for groups of kinds, usable as the keys of handlers. */
  readonly aliases?: Aliases;
  /**
   * Which fields may hold children, in source order. Default: the node's own fields, in their
   * order.
   */
  readonly children?: (fields: readonly string[], kind: Kind) => readonly string[];
  /** Fields that point to another node of the tree without owning it. Default: `["parent"]`. */
  readonly backLinks?: readonly string[];
  /** Fields whose values the copy shares with the original. Default: `["loc"]`. */
  readonly shared?: readonly string[];
  /** Fields that hold lists of comments. A comment that stands in several is copied once. */
  readonly comments?: readonly string[];
  /**
   * Whether `alphaEquivalent` takes a field for absent, as it does back links, shared fields and
   * comments.
   */
  readonly isLayout?: (field: string, value: unknown) => boolean;
  /**
   * Copies faster, by promising that lists have only elements and nodes only enumerable string
   * keys.
   */
  readonly plainData?: boolean;
  /**
   * Builds the object for the copy of a node with private state; its enumerable fields are then
   * filled in. `copy` gives the copy of a privately held child. Return nothing to get the default.
   */
  readonly create?: (node: N, copy: <T>(child: T) => T) => object | undefined;
  /** Whether a variable in these spaces may get this name. Default: any name but the empty one. */
  readonly isValidName?: (name: string, spaces: readonly string[]) => boolean;
  /** Whether a free name is built in, and so is renamed only by a map. */
  readonly isGlobal?: (name: string) => boolean;
  /** Whether a root is a whole program, whose free variables are left alone by default. */
  readonly isProgram?: (root: N) => boolean;
  /** Where a node stands. Default: from `loc.start`, as in ESTree. */
  readonly place?: (node: N) => Place | undefined;
  /** A sentence for each reason that the handlers give for keeping a name. */
  readonly reasons?: Readonly<Record<string, string>>;
  /**
   * Fits a fresh copy of an expression to a use. Default: as it is, but never where it is assigned
   * to.
   */
  readonly substitute?: (expression: N, use: Use<N>) => N;
}

/** A family of trees, for the option `language`. Made by {@link defineLanguage}. */
export interface Language {
  readonly name: string;
}

export const A_LANGUAGE: Check = ["the result of defineLanguage", isGrammar];

const LAYER_CHECKS = { name: A_STRING, handlers: AN_OBJECT, reasons: AN_OBJECT, ...READING_CHECKS };
const PLUGIN_CHECKS = {
  ...LAYER_CHECKS,
  appliesTo: A_FUNCTION,
  start: A_FUNCTION,
  conventions: AN_OBJECT,
};
const LANGUAGE_CHECKS: Record<keyof LanguageDefinition<Fields>, Check> = {
  ...LAYER_CHECKS,
  plugins: listOf(AN_OBJECT, "a list of plugins"),
  plainKinds: either(["a list", Array.isArray], oneOf("all")),
  kind: either(A_STRING, A_FUNCTION),
  aliases: AN_OBJECT,
  children: A_FUNCTION,
  backLinks: STRINGS,
  shared: STRINGS,
  comments: STRINGS,
  isLayout: A_FUNCTION,
  plainData: A_BOOLEAN,
  create: A_FUNCTION,
  isValidName: A_FUNCTION,
  isGlobal: A_FUNCTION,
  isProgram: A_FUNCTION,
  place: A_FUNCTION,
  substitute: A_FUNCTION,
};

export function createPlugin(definition: object): Layer {
  checkOptions(definition, PLUGIN_CHECKS);
  const {
    name,
    handlers = {},
    appliesTo,
    start,
    reasons,
    conventions = {},
  } = definition as PluginDefinition<unknown>;
  if (!name) throw new AlphacopyError("invalid-option", 'A plugin or language needs a "name".');
  const messages = Object.entries(conventions).map(([key, convention]): [string, string] => {
    checkOptions(convention, { message: A_STRING, fit: A_FUNCTION });
    return [key, convention.message ?? key];
  });
  return {
    name,
    entries: entriesOf<ScopeHandler>(handlers),
    appliesTo,
    start,
    reasons: { ...reasons, ...Object.fromEntries(messages) },
    conventions,
    reading: readingOf(definition),
  };
}

/** The argument of `definePlugin`. */
export interface PluginDefinition<Nodes, Tree = object, Facts = Fields> extends Reading<Tree> {
  /** Named in errors. */
  readonly name: string;
  /** The scoping rules of new kinds, or of known ones, which they then override. */
  readonly handlers?: HandlerSet<ScopeHandlers<Nodes, Tree, Facts>, ScopeHandler>;
  /**
   * Asked once for each tree, with its text if that is at hand. Where it says no, the handlers do
   * not run and cost nothing.
   */
  readonly appliesTo?: (
    root: Tree | readonly Tree[],
    options: Readonly<Facts>,
    code: string | undefined,
  ) => boolean;
  /** Runs once for each tree that the plugin applies to, before any handler and whatever the root. */
  readonly start?: (scope: StartVerbs<Tree, Facts>) => void;
  /** A sentence for each reason that the handlers give for keeping a name. */
  readonly reasons?: Readonly<Record<string, string>>;
  /** The rules that the handlers' option `convention` names. A key is also a reason in reports. */
  readonly conventions?: Readonly<Record<string, Convention>>;
}

/**
 * Describes a family of trees other than JavaScript's: how to read its nodes, and its scoping
 * rules. `N` is the union of its node types, told apart by any field with literal values.
 */
export function defineLanguage<N extends object = Fields & { type: string }, Facts = Fields>(
  definition: LanguageDefinition<N, Facts>,
): Language {
  checkOptions(definition, LANGUAGE_CHECKS);
  const given = definition as unknown as LanguageDefinition<Fields>;
  const { kind = "type" } = given;
  const { plainKinds = [], backLinks = ["parent"], shared = ["loc"] } = given;
  const own = createPlugin({ name: given.name, handlers: given.handlers, reasons: given.reasons });
  const plugins = (given.plugins ?? []).map((each) => (isLayer(each) ? each : createPlugin(each)));
  const classes = [own, ...plugins]
    .flatMap(({ entries }) => entries.map(({ key }) => key))
    .concat(plainKinds === "all" ? [] : plainKinds)
    .filter((key) => typeof key === "function");
  const kindInField = (value: Fields) => asKind(value[kind as string]);
  const kindOf =
    classes.length > 0 ? kindByClass(kindInField, classes, [...backLinks, ...shared]) : kindInField;
  const grammar: Grammar = {
    ...own,
    reading: readingOf(given),
    plugins,
    kindOf: typeof kind === "function" ? kind : kindOf,
    plainKinds,
    aliases: given.aliases ?? {},
    children: given.children ?? ((fields) => fields),
    backLinks,
    shared,
    comments: given.comments ?? [],
    isLayout: given.isLayout ?? (() => false),
    plainData: given.plainData ?? false,
    create: given.create ?? (() => undefined),
    isValidName: given.isValidName ?? ((name) => name !== ""),
    isGlobal: given.isGlobal ?? (() => false),
    isProgram: given.isProgram ?? (() => false),
    place: given.place ?? placeFromLoc,
    substitute: given.substitute ?? substituteAsItIs,
  };
  return withWordsOf(grammar, grammar.plugins);
}

export function grammarOf(language: Language): Grammar {
  return language as Grammar;
}

function asKind(value: unknown): Kind | undefined {
  return typeof value === "string" || typeof value === "number" ? value : undefined;
}

function placeFromLoc({ loc }: Fields): Place | undefined {
  if (!isObject(loc) || !isObject(loc.start)) return undefined;
  const { line, column } = loc.start;
  if (typeof line !== "number" || typeof column !== "number") return undefined;
  const { filename } = loc;
  return typeof filename === "string"
    ? { filename, line, column: column + 1 }
    : { line, column: column + 1 };
}

function substituteAsItIs(expression: Fields, use: Use<Fields>): Fields {
  return use.writes ? use.refuse("it is assigned to here") : expression;
}
