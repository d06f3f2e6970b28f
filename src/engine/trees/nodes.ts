/** The engine's view of trees. The casts that a generic walker needs are here. */

/** What tells one node from another at run time: a string or a number. */
export type Kind = string | number;

/** A node, or another object inside one, seen as a bag of fields. */
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** Whether a value was written as `{ … }`, in this realm or another. */
export function isRecord(value: object): boolean {
  const prototype = prototypeOf(value);
  return prototype === null || prototypeOf(prototype) === null;
}

/** Puts a value into a field, or into one element of the list that the field holds. */
export function store(
  owner: Fields,
  field: string,
  index: number | undefined,
  value: unknown,
): void {
  if (index === undefined) owner[field] = value;
  else (owner[field] as unknown[])[index] = value;
}

type Literal<T> = T extends Kind
  ? string extends T
    ? never
    : `${number}` extends `${T}`
      ? never
      : T
  : never;

/** The fields that hold a literal in every member of a union. */
type Tags<N> = {
  [Field in keyof Pick<N, keyof N>]-?: [N[Field]] extends [Literal<N[Field]>] ? Field : never;
}[keyof N];

type UsualKind<M> = M extends { type: infer K extends string }
  ? K
  : M extends { kind: infer K extends Kind }
    ? K
    : never;

type KindOf<M extends N, N> = [N] extends [{ type: string } | { kind: Kind }]
  ? UsualKind<M>
  : UsualKind<M> | (M[Tags<N>] & Kind);

/** Turns a union of nodes into a map from each kind to its node type. */
export type ByKind<N> = { [M in N as KindOf<M, N>]: M };

/** A class, abstract or not, as the key of a handler. */
export type Class<N = object> = abstract new (...parameters: never[]) => N;
