/** Finds the variables that cannot all have the name that they ask for. */
import type { Analysis } from "../scopes/analysis.js";
import type { Scope, Variable } from "../scopes/model.js";
import { firstNotBefore } from "../sorted.js";
import type { Wish } from "./wishes.js";

/** A variable that asks for a name, with all the places where it would carry it. */
interface Contender {
  readonly wish: Wish;
  /** The spaces that it is declared in or looked for in. */
  readonly spaces: number;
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
  /** Whether all of its scope sees it, and none of it what lies beyond. */
  readonly hidesOuter: boolean;
}

/** A free variable of a substituted expression, which will stand wherever `host` does now. */
export interface Guest {
  readonly wish: Wish;
  readonly host: Variable;
  readonly spaces: number;
}

/** All who ask for a name in one tree. */
export interface Contest {
  readonly analysis: Analysis;
  /** By the index of their variables. */
  readonly wishes: readonly Wish[];
  /** The variables whose uses get an expression in their place. */
  readonly substituted: ReadonlySet<Variable>;
  readonly guests: readonly Guest[];
}

/**
 * Calls `onClash` for each variable that has to give way, with one that it gives way to. Those in
 * `withdrawn` have given way already.
 */
export function findClashes(
  contest: Contest,
  withdrawn: ReadonlySet<Wish>,
  onClash: (loser: Wish, winner: Wish) => void,
): void {
  const contested = contestedNames(contest);
  if (contested.size === 0) return;
  for (const seats of seatsByName(contest, contested)) {
    settle(
      seats.filter(({ contender }) => !withdrawn.has(contender.wish)),
      onClash,
    );
  }
}

/**
 * Variables that shared a name before may share one again, as the same scopes still keep them
 * apart. So only a name that is asked for under several old names needs a closer look.
 */
function contestedNames({ wishes, guests }: Contest): Set<string> {
  const contested = new Set(guests.map(({ wish }) => wish.name));
  const oldNames = new Map<string, object>();
  for (const { name, variable } of wishes) {
    const known = oldNames.get(name);
    if (known === undefined) oldNames.set(name, variable.name);
    else if (known !== variable.name) contested.add(name);
  }
  return contested;
}

/** For each contested name, the bindings that ask for it, outer scopes first. */
function seatsByName(contest: Contest, contested: Set<string>): Seat[][] {
  const { analysis, wishes, substituted, guests } = contest;
  const groups = new Map([...contested].map((name) => [name, [] as Seat[]]));
  const contenders = new Map<Variable, Contender>();
  const contenderFor = (variable: Variable) => {
    let contender = contenders.get(variable);
    if (!contender) {
      const { index, spaces } = variable;
      contender = { wish: wishes[index]!, spaces, sites: [], seatedIn: new Set(), lost: false };
      contenders.set(variable, contender);
    }
    return contender;
  };
  for (const { binding, scope } of analysis.found.occurrences) {
    const { variable } = binding;
    const isHost = substituted.size > 0 && substituted.has(variable);
    const group = isHost ? undefined : groups.get(wishes[variable.index]!.name);
    if (!group && !isHost) continue;
    const contender = contenderFor(variable);
    contender.sites.push(scope.order);
    if (!group) continue;
    // A member of one opening of a scope is in the way in all of them.
    const { reopenings } = binding.scope;
    const { seatedIn } = contender;
    if (seatedIn.size === seatedIn.add(reopenings?.[0] ?? binding.scope).size) continue;
    for (const scope of reopenings ?? [binding.scope])
      group.push({
        contender,
        scope,
        spaces: binding.spaces,
        hidesOuter: variable.declared && !binding.from,
      });
  }
  for (const { sites } of contenders.values()) sites.sort((a, b) => a - b);
  for (const { wish, host, spaces } of guests) {
    const contender = { ...contenderFor(host), wish, spaces, lost: false };
    groups
      .get(wish.name)!
      .push({ contender, scope: analysis.found.outside, spaces, hidesOuter: false });
  }
  return [...groups.values()].map((seats) => seats.sort((a, b) => a.scope.order - b.scope.order));
}

/**
 * Walks the bindings of one name from the outside in, and compares each with those around it. The
 * nearest one in each space is enough: any beyond it were compared with that one.
 */
function settle(seats: readonly Seat[], onClash: (loser: Wish, winner: Wish) => void): void {
  const around: Seat[] = [];
  for (const seat of seats) {
    while (around.length > 0 && around.at(-1)!.scope.lastOrder < seat.scope.order) around.pop();
    let unchecked = seat.spaces;
    const { yieldsTo } = seat.contender.wish.variable;
    for (let at = around.length - 1; at >= 0 && !seat.contender.lost; at--) {
      const outer = around[at]!;
      if ((unchecked | yieldsTo) === 0 && !isSameScope(outer, seat)) break;
      if (!outer.contender.lost && clash(outer, seat, unchecked)) {
        const [first, second] = [outer.contender, seat.contender];
        const [loser, winner] =
          first.wish.claim < second.wish.claim ? [first, second] : [second, first];
        loser.lost = true;
        onClash(loser.wish, winner.wish);
      }
      if (outer.contender.lost) around.splice(at, 1);
      else if (outer.hidesOuter) unchecked &= ~outer.spaces;
    }
    if (!seat.contender.lost) around.push(seat);
  }
}

function isSameScope(outer: Seat, { scope }: Seat): boolean {
  return outer.scope === scope || (scope.joined && outer.scope === scope.parent);
}

function clash(outer: Seat, inner: Seat, spaces: number): boolean {
  const [a, b] = [outer.contender.wish.variable, inner.contender.wish.variable];
  if (a.name === b.name) return false;
  // Two free variables that keep their names are one: a substituted expression's and the tree's.
  if (!a.declared && !b.declared && a.name.text === b.name.text) return false;
  if (isSameScope(outer, inner) || (a.declared && outer.spaces & b.yieldsTo)) return true;
  return (outer.contender.spaces & spaces) !== 0 && hasSiteIn(outer.contender.sites, inner.scope);
}

function hasSiteIn(sites: readonly number[], { order, lastOrder }: Scope): boolean {
  return (sites[firstNotBefore(sites, (site) => site < order)] ?? Infinity) <= lastOrder;
}
