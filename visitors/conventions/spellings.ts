/** The ways in which a new name is made to fit a tool's rule. */
import type { Convention, Reference } from "../../src/plugin-api.js";
import { EVERY_MEANING } from "../javascript/spaces.js";
import { capitalise } from "../jsx/elements.js";

type Fit = NonNullable<Convention["fit"]>;

export const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The role of a name that follows a convention, whether it is a value or a type. */
export function following(convention: string): Reference {
  return { convention, spaces: EVERY_MEANING };
}

/** For words that a tool knows: no variable may stop having one, and none may start to. */
export function reserving(reserved: ReadonlySet<string>): Fit {
  return (name, old) => {
    if (reserved.has(old)) return name === old ? name : undefined;
    return reserved.has(name) ? `${name}_` : name;
  };
}

/** `p_Cart` becomes `P_Cart`. What can have no capital goes to the end: `_Cart` becomes `Cart_`. */
export function withCapital(name: string): string {
  return capitalise(name.replace(/^([^A-Za-z]+)(.*)$/s, "$2$1"));
}

/** Takes out the start of the old name, to be put in front: `p_useCount` leaves `p_Count`. */
export function without(marker: string, name: string, old: string): string {
  const at = name.lastIndexOf(old);
  return at < 0 ? name : name.slice(0, at) + name.slice(at + marker.length);
}
