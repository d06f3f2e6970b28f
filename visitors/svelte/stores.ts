/** What a `$` in front of a name means: a rune, a subscription to a store, or nothing. */
import type { Declaration, Reference } from "../../src/plugin-api.js";
import { visitBare, writeBack } from "./bare-names.js";
import type { Handlers, Identifier, Origin, Outline, Scope } from "./nodes.js";
import { RUNES } from "./outline.js";

const RESERVED: Reference = { keep: "svelte-reserved" };
const REACTIVE: Declaration = { kind: "let" };

/** Whether `$state` means a top-level variable `state`. Not so in `let state = $state()`. */
function hidesRune(name: string, { rune, source }: Origin): boolean {
  if (rune !== undefined) return rune === "$props" && name !== "props";
  return name !== "derived" || source !== "svelte/store";
}

function isReserved(name: string, { top, allowsRunes }: Outline): boolean {
  if (name === "$" || name.startsWith("$$")) return true;
  if (!RUNES.has(name)) return false;
  const origin = top.get(name.slice(1));
  return !origin || (allowsRunes && !hidesRune(name.slice(1), origin));
}

/** No top-level variable may get a name that turns the component's runes into subscriptions. */
export function protectRunes(scope: Scope): void {
  const { top, dollars } = scope.facts.outline;
  const used = [...RUNES].filter((rune) => dollars.otherNames.has(rune));
  for (const [name, origin] of used.length > 0 ? top : []) {
    scope.restrict(name, {
      avoid: (wanted) => used.includes(`$${wanted}`) && hidesRune(wanted, origin),
    });
  }
}

function subscription({ name, start }: Identifier, scope: Scope<Identifier>): void {
  const { localNames } = scope.facts.outline.dollars;
  const { spaces, keep, passive } = scope.role ?? {};
  const avoid = (wanted: string) => RUNES.has(`$${wanted}`) || localNames.has(`$${wanted}`);
  const store = visitBare(name.slice(1), start! + 1, { spaces, keep, passive, avoid }, scope);
  writeBack(store, scope, (node, newName) => (node.name = `$${newName}`));
}

const withoutDollar = (name: string) => (name.startsWith("$") ? `_${name}` : name);
const ordinaryRoles = new WeakMap<readonly string[], Reference>();
const VALUE = ["value"];

/** Svelte rejects a top-level variable that starts with `$`, and an inner one may hide a store. */
function ordinary(spaces: readonly string[]): Reference {
  if (!ordinaryRoles.has(spaces))
    ordinaryRoles.set(spaces, { spaces, spell: withoutDollar, passive: true });
  return ordinaryRoles.get(spaces)!;
}

export const stores: Handlers = {
  Identifier(node, scope) {
    const { name } = node;
    const { outline } = scope.facts;
    const { spaces = VALUE, keep } = scope.role ?? {};
    const isSpecial = name.startsWith("$") && !outline.dollars.isLocal(node);
    // Svelte's editor tools know types such as `$$Props` by their names.
    if (isSpecial && isReserved(name, outline)) return scope.pass("name", RESERVED);
    if (isSpecial && spaces[0] === "value") return subscription(node, scope);

    if (outline.reactive.has(node)) scope.declare("name", keep ? { ...REACTIVE, keep } : REACTIVE);
    scope.next();
    if (name !== "this") scope.restrict(name, ordinary(spaces));
  },
};
