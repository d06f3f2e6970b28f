/**
 * The spaces of names. Besides `value`, `type` and `namespace` there are:
 *
 * - `typeof`, for what a type may ask about although no running code sees it;
 * - `global object`, for the variables of a script that are also properties of `window`;
 * - `typescript` and `flow`, which mark a name that stands where those languages have keywords.
 */
import type { Reference } from "../../src/plugin-api.js";
import { NO_TYPE_OPERATOR } from "./contextual-words.js";

export const EVERY_MEANING = ["value", "type", "namespace", "typeof"];

export const ON_GLOBAL_OBJECT = "global object";
export const GLOBAL_VALUE = ["value", ON_GLOBAL_OBJECT];

/** As in `export { a }`, which means whatever `a` is. */
export const ANY_MEANING: Reference = { spaces: EVERY_MEANING };
export const TYPE: Reference = { spaces: ["type", "typescript"] };
export const NAMESPACE: Reference = { spaces: ["namespace"], ...NO_TYPE_OPERATOR };
export const QUERIED: Reference = { spaces: ["value", "typeof"] };
export const WRITTEN: Reference = { writes: true };
