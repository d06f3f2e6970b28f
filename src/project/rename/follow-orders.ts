/** Renames a text so that it keeps in step with the other files of its run. */
import type { Place } from "../../engine/errors.js";
import type { Constraint, Constraints } from "../../engine/names/constraints.js";
import { asMap } from "../../engine/names/options.js";
import { placeIn } from "../../engine/names/places.js";
import { nameIn, type Plan } from "../../engine/names/plan.js";
import type { Kept, Renamed } from "../../engine/names/report.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Variable } from "../../engine/scopes/model.js";
import { stringIn } from "../../javascript/links/file-index.js";
import { findLinks } from "../../javascript/links/find-links.js";
import { withLinkEdits } from "../../javascript/links/link-edits.js";
import { type FileLinks, keyOf } from "../../javascript/links/model.js";
import { renameText, type SourceOptions } from "../../javascript/rename-source.js";
import { isJavaScript } from "../../javascript/syntax.js";
import { placesIn } from "../../text/lines.js";
import { type Rendering, renderWhole } from "../../text/rendering.js";
import type { Excerpt } from "../../text/segments.js";
import type { Source } from "../../text/syntax.js";
import { type Assignment, NO_ORDERS, type Orders } from "../assignment.js";
import type { CommonPlan } from "../link/common-plan.js";
import { constraintsOfPage } from "../link/shared-globals.js";
import { AUGMENTED, type LinkedFacts, linkedRules } from "./linked-rules.js";

export interface Followed {
  readonly rendering: Rendering;
  /** The options with which its output is to be read. */
  readonly optionsAfter: SourceOptions;
  /** The exports that are no variables. */
  readonly renamed: Renamed[];
  readonly kept: Kept[];
}

export function followOrders(
  source: Source,
  given: SourceOptions,
  input: Assignment,
  { page, inStep }: CommonPlan,
  linksExports: boolean,
): Followed {
  const { orders = NO_ORDERS, seenByAugmentations, places = [] } = input;
  const namesAugmented = (side: "keys" | "values") =>
    new Map([...orders.augmented].map(([specifier, names]) => [specifier, [...names[side]()]]));
  const isLinked =
    isJavaScript(source.syntax.grammar) &&
    (!!seenByAugmentations ||
      orders.augmented.size > 0 ||
      (!!inStep && inStep.generics.size + inStep.globals.size + inStep.enums.size > 0));
  const options: SourceOptions & LinkedFacts = {
    ...given,
    rename:
      typeof given.rename === "object"
        ? new Map([...[...asMap(given.rename)].filter(([key]) => !placeIn(key)), ...places])
        : given.rename,
    // The plan has named the exports, so to the handlers every other exported name stays.
    ...(linksExports && { exports: "keep", exportedNames: orders.exports }),
    ...(isLinked && {
      plugins: [...(given.plugins ?? []), linkedRules],
      inStep,
      seenByAugmentations,
      augmentedNames: namesAugmented("keys"),
    }),
  };
  const optionsAfter = { ...options, augmentedNames: namesAugmented("values") };

  let links: FileLinks | undefined;
  let rendering = renameText(source, options, (analysis) => {
    links = input.orders && findLinks(analysis, source, given);
    return new Map([
      ...(page ? constraintsOfPage(page, analysis, input.name) : []),
      ...(links ? constraintsOf(orders, links, analysis, given) : []),
    ]);
  });
  if (!links) return { rendering, optionsAfter, renamed: [], kept: [] };

  const { plan, edits } = rendering.segments[0] as Excerpt;
  rendering = renderWhole(source, plan, withLinkEdits(edits, links, orders, plan, source.code));
  return {
    rendering,
    optionsAfter,
    ...reportExports(orders, links, plan, placesIn(source.code, input.name)),
  };
}

function constraintsOf(
  orders: Orders,
  links: FileLinks,
  { found }: Analysis,
  { onConflict }: SourceOptions,
): Constraints {
  const constraints = new Map<Variable, Constraint>();
  for (const [variable, reach] of links.followers) {
    const newName = orders.reached.get(keyOf(reach));
    if (newName !== undefined) constraints.set(variable, { newName, onConflict: "undo" });
  }
  for (const { name, variable } of links.exports) {
    const newName = orders.exports.get(name);
    if (!variable || newName === undefined || constraints.get(variable)?.newName === newName)
      continue;
    constraints.set(variable, {
      newName,
      onConflict: onConflict ?? (orders.explicit.has(name) ? "error" : "number"),
    });
  }
  for (const { role, node, name, binding } of orders.augmented.size > 0 ? found.occurrences : []) {
    if (role.options !== AUGMENTED) continue;
    constraints.set(binding.variable, {
      newName: orders.augmented.get(stringIn(node.id as never)!)!.get(name.text),
    });
  }
  return constraints;
}

function reportExports(
  orders: Orders,
  links: FileLinks,
  plan: Plan,
  placeAt: (offset: number) => Place,
): Pick<Followed, "renamed" | "kept"> {
  const [renamed, kept]: [Renamed[], Kept[]] = [[], []];
  const seen = new Set<string>();
  for (const { name, offset, variable, follows } of links.exports) {
    if (seen.size === seen.add(name).size) continue;
    const info = { name, kind: "export", declared: true, topLevel: true, place: placeAt(offset) };
    const [newName, pin] = [orders.exports.get(name), orders.pinned.get(name)];
    if (newName !== undefined && !variable && !follows) renamed.push({ ...info, newName });
    if (pin && (pin.isMissed || (variable && nameIn(plan, variable) !== name))) {
      kept.push({ ...info, reason: pin.reason, message: `its exported name stays, as ${pin.why}` });
    }
  }
  return { renamed, kept };
}
