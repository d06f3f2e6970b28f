/** From the name in a tag or directive to a variable's, and back. */
import { withCapital } from "../conventions/spellings.js";
import { capitalise } from "../jsx/elements.js";
import { BUILT_IN_DIRECTIVES, BUILT_IN_TAGS, isDynamicTag } from "./words.js";

type Test = (name: string) => boolean;

export const camelize = (text: string) =>
  text.replace(/-(\w)/g, (_, first: string) => first.toUpperCase());

const hyphenate = (name: string) => name.replace(/\B[A-Z]/g, "-$&").toLowerCase();
const isPlain = (name: string) => /^[A-Za-z][A-Za-z\d]*$/.test(name);

/** The variables that Vue tries for `<my-list>` or `v-focus`. */
export function candidatesFor(written: string): string[] {
  const camel = camelize(written);
  return [...new Set([camel, camel.charAt(0).toUpperCase() + camel.slice(1)])];
}

export const isTakenTag: Test = (tag) => BUILT_IN_TAGS.has(tag) || isDynamicTag(tag);

/** `<_List>` would be text, and `<button>` an element. */
export function asTag(name: string, isNative: Test): string {
  if (/^[A-Za-z]/.test(name)) return isNative(name) ? capitalise(name) : name;
  return /[A-Za-z]/.test(name) ? withCapital(name) : `C${name}`;
}

/** `p_vFocus` becomes `vP_Focus`, and `focus` becomes `vFocus`. */
export function asDirective(name: string): string {
  if (/^v[A-Z\d_]/.test(name)) return name;
  const rest = capitalise(name.replace(/(?<![A-Za-z\d])v(?=[A-Z])/, ""));
  return /^\w/.test(rest) ? `v${rest}` : `v_${rest}`;
}

export function writeDirective(name: string): string {
  const rest = name.slice(1);
  return `v-${isPlain(rest) ? hyphenate(rest) : rest.charAt(0).toLowerCase() + rest.slice(1)}`;
}

export const isTakenDirective: Test = (name) =>
  BUILT_IN_DIRECTIVES.has(writeDirective(name).slice(2));

/** A tag with hyphens keeps them, where it would then mean nothing else. */
export function writeTag(name: string, isNative: Test, isVariable: Test): string {
  const tag = hyphenate(name);
  const hasRival = candidatesFor(tag).some((each) => each !== name && isVariable(each));
  return isPlain(name) && !hasRival && !isTakenTag(tag) && !isNative(tag) ? tag : name;
}
