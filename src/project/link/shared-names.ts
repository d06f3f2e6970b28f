/** A variable that several files share, as plain data from which the engine can name it. */
import { capitalise } from "../../../visitors/jsx/elements.js";
import type { Place } from "../../engine/errors.js";
import { defineLanguage, grammarOf } from "../../engine/language.js";
import type { NameOptions } from "../../engine/names/options.js";
import { placeIn } from "../../engine/names/places.js";
import { describeVariable } from "../../engine/names/report.js";
import { type Analysis, analyzeTree } from "../../engine/scopes/analysis.js";
import { type Grammar, type Layer, withWordsOf } from "../../engine/scopes/grammar.js";
import type { Variable } from "../../engine/scopes/model.js";
import { namesOfSpaces } from "../../engine/scopes/roles.js";
import type { ScopeVerbs } from "../../engine/scopes/verbs.js";
import type { Handlers } from "../load-plugins.js";
import type { Settings } from "../settings.js";

export interface SharedName {
  readonly name: string;
  readonly kind: string;
  readonly declared: boolean;
  /** The main one first. */
  readonly spaces: readonly string[];
  readonly isTag: boolean;
  readonly keep: string | undefined;
  readonly conventions: readonly string[];
  readonly place: Place | undefined;
}

export function isTag({ spells }: Variable): boolean {
  return spells?.includes(capitalise) === true;
}

export function describeShared(variable: Variable, grammar: Grammar): SharedName {
  const { name, kind, declared, place } = describeVariable(variable, grammar);
  const { keep, conventions = [] } = variable;
  const spaces = [variable.isValue ? "value" : "type", ...namesOfSpaces(variable.spaces)];
  return { name, kind, declared, spaces, isTag: isTag(variable), keep, conventions, place };
}

/**
 * Analyses a list of shared names as one scope. With `apart`, each is a variable of its own, and
 * has the index that it has in the list.
 */
export function analyzeShared(
  names: readonly SharedName[],
  handlers: Handlers,
  apart: boolean,
): Analysis {
  const { name, isValidName, isGlobal, reasons, conventions } = withWordsOf(
    handlers.grammar,
    handlers.plugins as Layer[],
  );
  const describe = (node: SharedName, scope: ScopeVerbs<SharedName>) => {
    const { kind, spaces, keep } = node;
    const role = { spaces, keep, spell: node.isTag ? capitalise : undefined };
    if (node.declared) scope.declare("name", { ...role, kind, ordered: apart });
    else scope.refer("name", role);
    for (const convention of node.conventions) scope.restrict(node.name, { spaces, convention });
  };
  const language = defineLanguage<SharedName>({
    ...{ name, isValidName, isGlobal, reasons },
    kind: () => "Shared",
    children: () => [],
    place: ({ place }) => place,
    handlers: [{ key: "Shared", handler: describe as never }],
  });
  return analyzeTree({ root: names, isProgram: true }, { ...grammarOf(language), conventions }, {});
}

/** The options for `analyzeShared`'s variables. Places and substitutes belong to single files. */
export function namingOf({ options }: Settings): NameOptions<unknown> {
  const { rename } = options;
  const byName =
    typeof rename === "object" ? new Map([...rename].filter(([key]) => !placeIn(key))) : rename;
  return { ...options, rename: byName, substitute: undefined, plugins: undefined };
}
