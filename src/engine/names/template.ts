/** The option `template`, which makes a name of a variable's name, its kind and a number. */
import { AdvisedError } from "../errors.js";
import type { VariableInfo } from "./options.js";

const HOLE = /\{([^{}]*)\}/g;

export function checkTemplate(template: string): void {
  const unknown = [...template.matchAll(HOLE)].find(
    ([, hole]) => !["name", "kind", "n"].includes(hole!),
  );
  if (!unknown) return;
  throw new AdvisedError("invalid-option", [
    `There is no ${unknown[0]} for `,
    { option: "template" },
    ", only {name}, {kind} and {n}.",
  ]);
}

/** Counts from 1, and passes over the numbers that would give a name that is `settled`. */
export function namerFor(
  template: string,
  settled: ReadonlySet<string | undefined>,
): (variable: VariableInfo) => string {
  checkTemplate(template);
  let count = 0;
  return ({ name, kind }) => {
    const fill = (_: string, hole: string) =>
      hole === "name" ? name : hole === "kind" ? kind.replace(/\W/g, "_") : String(count);
    let text: string;
    do {
      count++;
      text = template.replace(HOLE, fill);
    } while (settled.has(text) && template.includes("{n}"));
    return text;
  };
}
