/** What the names in a comment are to the engine. None of them makes a variable. */
import type { Declaration, Reference } from "../../src/plugin-api.js";
import { isGlobal, isLanguageType } from "../javascript/names.js";
import { EVERY_MEANING } from "../javascript/spaces.js";
import type { Mention } from "./read.js";
import { KEYWORDS } from "./types.js";

/** Only comments see what comments declare, so these never change what code refers to. */
const DOCUMENTED = "jsdoc";

export const DECLARED: Declaration = { passive: true, spaces: [DOCUMENTED] };
export const DECLARED_VAR: Declaration = { ...DECLARED, hoist: "var" };
/** A variable of the same name is one with it, and so stays too. */
export const PUBLIC: Declaration = { ...DECLARED, keep: "jsdoc-type" };
export const PARAMETER: Reference = { passive: true };
export const TYPE_PARAMETER: Reference = { passive: true, spaces: ["type"] };

export const LANGUAGE_TYPE: Reference = {
  passive: true,
  spaces: ["type", DOCUMENTED],
  avoid: (name) => KEYWORDS.has(name) || isBuiltIn(name),
};
/** If no type has the name, the compiler takes the type of a value. */
const TYPE: Reference = { ...LANGUAGE_TYPE, fallback: {} };
/** Whether there is a global `Node` depends on the compiler's `lib`. */
const HOST_TYPE: Reference = { ...LANGUAGE_TYPE, fallback: { keep: "value-or-global" } };
/** `const { Map } = require("a")` hides the global type only if that module has a type `Map`. */
export const DOUBTFUL_TYPE: Reference = { ...LANGUAGE_TYPE, keep: "import-or-global" };

/** For a name that a function declares, and that its comment finds only if no outer scope has it. */
export function lastResort(role: Reference, isValue: boolean): Reference {
  const spaces = [...new Set([...role.spaces!, "value"])];
  return {
    ...role,
    spaces: isValue ? spaces : role.spaces,
    beyond: "var",
    fallback: { ...role.fallback, spaces },
  };
}

const ROLES: Record<Exclude<Mention["meaning"], "type">, Reference> = {
  any: { passive: true, spaces: [...EVERY_MEANING, DOCUMENTED] },
  namespace: { passive: true, spaces: ["namespace", DOCUMENTED], fallback: {} },
  parameter: PARAMETER,
  value: { passive: true, spaces: ["value", "typeof"] },
};

/** The compiler reads `array` as `any[]`. */
export function isBuiltIn(name: string): boolean {
  return (isLanguageType(name) && /^[A-Z]/.test(name)) || name === "array" || name === "promise";
}

export function roleOfType(name: string): Reference {
  if (isBuiltIn(name)) return LANGUAGE_TYPE;
  return /^[A-Z]/.test(name) && isGlobal(name) ? HOST_TYPE : TYPE;
}

export function roleOfOther(meaning: keyof typeof ROLES): Reference {
  return ROLES[meaning];
}

export function avoiding(role: Reference, names: readonly string[]): Reference {
  if (names.length === 0) return role;
  return { ...role, avoid: (name) => names.includes(name) || role.avoid?.(name) === true };
}
