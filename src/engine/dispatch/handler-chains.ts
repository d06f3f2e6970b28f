import { AlphacopyError, describeValue } from "../errors.js";
import { type Class, isObject, type Kind, prototypeOf } from "../trees/nodes.js";
import type { Aliases } from "../trees/shape.js";

/** A handler with its key, as `on` returns it. */
export interface Entry<Handler> {
  readonly key: Kind | Class;
  readonly handler: Handler;
}

/** Handlers keyed by kind or alias, or a list of entries and of such objects. */
export type HandlerSet<Map, Handler> = Map | readonly (Entry<Handler> | Map)[];

/** The handlers that match one node, the most specific first. */
export interface Chain<Handler> {
  readonly handlers: readonly Handler[];
  /** Set when the handlers end at two matches of which neither is narrower. */
  readonly tie: string | undefined;
}

function nameOfKey(key: Kind | Class): string {
  return typeof key === "function" ? `class ${key.name}` : String(key);
}

export function entriesOf<Handler>(
  handlers: unknown,
  isHandler: (value: unknown) => boolean = (value) => typeof value === "function",
): Entry<Handler>[] {
  const entries = (Array.isArray(handlers) ? handlers : [handlers]).flatMap((item: unknown) => {
    if (!isObject(item)) {
      throw invalid(`Handlers must be an object or a list of on(…), not ${describeValue(item)}.`);
    }
    if ("key" in item && "handler" in item) return [item as unknown as Entry<Handler>];
    return Object.entries(item).map(([key, handler]) => ({ key, handler: handler as Handler }));
  });
  const seen = new Set<unknown>();
  for (const { key, handler } of entries) {
    if (!["string", "number", "function"].includes(typeof key)) {
      throw invalid(`A handler's key must be a kind or a class, not ${describeValue(key)}.`);
    }
    if (!isHandler(handler)) {
      throw invalid(`The handler for ${nameOfKey(key)} is ${describeValue(handler)}.`);
    }
    if (seen.size === seen.add(typeof key === "function" ? key : String(key)).size) {
      throw new AlphacopyError(
        "ambiguous-handler",
        `There are two handlers for ${nameOfKey(key)}.`,
      );
    }
  }
  return entries;
}

function invalid(message: string): AlphacopyError {
  return new AlphacopyError("invalid-option", message);
}

export function hasClassKeys(entries: readonly Entry<unknown>[]): boolean {
  return entries.some(({ key }) => typeof key === "function");
}

export function chainFor<Handler>(
  entries: readonly Entry<Handler>[],
  aliases: Aliases,
  node: object,
  kind: Kind | undefined,
): Chain<Handler> {
  const membersOf = (key: Kind) => (Object.hasOwn(aliases, key) ? aliases[key] : undefined) ?? [];
  const isExact = (key: Kind | Class) =>
    typeof key === "function"
      ? key.prototype === prototypeOf(node)
      : kind !== undefined && String(key) === String(kind);
  const matches = (key: Kind | Class) =>
    typeof key === "function"
      ? node instanceof key
      : isExact(key) || (kind !== undefined && membersOf(key).includes(kind));
  const isNarrower = (a: Kind | Class, b: Kind | Class): boolean => {
    if (isExact(a) || isExact(b)) return !isExact(b);
    if (typeof a === "function") return typeof b === "function" && a.prototype instanceof b;
    if (typeof b === "function") return false;
    const [inner, outer] = [membersOf(a), membersOf(b)];
    return inner.length < outer.length && inner.every((member) => outer.includes(member));
  };

  const handlers: Handler[] = [];
  let rest = entries.filter(({ key }) => matches(key));
  while (rest.length > 0) {
    const best = rest.filter((entry) => !rest.some(({ key }) => isNarrower(key, entry.key)));
    if (best.length > 1) {
      const names = best.map(({ key }) => nameOfKey(key)).sort();
      const tie =
        `The handlers for ${names.join(" and ")} both match ${nameOfNode(node, kind)}, and ` +
        `neither is narrower. Add a handler that is narrower than both, or remove one.`;
      return { handlers, tie };
    }
    handlers.push(...best.map(({ handler }) => handler));
    rest = rest.filter((entry) => entry !== best[0]);
  }
  return { handlers, tie: undefined };
}

export function nameOfNode(node: object, kind: Kind | undefined): string {
  return kind === undefined ? nameOfKey(node.constructor as Class) : String(kind);
}

/** Remembers what `compute` gives for each kind of node, and for each class if that matters. */
export function perKind<T>(
  byClass: boolean,
  compute: (node: object, kind: Kind | undefined) => T,
): (node: object, kind: Kind | undefined) => T {
  const remember = (known: Map<Kind | undefined, T>, node: object, kind: Kind | undefined) => {
    let value = known.get(kind);
    if (value === undefined) known.set(kind, (value = compute(node, kind)));
    return value;
  };
  const kinds = new Map<Kind | undefined, T>();
  if (!byClass) return (node, kind) => remember(kinds, node, kind);

  const classes = new WeakMap<object, typeof kinds>();
  return (node, kind) => {
    const prototype = prototypeOf(node) ?? kinds;
    let known = classes.get(prototype);
    if (known === undefined) classes.set(prototype, (known = new Map<Kind | undefined, T>()));
    return remember(known, node, kind);
  };
}

export function createDispatch<Handler>(
  entries: readonly Entry<Handler>[],
  aliases: Aliases,
): (node: object, kind: Kind | undefined) => Chain<Handler> {
  return perKind(hasClassKeys(entries), (node, kind) => chainFor(entries, aliases, node, kind));
}
