/** Names that TypeScript compares across files, and that so cannot change in one file alone. */
import type { Survey } from "./survey.js";

export interface InStep {
  /** Interfaces and classes whose parts must all spell their type parameters alike. */
  readonly generics: ReadonlySet<string>;
  /** Two enums are compatible if they have one name, and one has all members of the other. */
  readonly enums: ReadonlySet<string>;
}

export function findInStep(surveys: readonly Survey[]): InStep {
  const [generics, enums] = [new Set<string>(), new Set<string>()];
  const globals = new Set<string>();
  const memberLists = new Map<string, (readonly string[])[]>();
  const holds = (a: readonly string[], b: readonly string[]) => b.every((name) => a.includes(name));
  for (const { merges } of surveys) {
    if (!merges) continue;
    for (const name of merges.ambient) generics.add(name);
    for (const name of new Set(merges.global)) (globals.has(name) ? generics : globals).add(name);
    for (const { name, members } of merges.enums) {
      if (
        !enums.has(name) &&
        memberLists.get(name)?.some((other) => holds(other, members) || holds(members, other))
      )
        enums.add(name);
    }
    for (const { name, members } of merges.enums) {
      if (!enums.has(name)) memberLists.set(name, [...(memberLists.get(name) ?? []), members]);
    }
  }
  return { generics, enums };
}
