import type { Grammar } from "../language.js";
import type { AnalyzeOptions } from "../names/options.js";
import { collect, type Hints } from "./collect.js";
import { type Collection, Variable } from "./model.js";
import { representative, resolve } from "./resolve.js";
import { VALUE_SPACE } from "./roles.js";

/** A tree with all its names resolved. */
export interface Analysis {
  readonly root: object;
  readonly grammar: Grammar;
  readonly found: Collection;
  /** The variables that some field spells, in the order of their first occurrences. */
  readonly variables: readonly Variable[];
  /** The others, which handlers only provide or need. */
  readonly implied: readonly Variable[];
}

export function analyzeTree(
  root: object,
  grammar: Grammar,
  options: AnalyzeOptions,
  hints?: Hints,
): Analysis {
  const found = collect(root, grammar, options, hints);
  resolve(found);

  const variables: Variable[] = [];
  const implied: Variable[] = [];
  for (const occurrence of found.occurrences) {
    const { binding, role } = occurrence;
    let variable = binding.variable as Variable | undefined;
    if (variable === undefined) {
      variable = binding.variable = representative(binding).variable ??= new Variable(binding.name);
      variable.declared = binding.scope !== found.outside;
      if (binding.scope.isReserved)
        variable.avoids = including(variable.avoids, binding.scope.isReserved);
      variable.topLevel ||= binding.scope === found.top;
    }
    if (variable.first === undefined) {
      if (occurrence.field !== undefined) {
        variable.first = occurrence;
        variables.push(variable);
      } else if (variable.spaces === 0) {
        implied.push(variable);
      }
    }
    variable.spaces |= role.spaces;
    if (role.declares && occurrence.field !== undefined) variable.declaration ??= occurrence;
    if (role.declares || !variable.declared) variable.isValue ||= role.isValue;
    if (role.spell !== undefined) variable.spells = including(variable.spells, role.spell);
    if (role.avoid !== undefined) variable.avoids = including(variable.avoids, role.avoid);

    const { opaque } = occurrence.scope;
    const { depth, exposed } = binding.scope;
    if (occurrence.keep !== undefined) variable.keep ??= occurrence.keep;
    else if (opaque !== undefined && opaque.depth > depth) variable.keep ??= opaque.reason;
    else if (exposed !== undefined && role.spaces & binding.spaces & VALUE_SPACE) {
      variable.keep ??= exposed;
    }
  }
  return { root, grammar, found, variables, implied: implied.filter(({ first }) => !first) };
}

function including<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined) return [item];
  if (!list.includes(item)) list.push(item);
  return list;
}
