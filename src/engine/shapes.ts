import type { Grammar } from "./language.js";
import { type Fields, isList, isObject, isRecord, type Kind } from "./nodes.js";

/** What a field is to its node. */
export type Relation = "owned" | "shared" | "back link" | "comments";

/** What holds for all nodes that have the same kind and the same fields. */
export interface Shape {
  readonly fields: readonly string[];
  /** One for each of `fields`. */
  readonly relations: readonly Relation[];
  /** The fields that may hold children, in source order. */
  readonly children: readonly string[];
}

/** A kind comes in few shapes, so a search that compares field names beats a look-up per field. */
const MOST_SHAPES = 24;

/** The shapes seen so far for one kind, or for the objects that are no nodes. */
export class Shapes {
  readonly #known: Shape[] = [];
  readonly #grammar: Grammar;
  readonly #kind: Kind | undefined;

  constructor(grammar: Grammar, kind: Kind | undefined) {
    this.#grammar = grammar;
    this.#kind = kind;
  }

  of(node: Fields): Shape {
    // Not `for…in`: Babel's nodes inherit an enumerable method, which makes that loop slow.
    const fields = Object.keys(node);
    const known = this.#known;
    search: for (let at = 0; at < known.length; at++) {
      const shape = known[at]!;
      if (shape.fields.length !== fields.length) continue;
      for (let index = fields.length - 1; index >= 0; index--) {
        if (shape.fields[index] !== fields[index]) continue search;
      }
      return shape;
    }
    return (known[Math.min(known.length, MOST_SHAPES)] = this.#describe(fields));
  }

  #describe(fields: string[]): Shape {
    const grammar = this.#grammar;
    const relations = fields.map((field) => relationOf(field, grammar));
    const owned = fields.filter((_, index) => relations[index] === "owned");
    const children = this.#kind === undefined ? owned : grammar.children(owned, this.#kind);
    return { fields, relations, children };
  }
}

export function relationOf(field: string, grammar: Grammar): Relation {
  if (grammar.backLinks.includes(field)) return "back link";
  if (grammar.shared.includes(field)) return "shared";
  return grammar.comments.includes(field) ? "comments" : "owned";
}

type ShapesByKind = (kind: Kind | undefined) => Shapes;
const lookups = new WeakMap<Grammar, ShapesByKind>();

export function shapesOf(grammar: Grammar): ShapesByKind {
  let lookup = lookups.get(grammar);
  if (lookup === undefined) {
    const byKind = new Map<Kind | undefined, Shapes>();
    lookup = (kind) => {
      let shapes = byKind.get(kind);
      if (shapes === undefined) byKind.set(kind, (shapes = new Shapes(grammar, kind)));
      return shapes;
    };
    lookups.set(grammar, lookup);
  }
  return lookup;
}

/** Calls back for each node that a node holds, directly or inside lists and records, in source order. */
export function forEachChild(
  node: Fields,
  grammar: Grammar,
  callback: (child: Fields, field: string, index: number | undefined) => void,
): void {
  const shapes = shapesOf(grammar);
  let containers: Set<object> | undefined;
  const look = (value: unknown, field: string, index: number | undefined): void => {
    if (!isObject(value)) return;
    if (isList(value) && index === undefined) {
      value.forEach((element, at) => look(element, field, at));
    } else if (!isList(value) && grammar.kindOf(value) !== undefined) {
      callback(value, field, index);
    } else if ((isList(value) || isRecord(value)) && !(containers ??= new Set()).has(value)) {
      containers.add(value);
      for (const inner of shapes(undefined).of(value).children)
        look(value[inner], field, index ?? 0);
    }
  };
  for (const field of shapes(grammar.kindOf(node)).of(node).children) {
    look(node[field], field, undefined);
  }
}
