/** The fields that `Object.keys` does not show, and those on lists. */
import { isList } from "../trees/nodes.js";

/** A tree whose root has hidden fields is no plain data, whatever its language promises. */
export function hidesNothing(root: object): boolean {
  return isList(root)
    ? root.every((node) => hidesNothing(node as object))
    : Reflect.ownKeys(root).length === Object.keys(root).length;
}

export function define(owner: object, key: PropertyKey, value: unknown, enumerable = false): void {
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}

interface Hidden {
  readonly value?: unknown;
  readonly enumerable?: boolean;
}

/** The data fields that the copy still lacks. A getter would read from the original. */
export function hiddenFieldsOf(original: object, copy: object): [PropertyKey, Hidden][] {
  return Reflect.ownKeys(original)
    .filter((key) => !Object.hasOwn(copy, key))
    .map((key): [PropertyKey, Hidden] => [key, Object.getOwnPropertyDescriptor(original, key)!])
    .filter(([, descriptor]) => "value" in descriptor);
}

/** The TypeScript compiler, for one, keeps positions on its lists. */
export function copyListFields(original: unknown[], copy: unknown[]): void {
  for (const [key, { value, enumerable }] of hiddenFieldsOf(original, copy)) {
    define(copy, key, value, enumerable);
  }
}
