/** What a name means in a scope of an analysed tree. */
import { EVAL, JUMP } from "../../../visitors/javascript/surroundings.js";
import { OF_CLASS, OF_INSTANCE } from "../../../visitors/javascript/words.js";
import type { Binding, Occurrence, Scope } from "../../engine/scopes/model.js";
import { type Role, roleOf, VALUE_SPACE } from "../../engine/scopes/roles.js";

/** All of a reference that a look-up needs. */
export type Use = Pick<Occurrence, "name" | "role">;

const JUMP_SPACE = roleOf(false, JUMP).spaces;
const EVAL_SPACE = roleOf(false, EVAL).spaces;

const tables = new WeakMap<object, Map<string, Binding>>();

/** The blocks of a namespace have one table, as each sees the members of all. */
export function bindingsIn(scope: Scope): ReadonlyMap<string, Binding> {
  const key = scope.reopenings ?? scope;
  let table = tables.get(key);
  if (!table) {
    tables.set(key, (table = new Map<string, Binding>()));
    for (const { bindings } of scope.reopenings ?? [scope]) {
      for (let at = bindings; at; at = at.previous) table.set(at.name.text, at);
    }
  }
  return table;
}

function bindingIn(scope: Scope, name: string, spaces: number): Binding | undefined {
  const binding = bindingsIn(scope).get(name);
  return binding && binding.spaces & spaces ? binding : undefined;
}

/** This scope and those around it, from the inside out. */
export function chainOf(scope: Scope): Scope[] {
  const chain: Scope[] = [];
  for (let at: Scope | undefined = scope; at; at = at.parent) chain.push(at);
  return chain;
}

/** A jump that finds no target in its function ends at that function's `return`. */
export function lookUp({ name, role: { spaces } }: Use, scope: Scope): Binding | undefined {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const binding =
      bindingIn(at, name.text, spaces) ?? bindingIn(at, "return", spaces & JUMP_SPACE);
    if (binding) return binding;
  }
  return undefined;
}

/** The nearest `with` or sloppy `eval` that may declare a value unseen, on the way out to `home`. */
export function obstacleBetween(scope: Scope, home: Scope | undefined): Scope | undefined {
  for (let at = scope; at.parent && at !== home; at = at.parent) {
    if (at.opaque?.depth === at.depth || bindingIn(at, "eval", EVAL_SPACE)) return at;
  }
  return undefined;
}

export function meansTheSame(use: Use, from: Scope, to: Scope): boolean {
  const [before, after] = [lookUp(use, from), lookUp(use, to)];
  if (before !== after) return !!before && !!after && isOneReceiver(before, after);
  if (!(use.role.spaces & VALUE_SPACE)) return true;
  return obstacleBetween(from, before?.scope) === obstacleBetween(to, before?.scope);
}

function roleOfDeclaration(binding: Binding): Role | undefined {
  let at = binding.scope.declarations;
  while (at && at.binding !== binding) at = at.next;
  return at?.role;
}

/** Each field has a scope of its own, but `a = this` and `b = this` hold one object. */
function isOneReceiver(a: Binding, b: Binding): boolean {
  const [first, second] = [a, b].map((each) => roleOfDeclaration(each)?.options);
  const isShared = first === OF_INSTANCE || first === OF_CLASS;
  return isShared && first === second && a.scope.parent === b.scope.parent;
}

/** Whether two scopes see all the same names, as they must for a direct `eval`. */
export function seeTheSame(a: Scope, b: Scope): boolean {
  const matters = (scope: Scope) =>
    scope.opaque?.depth === scope.depth ||
    [...bindingsIn(scope).values()].some(
      ({ name, spaces }) => spaces !== JUMP_SPACE || name.text === "return",
    );
  return chainOf(a).find(matters) === chainOf(b).find(matters);
}
