/** The errors for names that cannot be had. */
import { AdvisedError, AlphacopyError, formatPlace } from "../errors.js";
import type { Grammar } from "../scopes/grammar.js";
import type { Variable } from "../scopes/model.js";
import { explain, placeOf } from "./report.js";
import { Claim, type Wish } from "./wishes.js";

export function describeOther(
  { variable, name }: Wish,
  host: Variable | undefined,
  grammar: Grammar,
): string {
  const oldName = variable.name.text;
  if (host) return `the "${oldName}" in the substitute for "${host.name.text}"`;
  const place = placeOf(variable, grammar);
  return (
    `the ${variable.declared ? "" : "free "}variable "${oldName}"` +
    (place ? ` at ${formatPlace(place)}` : "") +
    (name === oldName ? "" : `, which also becomes "${name}"`)
  );
}

/** A name that a handler provides, such as `arguments`, cannot step aside. */
export function capturedByTheLanguage(
  host: Variable,
  guest: Wish,
  grammar: Grammar,
): AlphacopyError {
  const message =
    `"${host.name.text}" cannot be substituted: its substitute depends on "${guest.name}", ` +
    `which means something else where it would go.`;
  return new AlphacopyError("invalid-substitution", message, placeOf(host, grammar));
}

export function conflict(wish: Wish, obstacle: string, grammar: Grammar): AlphacopyError {
  const { variable, name, keep, claim } = wish;
  const oldName = variable.name.text;
  const subject = name === oldName ? `The "${name}" here` : `Renaming "${oldName}" to "${name}"`;
  const why = keep ? [explain(keep, grammar)] : [{ option: "keep" }, " lists it"];
  const advice =
    claim === Claim.fixed
      ? ["It must keep its name: ", ...why]
      : ["Choose another name, or ", { option: "onConflict", value: "number" }];
  const phrase = [`${subject} would clash with ${obstacle}. `, ...advice, "."];
  return new AdvisedError("conflict", phrase, placeOf(variable, grammar));
}
