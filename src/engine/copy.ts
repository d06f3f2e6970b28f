import { notANode } from "./errors.js";
import type { Grammar } from "./language.js";
import { type Fields, isList, isObject, isRecord, type Kind, prototypeOf } from "./nodes.js";
import { Step } from "./position.js";
import { relationOf, shapesOf } from "./shapes.js";

/** A tree's copy, and which node became which. */
export interface Copy<T> {
  readonly root: T;
  /** `copies[i]` is the copy of the node `originals[i]`. */
  readonly originals: object[];
  readonly copies: object[];
  /** The back links that point from a node to its parent in this tree. */
  readonly parentFields: ReadonlySet<string>;
}

/** An object whose copy exists and has yet to be filled. */
class Task extends Step<Fields> {
  declare kind: Kind | undefined;
  declare copy: Fields;
  declare next: Task | undefined;
}

/** Throws unless the root is a node or a list of nodes. */
export function checkRoot(root: unknown, grammar: Grammar): void {
  for (const node of isList(root) ? root : [root]) {
    if (!isObject(node) || isList(node) || grammar.kindOf(node) === undefined) {
      throw notANode(node, grammar.name);
    }
  }
}

export function copyTree<T extends object>(root: T, grammar: Grammar): Copy<T> {
  checkRoot(root, grammar);
  return new Copier(grammar, grammar.plainData && hidesNothing(root)).run(root);
}

/** A tree whose root has hidden fields is no plain data, whatever its language promises. */
function hidesNothing(root: object): boolean {
  return isList(root)
    ? root.every((node) => hidesNothing(node as object))
    : Reflect.ownKeys(root).length === Object.keys(root).length;
}

class Copier {
  private readonly originals: object[] = [];
  private readonly copies: object[] = [];
  private readonly backLinks: [task: Task, field: string][] = [];
  private comments: Map<unknown, unknown> | undefined;
  private current: Task | undefined;
  private stack: Task | undefined;
  private readonly copyPrivate = <T>(child: T) => this.start(child, undefined, undefined) as T;

  constructor(
    private readonly grammar: Grammar,
    private readonly plainData: boolean,
  ) {}

  run<T>(original: T): Copy<T> {
    const root = this.start(original, undefined, undefined) as T;
    const shapes = shapesOf(this.grammar);
    for (let task = this.stack; task !== undefined; task = this.stack) {
      this.stack = task.next;
      task.next = undefined;
      this.current = task;
      const { node, copy } = task;
      const { fields, relations } = shapes(task.kind).of(node);
      for (let at = 0; at < fields.length; at++) {
        const field = fields[at]!;
        let value = node[field];
        if (isObject(value)) {
          const relation = relations[at];
          if (relation === "owned") value = this.start(value, field, undefined);
          else if (relation === "comments") value = this.startComments(value, field);
          else if (relation === "back link") this.backLinks.push([task, field]);
        }
        if (field === "__proto__") define(copy, field, value, true);
        else copy[field] = value;
      }
      if (!this.plainData) this.copyHiddenFields(task);
    }
    const { originals, copies } = this;
    return { root, originals, copies, parentFields: this.relink() };
  }

  /** Gives the copy of a value. That of an object is empty until its task has run. */
  private start(value: unknown, field: string | undefined, index: number | undefined): unknown {
    if (!isObject(value)) return value;
    if (isList(value)) {
      if (index !== undefined) return this.schedule(value, value.slice(), undefined, field, index);
      const list = value.slice();
      for (let at = 0; at < list.length; at++) {
        const element = list[at];
        if (isObject(element)) list[at] = this.start(element, field, at);
      }
      if (!this.plainData) copyListFields(value, list);
      return list;
    }
    const kind = this.grammar.kindOf(value);
    if (kind !== undefined) {
      const copy = this.grammar.create(value, this.copyPrivate) ?? emptyLike(value);
      this.originals.push(value);
      this.copies.push(copy);
      return this.schedule(value, copy, kind, field, index);
    }
    if (isRecord(value)) return this.schedule(value, emptyLike(value), undefined, field, index);
    // Any other instance (a big number, a token's type) is a value whose insides we cannot know.
    return value instanceof RegExp ? new RegExp(value) : value;
  }

  private schedule(
    node: Fields,
    copy: object,
    kind: Kind | undefined,
    field: string | undefined,
    index: number | undefined,
  ): object {
    const task = new Task(node, this.current, field, index);
    task.kind = kind;
    task.copy = copy as Fields;
    task.next = this.stack;
    this.stack = task;
    return copy;
  }

  private startComments(comments: Fields, field: string): unknown {
    if (!isList(comments)) return this.start(comments, field, undefined);
    const known = (this.comments ??= new Map());
    return comments.map((comment, index) => {
      let copy: unknown = known.get(comment);
      if (copy === undefined) known.set(comment, (copy = this.start(comment, field, index)));
      return copy;
    });
  }

  /** Symbol-keyed and non-enumerable fields are annotations: their values are shared. */
  private copyHiddenFields(task: Task): void {
    const { node, copy } = task;
    for (const key of Reflect.ownKeys(node)) {
      if (Object.hasOwn(copy, key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(node, key)!;
      if (!("value" in descriptor)) continue;
      define(copy, key, descriptor.value, descriptor.enumerable);
      const isLink = typeof key === "string" && relationOf(key, this.grammar) === "back link";
      if (isLink && isObject(descriptor.value)) this.backLinks.push([task, key]);
    }
  }

  /** Points each back link at the copy of its target, or at nothing if that is outside the tree. */
  private relink(): ReadonlySet<string> {
    if (this.backLinks.length === 0) return NO_FIELDS;
    const parentFields = new Set<string>();
    let copyOf: Map<unknown, object> | undefined;
    for (const [task, field] of this.backLinks) {
      const target = task.node[field];
      const parent = task.parent as Task | undefined;
      if (parent !== undefined && parent.node === target) {
        task.copy[field] = parent.copy;
        parentFields.add(field);
      } else {
        const known = (copyOf ??= zip(this.originals, this.copies));
        const follow = (node: unknown) => known.get(node) ?? null;
        task.copy[field] = isList(target) ? target.map(follow) : follow(target);
      }
    }
    return parentFields;
  }
}

const NO_FIELDS: ReadonlySet<string> = new Set();

export function zip(keys: readonly object[], values: readonly object[]): Map<object, object> {
  const map = new Map<object, object>();
  keys.forEach((key, index) => map.set(key, values[index]!));
  return map;
}

function define(owner: object, key: PropertyKey, value: unknown, enumerable = false): void {
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}

/** The TypeScript compiler, for one, keeps positions on its lists. */
function copyListFields(original: unknown[], copy: unknown[]): void {
  for (const [field, value] of Object.entries(original)) {
    if (!Object.hasOwn(copy, field)) define(copy, field, value, true);
  }
}

type Blank = new () => object;
const blanks = new WeakMap<object, Blank>();

/** A constructor leaves more room for fields inside its objects than `Object.create` does. */
function emptyLike(original: object): object {
  const prototype = prototypeOf(original);
  if (prototype === Object.prototype) return {};
  if (prototype === null) return Object.create(null) as object;
  let Blank = blanks.get(prototype);
  if (Blank === undefined) {
    Blank = function () {} as unknown as Blank;
    (Blank as { prototype: object }).prototype = prototype;
    blanks.set(prototype, Blank);
  }
  return new Blank();
}
