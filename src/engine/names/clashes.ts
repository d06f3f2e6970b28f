/** Finds the variables that cannot all have the name that they ask for. */
import type { Analysis } from "../scopes/analysis.js";
import type { Scope, Variable } from "../scopes/model.js";
import { firstNotBefore } from "../sorted.js";

/** A variable that asks for a name, with all the places where it would carry it. */
interface Contender {
  readonly variable: Variable;
  /** The orders of the scopes in which it occurs, sorted. */
  readonly sites: number[];
  /** The scopes in which it has a seat. The first opening of a scope stands for all. */
  readonly seatedIn: Set<Scope>;
  lost: boolean;
}

interface Seat {
  readonly contender: Contender;
  readonly scope: Scope;
  readonly spaces: number;
}

/** A free variable of a substituted expression, which will stand wherever `host` does now. */
export interface Guest {
  readonly variable: Variable;
  readonly host: Variable;
}

/**
 * Calls `onClash` for each variable that has to give way, with one that it gives way to. Those in
 * `withdrawn` have given way already.
 */
export function findClashes(
  analysis: Analysis,
  guests: readonly Guest[],
  withdrawn: ReadonlySet<Variable>,
  onClash: (loser: Variable, winner: Variable) => void,
): void {
  const contested = contestedNames(analysis, guests);
  if (contested.size === 0) return;
  for (const seats of seatsByName(analysis, guests, contested)) {
    settle(
      seats.filter(({ contender }) => !withdrawn.has(contender.variable)),
      onClash,
    );
  }
}

/**
 * Variables that shared a name before may share one again, as the same scopes still keep them
 * apart. So only a name that is asked for under several old names needs a closer look.
 */
function contestedNames({ variables, implied }: Analysis, guests: readonly Guest[]): Set<string> {
  const contested = new Set(guests.map(({ variable }) => variable.newName));
  const oldNames = new Map<string, object>();
  for (const list of [variables, implied]) {
    for (const { name, newName } of list) {
      const known = oldNames.get(newName);
      if (known === undefined) oldNames.set(newName, name);
      else if (known !== name) contested.add(newName);
    }
  }
  return contested;
}

/** For each contested name, the bindings that ask for it, outer scopes first. */
function seatsByName(
  { found }: Analysis,
  guests: readonly Guest[],
  contested: Set<string>,
): Seat[][] {
  const groups = new Map([...contested].map((name) => [name, [] as Seat[]]));
  const contenders = new Map<Variable, Contender>();
  const contenderFor = (variable: Variable) => {
    let contender = contenders.get(variable);
    if (!contender)
      contenders.set(
        variable,
        (contender = { variable, sites: [], seatedIn: new Set(), lost: false }),
      );
    return contender;
  };
  for (const { binding, scope } of found.occurrences) {
    const { variable } = binding;
    const group = variable.substituted ? undefined : groups.get(variable.newName);
    if (!group && !variable.substituted) continue;
    const contender = contenderFor(variable);
    contender.sites.push(scope.order);
    if (!group) continue;
    // A member of one opening of a scope is in the way in all of them.
    const { reopenings } = binding.scope;
    const { seatedIn } = contender;
    if (seatedIn.size === seatedIn.add(reopenings?.[0] ?? binding.scope).size) continue;
    for (const scope of reopenings ?? [binding.scope])
      group.push({ contender, scope, spaces: binding.spaces });
  }
  for (const { sites } of contenders.values()) sites.sort((a, b) => a - b);
  for (const { variable, host } of guests) {
    const contender = { ...contenderFor(host), variable, lost: false };
    groups
      .get(variable.newName)!
      .push({ contender, scope: found.outside, spaces: variable.spaces });
  }
  return [...groups.values()].map((seats) => seats.sort((a, b) => a.scope.order - b.scope.order));
}

/**
 * Walks the bindings of one name from the outside in, and compares each with those around it. The
 * nearest one in each space is enough: any beyond it were compared with that one.
 */
function settle(
  seats: readonly Seat[],
  onClash: (loser: Variable, winner: Variable) => void,
): void {
  const around: Seat[] = [];
  for (const seat of seats) {
    while (around.length > 0 && around.at(-1)!.scope.lastOrder < seat.scope.order) around.pop();
    let unchecked = seat.spaces;
    for (let at = around.length - 1; at >= 0 && !seat.contender.lost; at--) {
      const outer = around[at]!;
      if (unchecked === 0 && !isSameScope(outer, seat)) break;
      if (!outer.contender.lost && clash(outer, seat, unchecked)) {
        const [first, second] = [outer.contender, seat.contender];
        const [loser, winner] =
          first.variable.claim < second.variable.claim ? [first, second] : [second, first];
        loser.lost = true;
        onClash(loser.variable, winner.variable);
      }
      if (outer.contender.lost) around.splice(at, 1);
      else if (outer.contender.variable.declared) unchecked &= ~outer.spaces;
    }
    if (!seat.contender.lost) around.push(seat);
  }
}

function isSameScope(outer: Seat, { scope }: Seat): boolean {
  return outer.scope === scope || (scope.joined && outer.scope === scope.parent);
}

function clash(outer: Seat, inner: Seat, spaces: number): boolean {
  const [a, b] = [outer.contender.variable, inner.contender.variable];
  if (a.name === b.name) return false;
  // Two free variables that keep their names are one: a substituted expression's and the tree's.
  if (!a.declared && !b.declared && a.name.text === b.name.text) return false;
  if (isSameScope(outer, inner)) return true;
  return (a.spaces & spaces) !== 0 && hasSiteIn(outer.contender.sites, inner.scope);
}

function hasSiteIn(sites: readonly number[], { order, lastOrder }: Scope): boolean {
  return (sites[firstNotBefore(sites, (site) => site < order)] ?? Infinity) <= lastOrder;
}
