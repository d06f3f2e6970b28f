/** Which variables the options reach, and the name that each of them asks for. */
import { AlphacopyError, describeValue } from "../errors.js";
import type { Analysis } from "../scopes/analysis.js";
import { Claim, type Variable } from "../scopes/model.js";
import { namesOfSpaces } from "../scopes/roles.js";
import { type Fields, isList } from "../trees/nodes.js";
import { asMap, type RenameOptions } from "./options.js";
import { describeKept, describeVariable, explain, type Kept, placeOf } from "./report.js";

type Options = RenameOptions<unknown>;

const SETS: Record<NonNullable<Options["variables"]>, (variable: Variable) => boolean> = {
  all: () => true,
  declared: ({ declared }) => declared,
  free: ({ declared }) => !declared,
  local: ({ declared, topLevel }) => declared && !topLevel,
  "top-level": ({ topLevel }) => topLevel,
};

/**
 * Gives each variable's `newName` its first choice and its `claim`, and lists those that must stay.
 */
export function makeFirstChoices(analysis: Analysis, options: Options, asProgram = false): Kept[] {
  const { grammar, root } = analysis;
  const { prefix = "", suffix = "", rename, types = true } = options;
  const map = typeof rename === "object" ? asMap(rename) : undefined;
  const ask = typeof rename === "function" ? rename : undefined;
  const isProgram = asProgram || (!isList(root) && grammar.isProgram(root as Fields));
  const isInSet = SETS[options.variables ?? (isProgram ? "declared" : "all")];
  const isLeftAlone = options.keep && matcherFor(options.keep);
  const kept: Kept[] = [];

  const isChosen = (variable: Variable) =>
    isInSet(variable) &&
    (variable.declared
      ? variable.declaration !== undefined
      : variable.isValue && !grammar.isGlobal(variable.name.text));

  for (const variable of analysis.variables) {
    const { name, keep, declared } = variable;
    if (variable.substituted || variable.imposed || isLeftAlone?.(name.text)) continue;
    if (declared && keep === undefined) variable.claim = Claim.unchanged;
    if (!types && !variable.isValue) continue;

    const isMapped = map?.has(name.text) && (options.variables === undefined || isInSet(variable));
    if (!isMapped && !isChosen(variable)) continue;
    variable.chosen = true;
    const given = isMapped ? map!.get(name.text) : ask?.(describeVariable(variable, grammar));
    const wanted = given ?? (name.affixed ??= prefix + name.text + suffix);
    if (wanted === name.text) continue;

    if (keep === undefined) {
      variable.newName = spell(variable, wanted, analysis);
      variable.claim = wanted === given ? Claim.explicit : Claim.affixed;
    } else if (isMapped) {
      const message = `"${name.text}" cannot be renamed: ${explain(keep, grammar)}.`;
      throw new AlphacopyError("unsafe-rename", message, placeOf(variable, grammar));
    } else {
      kept.push(describeKept(variable, keep, grammar));
    }
  }
  return kept;
}

/** Fits a name to the places where the variable stands, and refuses one that is not valid. */
export function spell(variable: Variable, wanted: unknown, { grammar }: Analysis): string {
  if (typeof wanted === "string") {
    const name = variable.spells?.reduce((text, adapt) => adapt(text), wanted) ?? wanted;
    if (grammar.isValidName(name, namesOfSpaces(variable.spaces))) return name;
  }
  const shown = typeof wanted === "string" ? JSON.stringify(wanted) : describeValue(wanted);
  throw new AlphacopyError(
    "invalid-name",
    `"${variable.name.text}" cannot be renamed to ${shown}, ` +
      `which is reserved or not a valid name in ${grammar.name}.`,
    placeOf(variable, grammar),
  );
}

function matcherFor(keep: readonly (string | RegExp)[]): (name: string) => boolean {
  const names = new Set(keep);
  const patterns = keep.flatMap((entry) => {
    if (typeof entry !== "string") return [entry];
    if (!entry.includes("*")) return [];
    return [new RegExp(`^${entry.replace(/[$^\\.+?()[\]{}|]/g, "\\$&").replaceAll("*", ".*")}$`)];
  });
  // `search`, because `test` on a pattern with the flag `g` depends on the call before.
  return (name) => names.has(name) || patterns.some((pattern) => name.search(pattern) >= 0);
}
