/** Scopes that share their declarations, as the blocks of one namespace do. */
import type { Collection, Name, Occurrence, Scope } from "./model.js";

/** For each name, a declaration for each set of spaces that it is declared in. */
type Members = Map<Name, Occurrence[]>;

/**
 * Declares a member again in each other opening that mentions its name, and gives the pairs of
 * declarations that are one variable. To declare it in all of them would be quadratic.
 */
export function shareDeclarations({
  reopened,
  occurrences,
}: Collection): [Occurrence, Occurrence][] {
  const pairs: [Occurrence, Occurrence][] = [];
  if (reopened.length === 0) return pairs;
  const openings = new Map<Scope, { members: Members; shared: Set<Name> }>();
  for (const scopes of reopened) {
    const members = membersOf(scopes);
    for (const scope of scopes) openings.set(scope, { members, shared: new Set() });
  }

  const share = (scope: Scope, name: Name) => {
    const opening = openings.get(scope);
    const declarations = opening?.members.get(name);
    if (!declarations || opening!.shared.size === opening!.shared.add(name).size) return;
    for (const member of declarations) {
      const echo = member.echo(scope);
      scope.addDeclaration(echo);
      occurrences.push(echo);
      pairs.push([member, echo]);
    }
  };
  for (const { scope, name } of occurrences.slice()) {
    for (let at = scope.reopenable; at; at = at.parent?.reopenable) share(at, name);
  }
  // What can see a whole scope mentions all its names.
  for (const [scope, { members }] of openings) {
    if (scope.exposed !== undefined) for (const name of members.keys()) share(scope, name);
  }
  return pairs;
}

function membersOf(scopes: readonly Scope[]): Members {
  const members: Members = new Map();
  for (const scope of scopes) {
    for (let each = scope.declarations; each; each = each.next) {
      const { name, role } = each;
      const known = members.get(name) ?? [];
      if (known.every((other) => other.role.spaces !== role.spaces))
        members.set(name, [...known, each]);
    }
  }
  return members;
}
