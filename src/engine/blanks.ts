/** Objects with the prototype of another. A constructor makes them faster than `Object.create`. */
import { type Fields, isList, prototypeOf } from "./nodes.js";

/** The fields that most parsers write first, in this order. */
export const HEADER = ["type", "start", "end", "loc"];

export function startsWithHeader(fields: readonly string[]): boolean {
  return (
    fields[0] === "type" && fields[1] === "start" && fields[2] === "end" && fields[3] === "loc"
  );
}

type WithHeader = new (model: Fields) => Fields;

interface Blanks {
  readonly prototype: object;
  readonly Empty: new () => Fields;
  /** V8 fits the objects of a constructor to its largest. Names and other leaves get their own. */
  readonly Small: WithHeader;
  readonly Medium: WithHeader;
  readonly Large: WithHeader;
}

const known = new WeakMap<object, Blanks>();
let latest = createBlanks(Object.prototype);

function createBlanks(prototype: object): Blanks {
  function Empty() {}
  Empty.prototype = prototype;
  const [Small, Medium, Large] = [0, 1, 2].map(() => createWithHeader(prototype));
  return { prototype, Empty, Small, Medium, Large } as unknown as Blanks;
}

function createWithHeader(prototype: object): WithHeader {
  function WithHeader(this: Fields, model: Fields) {
    this.type = model.type;
    this.start = model.start;
    this.end = model.end;
    this.loc = model.loc;
  }
  const Blank = WithHeader as unknown as WithHeader;
  // Once V8 has seen `loc` hold two sorts of object, it no longer fetches each one to check its sort.
  WithHeader.prototype = prototype;
  for (const loc of [{}, []]) new Blank({ type: "", start: 0, end: 0, loc });
  return Blank;
}

function blanksFor(prototype: object): Blanks {
  if (latest.prototype === prototype) return latest;
  let blanks = known.get(prototype);
  if (blanks === undefined) known.set(prototype, (blanks = createBlanks(prototype)));
  return (latest = blanks);
}

export function emptyLike(original: object): Fields {
  const prototype = prototypeOf(original);
  if (prototype === Object.prototype) return {};
  if (isList(original)) return original.slice() as unknown as Fields;
  return prototype === null ? (Object.create(null) as Fields) : new (blanksFor(prototype).Empty)();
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

/** Has the original's header already: fields that the code names are copied much faster. */
export function headerLike(original: Fields, size: number): Fields {
  const prototype = prototypeOf(original);
  if (prototype === null) {
    const header = Object.fromEntries(HEADER.map((field) => [field, original[field]]));
    return Object.assign(emptyLike(original), header);
  }
  const { Small, Medium, Large } = blanksFor(prototype);
  if (size <= 5) return new Small(original);
  return size <= 7 ? new Medium(original) : new Large(original);
}
