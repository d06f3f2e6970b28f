import {
  A_BOOLEAN,
  A_FUNCTION,
  A_STRING,
  AN_OBJECT,
  checkOptions,
  either,
  STRINGS,
} from "../option-checks.js";
import type { Declaration, Opening, Reference } from "./verbs.js";

/** What a handler said of the names in a field, checked and with the defaults filled in. */
export interface Role {
  readonly options: (Declaration & Reference) | undefined;
  readonly declares: boolean;
  readonly kind: string;
  /** A set of spaces, one bit for each. */
  readonly spaces: number;
  /** Whether the main space is that of values. */
  readonly isValue: boolean;
  readonly keep: Reference["keep"];
  readonly convention: Reference["convention"];
  readonly tie: Reference["tie"];
  readonly spell: Reference["spell"];
  readonly avoid: Reference["avoid"];
  readonly isPassive: boolean;
  readonly fallback: Role | undefined;
  readonly beyond: string | undefined;
  readonly isOrdered: boolean;
  readonly hoist: string | undefined;
  readonly twin: string | undefined;
}

const SPACES = ["value"];
const MOST_SPACES = 30;
export const VALUE_SPACE = 1;
export const EVERY_SPACE = 2 ** MOST_SPACES - 1;

function bitOf(space: string): number {
  if (!SPACES.includes(space)) {
    if (SPACES.length === MOST_SPACES)
      throw new Error(`There may be ${MOST_SPACES} spaces at most.`);
    SPACES.push(space);
  }
  return 1 << SPACES.indexOf(space);
}

const spaceLists = new Map<number, readonly string[]>();

export function namesOfSpaces(spaces: number): readonly string[] {
  let names = spaceLists.get(spaces);
  if (names === undefined) {
    names = Object.freeze(SPACES.filter((_, index) => spaces & (1 << index)));
    spaceLists.set(spaces, names);
  }
  return names;
}

const COMMON_CHECKS = {
  spaces: STRINGS,
  keep: either(A_STRING, A_FUNCTION),
  convention: either(A_STRING, A_FUNCTION),
  tie: AN_OBJECT,
  spell: A_FUNCTION,
  avoid: A_FUNCTION,
  passive: A_BOOLEAN,
};
const REFERENCE_CHECKS = {
  ...COMMON_CHECKS,
  writes: A_BOOLEAN,
  fallback: AN_OBJECT,
  beyond: A_STRING,
};
const DECLARATION_CHECKS = {
  ...COMMON_CHECKS,
  kind: A_STRING,
  ordered: A_BOOLEAN,
  hoist: A_STRING,
  twin: A_STRING,
  doubt: A_STRING,
  transparent: A_BOOLEAN,
};

function createRole(declares: boolean, options: Role["options"]): Role {
  if (options !== undefined)
    checkOptions(options, declares ? DECLARATION_CHECKS : REFERENCE_CHECKS);
  const { kind = "variable", spaces = ["value"], keep, spell, avoid, hoist, twin } = options ?? {};
  return {
    options,
    declares,
    kind,
    spaces: spaces.reduce((bits, space) => bits | bitOf(space), 0),
    isValue: spaces[0] === "value",
    keep,
    convention: options?.convention,
    tie: options?.tie,
    spell,
    avoid,
    isPassive: options?.passive === true,
    fallback: options?.fallback && roleOf(false, options.fallback),
    beyond: options?.beyond,
    isOrdered: options?.ordered === true,
    hoist,
    twin,
  };
}

/** The role of a field that no handler mentions. */
export const ORDINARY = createRole(false, undefined);
const DECLARING = createRole(true, undefined);

const references = new WeakMap<object, Role>();
const declarations = new WeakMap<object, Role>();

export function roleOf(declares: boolean, options: Role["options"]): Role {
  if (options === undefined) return declares ? DECLARING : ORDINARY;
  const known = declares ? declarations : references;
  let role = known.get(options);
  if (role === undefined) known.set(options, (role = createRole(declares, options)));
  return role;
}

const changedRoles = new WeakMap<object, WeakMap<Role, Role>>();

export function changeRole(role: Role, changes: Reference): Role {
  let known = changedRoles.get(changes);
  if (known === undefined) changedRoles.set(changes, (known = new WeakMap<Role, Role>()));
  let changed = known.get(role);
  if (changed === undefined)
    known.set(role, (changed = createRole(role.declares, { ...role.options, ...changes })));
  return changed;
}

const OPENING_CHECKS = {
  tag: A_STRING,
  hoistFrom: A_STRING,
  joined: A_BOOLEAN,
  opaque: A_STRING,
  reopens: A_STRING,
  within: A_STRING,
};
const openings = new WeakSet<Opening>();

export function checkOpening(options: Opening): void {
  if (openings.has(options)) return;
  checkOptions(options, OPENING_CHECKS);
  // With a key, they are made for one node.
  if (options.reopens === undefined) openings.add(options);
}
