import { AlphacopyError, formatPlace } from "../errors.js";
import type { Analysis } from "../scopes/analysis.js";
import { Claim, type Variable } from "../scopes/model.js";
import { findClashes, type Guest } from "./clashes.js";
import type { RenameOptions } from "./options.js";
import { describeRenamed, explain, placeOf, type Report } from "./report.js";
import { makeFirstChoices, spell } from "./wishes.js";

/** What bears on the names besides the tree and the options. */
export interface Surroundings {
  readonly guests?: readonly Guest[];
  /** Like the option `avoid`, but for top-level variables only. */
  readonly avoidsAtTop?: ((variable: Variable, name: string) => boolean) | undefined;
  /** The last number that each top-level name got in earlier copies for the same place. */
  readonly numbersAtTop?: Map<string, number> | undefined;
  /** Gives the tree the defaults of a whole program, whatever its root. */
  readonly isProgram?: boolean | undefined;
}

/** Sets the `newName` of each variable. The tree is not touched. */
export function chooseNames(
  analysis: Analysis,
  options: RenameOptions<unknown>,
  { guests = [], avoidsAtTop, numbersAtTop, isProgram }: Surroundings = {},
): Omit<Report, "warnings"> {
  const { grammar, variables } = analysis;
  const kept = makeFirstChoices(analysis, options, isProgram);

  const losers = new Set<Variable>();
  const giveWay = (variable: Variable, obstacle: () => string) => {
    const fallback = variable.claim === Claim.explicit ? "error" : "number";
    if (variable.claim === Claim.fixed || (options.onConflict ?? fallback) === "error") {
      throw conflict(variable, obstacle(), analysis);
    }
    losers.add(variable);
  };

  const avoid = options.avoid && new Set(options.avoid);
  const isAvoided = (variable: Variable, name: string) =>
    avoid?.has(name) === true || (variable.topLevel && avoidsAtTop?.(variable, name) === true);
  const isReserved = (variable: Variable, name: string) =>
    variable.avoids?.some((avoids) => avoids(name)) === true && name !== variable.name.text;
  for (const variable of variables) {
    const { claim, newName } = variable;
    // A name that stays does no harm inside the copy, but at its top it meets the names there.
    const matters = variable.topLevel || (variable.chosen && claim !== Claim.fixed);
    if (matters && isAvoided(variable, newName))
      giveWay(variable, () => "a name in use where the copy goes");
    else if (isReserved(variable, newName)) giveWay(variable, () => "a name that is taken there");
  }

  const hosts = new Map(guests.map(({ variable, host }) => [variable, host]));
  findClashes(analysis, guests, losers, (loser, winner) => {
    const host = hosts.get(winner);
    if (host && loser.declared && !loser.declaration)
      throw capturedByTheLanguage(host, winner, analysis);
    giveWay(loser, () => describeOther(winner, host, analysis));
  });

  if (losers.size > 0) {
    const everyone = [...variables, ...analysis.implied, ...guests.map(({ variable }) => variable)];
    const taken = new Set(everyone.map(({ newName }) => newName));
    const lastNumbers = new Map<string, number>();
    // A numbered name is new to the whole tree, so it cannot clash in its turn.
    for (const variable of variables.filter((each) => losers.has(each))) {
      const base = variable.newName;
      const numbers = (variable.topLevel && numbersAtTop) || lastNumbers;
      let number = numbers.get(base) ?? 1;
      let name: string;
      do name = base + ++number;
      while (taken.has(name) || isAvoided(variable, name) || isReserved(variable, name));
      numbers.set(base, number);
      taken.add((variable.newName = spell(variable, name, analysis)));
    }
  }

  const renamed = [];
  for (const variable of variables) {
    variable.isRenamed = variable.newName !== variable.name.text;
    if (variable.isRenamed) renamed.push(describeRenamed(variable, grammar));
  }
  return { renamed, kept };
}

function describeOther(
  variable: Variable,
  host: Variable | undefined,
  { grammar }: Analysis,
): string {
  const { name, newName, declared } = variable;
  if (host) return `the "${name.text}" in the substitute for "${host.name.text}"`;
  const place = placeOf(variable, grammar);
  return (
    `the ${declared ? "" : "free "}variable "${name.text}"` +
    (place ? ` at ${formatPlace(place)}` : "") +
    (newName === name.text ? "" : `, which also becomes "${newName}"`)
  );
}

/** A name that a handler provides, such as `arguments`, cannot step aside. */
function capturedByTheLanguage(
  host: Variable,
  guest: Variable,
  { grammar }: Analysis,
): AlphacopyError {
  const message =
    `"${host.name.text}" cannot be substituted: its substitute depends on "${guest.name.text}", ` +
    `which means something else where it would go.`;
  return new AlphacopyError("invalid-substitution", message, placeOf(host, grammar));
}

function conflict(variable: Variable, obstacle: string, { grammar }: Analysis): AlphacopyError {
  const { name, newName, keep, claim } = variable;
  const subject =
    newName === name.text ? `The "${newName}" here` : `Renaming "${name.text}" to "${newName}"`;
  const advice =
    claim === Claim.fixed
      ? `It must keep its name: ${keep ? explain(keep, grammar) : 'the option "keep" lists it'}.`
      : 'Choose another name, or set onConflict to "number".';
  const message = `${subject} would clash with ${obstacle}. ${advice}`;
  return new AlphacopyError("conflict", message, placeOf(variable, grammar));
}
