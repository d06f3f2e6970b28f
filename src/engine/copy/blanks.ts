/** Objects with the prototype of another. A constructor makes them faster than `Object.create`. */
import { type Fields, isList, prototypeOf } from "../trees/nodes.js";

/** How many fields most parsers write first: `type`, `start`, `end` and `loc`. */
export const HEADER_SIZE = 4;

export function startsWithHeader(fields: readonly string[]): boolean {
  return (
    fields[0] === "type" && fields[1] === "start" && fields[2] === "end" && fields[3] === "loc"
  );
}

type WithHeader = new (model: Fields) => Fields;

/** V8 sizes all objects of a constructor alike, so small nodes get constructors of their own. */
interface Blanks {
  readonly prototype: object | null;
  readonly Small: WithHeader;
  readonly Medium: WithHeader;
  readonly Large: WithHeader;
}

const known = new WeakMap<object, Blanks>();
let latest: Blanks | undefined;

function createWithHeader(prototype: object): WithHeader {
  function WithHeader(this: Fields, model: Fields) {
    this.type = model.type;
    this.start = model.start;
    this.end = model.end;
    this.loc = model.loc;
  }
  WithHeader.prototype = prototype;
  const Blank = WithHeader as unknown as WithHeader;
  // Once V8 has seen `loc` hold two sorts of object, it no longer fetches each one to check its
  // sort.
  for (const loc of [{}, []]) new Blank({ type: "", start: 0, end: 0, loc });
  return Blank;
}

function blanksFor(prototype: object): Blanks {
  if (latest?.prototype === prototype) return latest;
  latest = known.get(prototype);
  if (latest === undefined) {
    const create = () => createWithHeader(prototype);
    known.set(
      prototype,
      (latest = { prototype, Small: create(), Medium: create(), Large: create() }),
    );
  }
  return latest;
}

export function emptyLike(original: object): Fields {
  const prototype = prototypeOf(original);
  if (prototype === Object.prototype) return {};
  return (isList(original) ? original.slice() : Object.create(prototype)) as Fields;
}

/** Has the original's header already: fields that the code names are copied much faster. */
export function headerLike(original: Fields, size: number): Fields {
  const prototype = prototypeOf(original);
  if (prototype === null) {
    const { type, start, end, loc } = original;
    return Object.assign(emptyLike(original), { type, start, end, loc });
  }
  const { Small, Medium, Large } = blanksFor(prototype);
  if (size <= 5) return new Small(original);
  return size <= 7 ? new Medium(original) : new Large(original);
}

/** Nearly half of all nodes hold nothing but a name after their header. */
export function isJustAName(node: Fields, fields: readonly string[]): boolean {
  return fields.length === 5 && fields[4] === "name" && typeof node.name === "string";
}

export function nameLike(original: Fields): Fields {
  const copy = headerLike(original, 5);
  copy.name = original.name;
  return copy;
}
