/** Dispatch on a node's run-time kind. */
import type { Node } from "@babel/types";
import { entriesOf, type Entry, type HandlerSet } from "../engine/dispatch/handler-chains.js";
import { buildVisitor, type VisitContext, type VisitHandler } from "../engine/dispatch/visitor.js";
import { type WalkFunction, type WalkPhases, walkTree } from "../engine/dispatch/walk.js";
import { defineLanguage, grammarOf } from "../engine/language.js";
import { A_FUNCTION, ANYTHING, checkOptions } from "../engine/option-checks.js";
import type { Grammar, ScopeHandler } from "../engine/scopes/grammar.js";
import type { ScopeVerbs } from "../engine/scopes/verbs.js";
import { type ByKind, type Class, isList, type Kind } from "../engine/trees/nodes.js";
import { isNode } from "../engine/trees/tree-checks.js";
import { COPY_CHECKS, type CopyOptions } from "../javascript/options.js";
import { grammarFor, type Keys } from "./language.js";

/** A visitor's handlers, keyed by kind or alias. `N` is the union of the tree's node types. */
export type Handlers<Result, State = undefined, N = Node> = {
  readonly [K in keyof Keys<N>]?: VisitHandler<Keys<N>[K], Result, State>;
};

/**
 * Handlers for every kind of `N`. With `satisfies`, the compiler names the kinds that are missing.
 */
export type CompleteHandlers<Result, State = undefined, N = Node> = {
  readonly [K in keyof ByKind<N>]: VisitHandler<ByKind<N>[K], Result, State>;
};

/** Lets the compiler infer a visitor's result from what its handlers return. */
type Returning<Result> = {
  readonly [K in keyof Keys<Node>]?: (...parameters: never[]) => Result;
};

/** The options of `createVisitor`. */
export interface VisitorOptions<Result, State = undefined, N = Node> extends CopyOptions {
  /** Handles the nodes that no handler matches, and is the last that `next` reaches. */
  readonly fallback?: VisitHandler<N, Result, State> | undefined;
}

/**
 * Makes a function that calls the most specific handler for a node: the one for its exact kind or
 * class, then for the nearest superclass or narrowest alias, then the fallback.
 *
 * @example
 * const evaluate = createVisitor<number>({
 *   NumericLiteral: (node) => node.value,
 *   BinaryExpression: (node, { visit }) => visit(node.left) + visit(node.right),
 * });
 */
export function createVisitor<Result, State = undefined, N extends object = Node>(
  handlers: HandlerSet<
    Handlers<Result, State, N> & Returning<Result>,
    VisitHandler<never, Result, State>
  >,
  options: VisitorOptions<Result, State, NoInfer<N>> = {},
): (node: object, state?: State) => Result {
  checkOptions(options, { ...COPY_CHECKS, fallback: A_FUNCTION });
  return buildVisitor(handlers, options.fallback, grammarFor(options));
}

type WalkHandler<T, State, N> = WalkFunction<T, State, N> | WalkPhases<T, State, N>;

/**
 * A walk's handlers, keyed by kind or alias. Those under `enter` and `leave` run for every node.
 */
export type WalkHandlers<State = undefined, N = Node> = {
  readonly [K in keyof Keys<N> | "enter" | "leave"]?: K extends keyof Keys<N>
    ? WalkHandler<Keys<N>[K], State, N>
    : WalkFunction<N, State, N>;
};

type WalkEntry<State, N> =
  Entry<WalkFunction<never, State, N>> | Entry<WalkPhases<never, State, N>>;

/** The options of `walk`. */
export interface WalkOptions<State = undefined> extends CopyOptions {
  /** Given to each handler. */
  readonly state?: State;
}

/**
 * Visits each node of a tree in source order, at any depth, and calls its most specific handler: a
 * function, which runs before the node's children, or `{ enter, leave }`.
 */
export function walk(
  node: object,
  handlers: readonly WalkEntry<undefined, Node>[],
  options?: WalkOptions,
): void;
/**
 * Visits each node of a tree in source order, at any depth, and calls its most specific handler.
 */
export function walk<State = undefined, N extends object = Node>(
  node: object,
  handlers: WalkHandlers<State, N> | readonly WalkEntry<State, N>[],
  options?: WalkOptions<State>,
): void;
export function walk(node: object, handlers: object, options: WalkOptions<unknown> = {}): void {
  checkOptions(options, { ...COPY_CHECKS, state: ANYTHING });
  const grammar = grammarFor(options);
  const first: unknown = isList(node) ? node[0] : node;
  const isForeign = !options.language && !isNode(first, grammar);
  walkTree(node, handlers, options.state, (isForeign && hierarchyOf(handlers)) || grammar);
}

/** Handlers that are keyed by class say enough of a tree to walk it. */
function hierarchyOf(handlers: object): Grammar | undefined {
  const keys = entriesOf(handlers, () => true).map(({ key }) => key);
  const plainKinds = keys.filter((key) => typeof key === "function");
  if (plainKinds.length === 0) return undefined;
  return grammarOf(defineLanguage({ name: "class hierarchy", plainKinds }));
}

type NodeFor<Key> =
  Key extends Class<infer T> ? T : Key extends keyof Keys<Node> ? Keys<Node>[Key] : never;
type Key = Class | keyof Keys<Node>;

/** A scope handler's verbs take the field names of its own node. */
type ContextFor<Context, T> = Context extends Parameters<ScopeHandler>[1] ? ScopeVerbs<T> : Context;

/**
 * One entry for a list of handlers. The node has the type of the key: a class, a kind or an alias.
 */
export function on<K extends Key, Result, Context = VisitContext<Result, undefined>>(
  key: K,
  handler: (node: NodeFor<K>, context: ContextFor<Context, NodeFor<K>>) => Result,
): Entry<(node: object, context: Context) => Result>;
/** An entry for `walk`, with what to do before and after the node's children. */
export function on<K extends Key, State = undefined>(
  key: K,
  handler: WalkPhases<NodeFor<K>, State, Node>,
): Entry<WalkPhases<object, State, Node>>;
/** An entry for a kind of another language. Annotate the handler's node with its type. */
export function on<T, Result, Context = VisitContext<Result, undefined>>(
  key: Kind,
  handler: (node: T, context: ContextFor<Context, T>) => Result,
): Entry<(node: object, context: Context) => Result>;
export function on(key: Kind | Class, handler: unknown): Entry<unknown> {
  return { key, handler };
}
