/** What the copy of a part needs from the place that it goes to. */
import { isGlobal, isGlobalType, isLanguageType } from "../../../visitors/javascript/names.js";
import type { VariableInfo } from "../../engine/names/options.js";
import { nameIn, type Plan } from "../../engine/names/plan.js";
import { describeVariable } from "../../engine/names/report.js";
import type { Analysis } from "../../engine/scopes/analysis.js";

/** Each is described as the whole file knows it. Standard globals are everywhere. */
export function freeNamesOf(plans: readonly Plan[], whole: Analysis): VariableInfo[] {
  const meanings = new Map(
    whole.found.occurrences
      .filter(({ field, keep }) => field !== undefined || keep === "jsx-factory")
      .map((each) => [`${each.node.start as number} ${each.name.text}`, each.binding.variable]),
  );
  const uses = plans.flatMap((plan) =>
    plan.analysis.found.occurrences.flatMap(
      ({ node, name, role, field, binding: { variable } }) => {
        const meaning = role.isPassive
          ? undefined
          : meanings.get(`${node.start as number} ${name.text}`);
        // JSX does without a `React` that nothing declares.
        const isMeant =
          meaning && (field !== undefined || meaning.declared) && !plan.substituted.has(variable);
        return isMeant ? [{ meaning, variable, name: nameIn(plan, variable) }] : [];
      },
    ),
  );
  const seen = new Set(
    uses.filter(({ variable }) => variable.declared).map(({ meaning }) => meaning),
  );
  return uses.flatMap(({ meaning, name }) => {
    if (seen.size === seen.add(meaning).size) return [];
    const isStandard =
      isGlobal(name) || (!meaning.isValue && (isGlobalType(name) || isLanguageType(name)));
    return isStandard && !meaning.declared
      ? []
      : { ...describeVariable(meaning, whole.grammar), name };
  });
}
