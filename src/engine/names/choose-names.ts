/** Settles the wishes: whoever has to give way gets a number, or the rename is refused. */
import type { Analysis } from "../scopes/analysis.js";
import type { Variable } from "../scopes/model.js";
import { type Contest, findClashes } from "./clashes.js";
import { capturedByTheLanguage, conflict, describeOther } from "./conflicts.js";
import type { Constraints } from "./constraints.js";
import type { NameOptions } from "./options.js";
import { describeRenamed, type Renamed, type Report } from "./report.js";
import { Claim, makeWishes, spell, Wish } from "./wishes.js";

/** The new name of each variable that gets one, by the variable's index. */
export type NewNames = readonly (string | undefined)[];

export interface Naming extends Report {
  readonly newNames: NewNames;
}

export function chooseNames(
  analysis: Analysis,
  options: NameOptions<unknown>,
  constraints: Constraints | undefined,
  { substituted, guests }: Pick<Contest, "substituted" | "guests">,
): Naming {
  const { grammar, variables, implied } = analysis;
  const wishFor = (variable: Variable) => new Wish(variable, constraints?.get(variable));
  const wishes = variables.concat(implied).map(wishFor);
  // A variable that only comments spell has no wish of its own, but a caller may name it.
  const spelled = constraints
    ? wishes.filter(
        ({ constraint }, at) => at < variables.length || constraint?.newName !== undefined,
      )
    : wishes.slice(0, variables.length);
  const contest = { analysis, wishes, substituted, guests };
  const askers =
    substituted.size > 0 ? spelled.filter(({ variable }) => !substituted.has(variable)) : spelled;
  const { kept, warnings } = makeWishes(askers, analysis, options);

  const avoid = options.avoid && new Set(options.avoid);
  const losers = findLosers(spelled, contest, avoid, options.onConflict);
  if (losers.size > 0)
    addNumbers(
      spelled.filter((wish) => losers.has(wish)),
      contest,
      avoid,
    );

  const renamed: Renamed[] = [];
  const newNames = wishes.map(({ variable, name }) => {
    if (name === variable.name.text) return undefined;
    if (variable.index < variables.length) renamed.push(describeRenamed(variable, name, grammar));
    return name;
  });
  return { newNames, renamed, kept, warnings };
}

type Avoid = ReadonlySet<string> | undefined;

function isInUse({ constraint }: Wish, name: string, avoid: Avoid): boolean {
  return avoid?.has(name) === true || constraint?.taken?.has(name) === true;
}

function isReserved({ variable, constraint }: Wish, name: string): boolean {
  const tests = constraint?.avoids ?? variable.avoids;
  return tests?.some((avoids) => avoids(name)) === true && name !== variable.name.text;
}

function findLosers(
  spelled: readonly Wish[],
  contest: Contest,
  avoid: Avoid,
  onConflict: NameOptions["onConflict"],
): Set<Wish> {
  const { grammar } = contest.analysis;
  const losers = new Set<Wish>();
  const giveWay = (wish: Wish, obstacle: () => string) => {
    const fallback = wish.claim === Claim.explicit ? "error" : "number";
    if (
      wish.claim === Claim.fixed ||
      (wish.constraint?.onConflict ?? onConflict ?? fallback) === "error"
    ) {
      throw conflict(wish, obstacle(), grammar);
    }
    losers.add(wish);
  };

  for (const wish of spelled) {
    const { variable, name, claim, isChosen } = wish;
    // A name that stays does no harm inside the copy, but at its top it meets the names there.
    const matters = variable.topLevel || (isChosen && claim !== Claim.fixed);
    if (matters && isInUse(wish, name, avoid))
      giveWay(wish, () => "a name in use where the copy goes");
    else if (isReserved(wish, name)) giveWay(wish, () => "a name that is taken there");
  }

  const hosts = new Map(contest.guests.map(({ wish, host }) => [wish, host]));
  findClashes(contest, losers, (loser, winner) => {
    const host = hosts.get(winner);
    const { declared, declaration } = loser.variable;
    if (host && declared && !declaration) throw capturedByTheLanguage(host, winner, grammar);
    giveWay(loser, () => describeOther(winner, host, grammar));
  });
  return losers;
}

/** A numbered name is new to the whole tree, so it cannot clash in its turn. */
function addNumbers(
  losers: readonly Wish[],
  { analysis, wishes, guests }: Contest,
  avoid: Avoid,
): void {
  const taken = new Set([...wishes, ...guests.map(({ wish }) => wish)].map(({ name }) => name));
  const nextNumbers = new Map<string, number>();
  for (const wish of losers) {
    const isUndone = wish.constraint?.onConflict === "undo";
    const base = isUndone ? wish.variable.name.text : wish.name;
    if (isUndone && !taken.has(base) && !isInUse(wish, base, avoid)) {
      taken.add((wish.name = base));
      continue;
    }
    let number = Math.max(
      nextNumbers.get(base) ?? 2,
      wish.constraint?.taken?.firstFreeNumber(base) ?? 2,
    );
    let name: string;
    do name = base + number++;
    while (taken.has(name) || isInUse(wish, name, avoid) || isReserved(wish, name));
    nextNumbers.set(base, number);
    taken.add((wish.name = spell(wish.variable, name, analysis.grammar)));
  }
}
