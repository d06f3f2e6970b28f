import { chainFor, hasClassKeys, perKind } from "../dispatch/handler-chains.js";
import { fieldsOf, type KindFields } from "../trees/child-fields.js";
import type { Kind } from "../trees/nodes.js";
import type { Grammar, Layer, Plugin, ScopeHandler } from "./grammar.js";

/** A scope handler, and the one that it overrides. */
export interface Link {
  readonly handler: ScopeHandler;
  /** The name of its plugin or language. */
  readonly owner: string;
  readonly next: Link | undefined;
}

/** All that the engine needs to know of one kind. */
interface Rule {
  readonly link: Link | undefined;
  readonly known: boolean;
  readonly fields: KindFields;
}

export type Rules = (node: object, kind: Kind | undefined) => Rule;

/** Thrown by the link that stands for two handlers of which neither is narrower. */
export class Tie extends Error {}

interface Cached {
  rules: Rules | undefined;
  readonly withPlugin: WeakMap<object, Cached>;
}

const cache: Cached = { rules: undefined, withPlugin: new WeakMap() };

/**
 * The table for a language and a list of plugins. It is built once, even if the list is a new one.
 */
export function rulesFor(grammar: Grammar, plugins: readonly Plugin[] = []): Rules {
  let cached = descend(cache, grammar);
  for (const plugin of plugins) cached = descend(cached, plugin);
  return (cached.rules ??= createRules(grammar, [...new Set([grammar, ...(plugins as Layer[])])]));
}

function descend({ withPlugin }: Cached, layer: object): Cached {
  let cached = withPlugin.get(layer);
  if (cached === undefined) {
    withPlugin.set(layer, (cached = { rules: undefined, withPlugin: new WeakMap() }));
  }
  return cached;
}

/**
 * A later layer goes before an earlier one. Within a layer, the more specific handler goes first.
 */
function createRules(grammar: Grammar, layers: readonly Layer[]): Rules {
  const byClass = layers.some(({ entries }) => hasClassKeys(entries));
  return perKind(byClass, (node, kind): Rule => {
    const fields = fieldsOf(grammar).of(kind);
    if (kind === undefined) return { link: undefined, known: true, fields };
    let link: Link | undefined;
    for (const { name: owner, entries } of layers) {
      const { handlers, tie } = chainFor(entries, grammar.aliases, node, kind);
      if (tie !== undefined) link = { handler: refuseTie(tie), owner, next: undefined };
      for (const handler of handlers.toReversed()) link = { handler, owner, next: link };
    }
    const { plainKinds } = grammar;
    const known = link !== undefined || plainKinds === "all" || plainKinds.includes(kind);
    return { link, known, fields };
  });
}

function refuseTie(message: string): ScopeHandler {
  return () => {
    throw new Tie(message);
  };
}
