/** Which fields of a node hold its children. */
import { type Fields, isList, isObject, isRecord, type Kind } from "./nodes.js";
import type { TreeShape } from "./shape.js";
import type { FieldTable } from "./tree.js";

/** What a field is to its node. */
type Relation = "owned" | "shared" | "back link" | "comments";

export function relationOf(field: string, shape: TreeShape): Relation {
  if (shape.backLinks.includes(field)) return "back link";
  if (shape.shared.includes(field)) return "shared";
  return shape.comments.includes(field) ? "comments" : "owned";
}

/** A kind has few sets of fields, and few fields, so searching a list beats hashing. */
const MOST_REMEMBERED = 24;

/** What is known of the fields of one kind, or of those of the objects that are no nodes. */
export class KindFields {
  /** The child fields of all the nodes that have been copied. */
  childrenOfCopies: readonly string[];
  private readonly copied: { field: string; relation: Relation }[] = [];
  private readonly layouts: { fields: readonly string[]; children: readonly string[] }[] = [];
  private table: FieldTable | undefined = undefined;
  private childrenInTable: readonly string[] = [];

  constructor(
    private readonly shape: TreeShape,
    private readonly kind: Kind | undefined,
  ) {
    // A language may name children that are no own fields, and so are never met while copying.
    this.childrenOfCopies = this.childrenAmong([]);
  }

  /** For a field that holds an object and is being copied. */
  relationOfCopied(field: string): Relation {
    const { copied } = this;
    for (let at = 0; at < copied.length; at++)
      if (copied[at]!.field === field) return copied[at]!.relation;
    const relation = relationOf(field, this.shape);
    // Records may have any number of different fields.
    if (this.kind === undefined) return relation;
    copied.push({ field, relation });
    this.childrenOfCopies = this.childrenAmong(copied.map((each) => each.field));
    return relation;
  }

  childrenIn(table: FieldTable): readonly string[] {
    if (this.table !== table) this.childrenInTable = this.childrenAmong(table(this.kind!));
    this.table = table;
    return this.childrenInTable;
  }

  /** The fields of this very node that may hold children, in source order. */
  childrenOf(node: Fields): readonly string[] {
    // Not `for…in`: Babel's nodes inherit an enumerable method, which makes that loop slow.
    const fields = Object.keys(node);
    const { layouts } = this;
    search: for (let at = 0; at < layouts.length; at++) {
      const layout = layouts[at]!;
      if (layout.fields.length !== fields.length) continue;
      for (let index = fields.length - 1; index >= 0; index--) {
        if (layout.fields[index] !== fields[index]) continue search;
      }
      return layout.children;
    }
    const children = this.childrenAmong(fields);
    layouts[Math.min(layouts.length, MOST_REMEMBERED)] = { fields, children };
    return children;
  }

  private childrenAmong(fields: readonly string[]): readonly string[] {
    const { shape, kind } = this;
    const owned = [...new Set(fields)].filter((field) => relationOf(field, shape) === "owned");
    return kind === undefined ? owned : shape.children(owned, kind);
  }
}

export class FieldsByKind {
  private readonly known = new Map<Kind | undefined, KindFields>();

  constructor(private readonly shape: TreeShape) {}

  of(kind: Kind | undefined): KindFields {
    let fields = this.known.get(kind);
    if (fields === undefined) this.known.set(kind, (fields = new KindFields(this.shape, kind)));
    return fields;
  }
}

const byShape = new WeakMap<TreeShape, FieldsByKind>();

export function fieldsOf(shape: TreeShape): FieldsByKind {
  let fields = byShape.get(shape);
  if (fields === undefined) byShape.set(shape, (fields = new FieldsByKind(shape)));
  return fields;
}

/**
 * Calls back for each node that a node holds, directly or inside lists and records, in source
 * order.
 */
export function forEachChild(
  node: Fields,
  shape: TreeShape,
  callback: (child: Fields, field: string, index: number | undefined) => void,
): void {
  const fields = fieldsOf(shape);
  let containers: Set<object> | undefined;
  const look = (value: unknown, field: string, index: number | undefined): void => {
    if (!isObject(value)) return;
    if (isList(value) && index === undefined) {
      value.forEach((element, at) => look(element, field, at));
    } else if (!isList(value) && shape.kindOf(value) !== undefined) {
      callback(value, field, index);
    } else if ((isList(value) || isRecord(value)) && !(containers ??= new Set()).has(value)) {
      containers.add(value);
      for (const inner of fields.of(undefined).childrenOf(value))
        look(value[inner], field, index ?? 0);
    }
  };
  for (const field of fields.of(shape.kindOf(node)).childrenOf(node)) {
    look(node[field], field, undefined);
  }
}
