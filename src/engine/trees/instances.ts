/** Which instances are nodes, in a language that knows its nodes by their classes. */
import { AlphacopyError } from "../errors.js";
import {
  type Class,
  type Fields,
  isList,
  isObject,
  isRecord,
  type Kind,
  prototypeOf,
} from "./nodes.js";

type KindOf = (value: Fields) => Kind | undefined;

/** A value this large is searched only once, or a chain of tokens would take quadratic time. */
const LARGE = 1000;

/**
 * An instance without a kind of its own is a node if it shares a base class with one of `classes`, or
 * if it holds nodes. Its kind is the name of its class. Any other, such as a big number, is a value.
 */
export function kindByClass(
  ownKind: KindOf,
  classes: readonly Class[],
  unowned: readonly string[],
): KindOf {
  const bases = new Set(classes.map((each) => baseOf(each.prototype as object)));
  const isMember = (value: object) => bases.has(baseOf(prototypeOf(value)!));
  const nameOf = uniqueNames();
  const verdicts = new WeakMap<object, boolean>();

  function holdsNodes(root: Fields): boolean {
    const holders = new Map<object, object | undefined>([[root, undefined]]);
    const stack = [root];
    for (let holder = stack.pop(); holder; holder = stack.pop()) {
      for (const value of contentsOf(holder, unowned)) {
        if (ownKind(value) !== undefined || (isInstance(value) && isMember(value))) {
          for (let at: object | undefined = holder; at; at = holders.get(at))
            verdicts.set(at, true);
          return true;
        }
        if (holders.has(value)) continue;
        holders.set(value, holder);
        stack.push(value);
      }
    }
    if (holders.size > LARGE) for (const each of holders.keys()) verdicts.set(each, false);
    return false;
  }

  return (value) => {
    const kind = ownKind(value);
    if (kind !== undefined || !isInstance(value)) return kind;
    if (!isMember(value) && !(verdicts.get(value) ?? holdsNodes(value))) return undefined;
    if (value instanceof Map || value instanceof Set) {
      const message =
        `A ${value.constructor.name} holds nodes, but only lists and objects can be copied and ` +
        `renamed. If it only points to them, list its field in the language's "shared".`;
      throw new AlphacopyError("not-a-node", message);
    }
    return nameOf(value);
  };
}

function isInstance(value: object): boolean {
  return !isList(value) && !isRecord(value);
}

/** The last prototype before that of `Object`. */
function baseOf(prototype: object): object {
  let base = prototype;
  while (!isRecord(base)) base = prototypeOf(base)!;
  return base;
}

function contentsOf(holder: Fields, unowned: readonly string[]): Fields[] {
  if (ArrayBuffer.isView(holder)) return [];
  if (holder instanceof Map || holder instanceof Set || isList(holder)) {
    return [...(holder as Iterable<unknown>)].filter(isObject);
  }
  const fields = Object.keys(holder).filter((field) => !unowned.includes(field));
  return fields.map((field) => holder[field]).filter(isObject);
}

/** Two classes may have one name, or none. */
function uniqueNames(): (instance: object) => string {
  const names = new WeakMap<object, string>();
  const counts = new Map<string, number>();
  return (instance) => {
    const prototype = prototypeOf(instance)!;
    if (!names.has(prototype)) {
      const name = prototype.constructor.name || "anonymous";
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      names.set(prototype, count === 1 ? name : `${name}${count}`);
    }
    return names.get(prototype)!;
  };
}
