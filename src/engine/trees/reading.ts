/** How a language or a plugin reads text. The engine only holds this for the text layer. */
import { A_FUNCTION, type Check, listOf } from "../option-checks.js";
import { type Fields, isList, isObject, type Kind } from "./nodes.js";

/** Offsets in UTF-16 code units, as `slice` takes them. */
export type Range = readonly [start: number, end: number];

/** The options of the call, as a parser gets them. */
export interface ParserOptions {
  readonly filename?: string | undefined;
  readonly sourceType?: "module" | "script" | undefined;
  readonly [option: string]: unknown;
}

/** Where a name stands in the text, and how it is written there. */
export interface Spelling {
  readonly start: number;
  readonly end: number;
  /** The text for a new name, such as `my-list` for `MyList`. Default: the name itself. */
  readonly write?: (newName: string) => string;
}

/** The part of a language or plugin that lets it take text and files. */
export interface Reading<N = Fields> {
  /** The endings of the files that it reads, such as `".lua"`. Default: those of its language. */
  readonly extensions?: readonly string[] | undefined;
  /** Gives a fresh tree, throws at a syntax error, or gives nothing to let the next parser try. */
  readonly parse?: ((code: string, options: ParserOptions) => object | undefined) | undefined;
  /** Where a node starts and ends. Default: from `range`, from `start` and `end`, or from `loc`. */
  readonly range?: ((node: N) => Range | undefined) | undefined;
  /** Finds a name that is not written as it reads, or that its node's own text holds twice. */
  readonly spelling?:
    | ((node: N, field: string, index: number | undefined, code: string) => Spelling | undefined)
    | undefined;
  /**
   * All the fields in which `parse` may put the children of a kind. It saves time, and promises that
   * no node stands in two places.
   */
  readonly parsedFields?: ((kind: Kind) => readonly string[]) | undefined;
}

export const READING_CHECKS: Record<keyof Reading, Check> = {
  extensions: listOf(
    ["", (value) => typeof value === "string" && /^\.[^/\\]+$/.test(value)],
    'a list of endings such as ".lua"',
  ),
  parse: A_FUNCTION,
  range: A_FUNCTION,
  spelling: A_FUNCTION,
  parsedFields: A_FUNCTION,
};

export function readingOf({ extensions, parse, range, spelling, parsedFields }: Reading): Reading {
  const endings = extensions?.map((each) => each.toLowerCase());
  return { extensions: endings, parse, range, spelling, parsedFields };
}

/** The range in any of the places where parsers commonly put it. */
export function commonRange(node: Fields): Range | undefined {
  const { range } = node;
  return (
    (isList(range) ? asRange(range[0], range[1]) : undefined) ??
    between(node) ??
    between(node.loc) ??
    between(node.location) ??
    between(node.position)
  );
}

function between(holder: unknown): Range | undefined {
  if (!isObject(holder)) return undefined;
  const { start, end } = holder;
  return isObject(start) && isObject(end) ? asRange(start.offset, end.offset) : asRange(start, end);
}

function asRange(start: unknown, end: unknown): Range | undefined {
  return typeof start === "number" && typeof end === "number" ? [start, end] : undefined;
}
