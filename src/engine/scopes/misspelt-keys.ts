/** A plugin may bring new kinds, so a misspelt key is no error. But it should not pass in silence. */
import { distance } from "fastest-levenshtein";
import { walkTree } from "../dispatch/walk.js";
import type { Warning } from "../errors.js";
import type { Fields } from "../trees/nodes.js";
import type { Grammar, Layer, Plugin } from "./grammar.js";

interface Suspect {
  readonly key: string;
  readonly meant: string;
}

/** A parsed tree may have a grammar of its own, which shares this object with its language. */
const suspectsByGrammar = new WeakMap<Grammar["aliases"], WeakMap<Plugin, Suspect[]>>();

export function misspeltKeys(
  root: object,
  grammar: Grammar,
  plugins: readonly Plugin[],
): Warning[] {
  let kinds: Set<unknown> | undefined;
  return plugins.flatMap((plugin) =>
    suspectsOf(plugin as Layer, grammar)
      .filter(({ key }) => !(kinds ??= kindsIn(root, grammar)).has(key))
      .map(({ key, meant }) => ({
        code: "unknown-handler",
        message: `The handler of "${plugin.name}" for ${key} matches no node. Did you mean ${meant}?`,
      })),
  );
}

function suspectsOf(plugin: Layer, grammar: Grammar): Suspect[] {
  const byPlugin = suspectsByGrammar.get(grammar.aliases) ?? new WeakMap<Plugin, Suspect[]>();
  if (!byPlugin.has(plugin)) {
    const { entries, plainKinds, aliases } = grammar;
    const known = [...entries.map(({ key }) => key), ...Object.keys(aliases)]
      .concat(plainKinds === "all" ? [] : plainKinds)
      .filter((key) => typeof key === "string");
    const suspects = plugin.entries.flatMap(({ key }) => {
      const meant = typeof key === "string" && !known.includes(key) && nearMiss(key, known);
      return meant ? [{ key, meant }] : [];
    });
    suspectsByGrammar.set(grammar.aliases, byPlugin.set(plugin, suspects));
  }
  return byPlugin.get(plugin)!;
}

/** `LetExpression` is only two letters from `NewExpression`, but a slip seldom hits the first. */
function nearMiss(key: string, known: readonly string[]): string | undefined {
  const lower = key.toLowerCase();
  const within = (most: number) => (kind: string) => distance(lower, kind.toLowerCase()) <= most;
  const startsAlike = (kind: string) => kind[0]?.toLowerCase() === lower[0];
  return known.find(within(1)) ?? known.filter(startsAlike).find(within(key.length > 6 ? 2 : 1));
}

function kindsIn(root: object, grammar: Grammar): Set<unknown> {
  const kinds = new Set<unknown>();
  walkTree(root, { enter: (node: Fields) => kinds.add(grammar.kindOf(node)) }, undefined, grammar);
  return kinds;
}
