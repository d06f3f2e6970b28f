import { checkRoot } from "./copy.js";
import { describeValue, messageOf } from "./errors.js";
import type { Grammar } from "./language.js";
import { Collection, Name, Occurrence, Scope } from "./model.js";
import { type Fields, isList, isObject, isRecord, type Kind } from "./nodes.js";
import type { AnalyzeOptions } from "./options.js";
import { errorAt, type Position, Step } from "./position.js";
import { changeRole, ORDINARY, type Role, roleOf } from "./roles.js";
import { type Link, rulesFor, Tie } from "./rules.js";
import type { Declaration, Opening, Reference, Reshape, ScopeVerbs } from "./verbs.js";

/** What a node hands down to all that it holds. */
interface Context {
  readonly facts: Fields;
  /** Why the declarations inside must keep their names. */
  readonly keep: string | undefined;
}

/** A node that waits for its handler. */
class Task extends Step<Fields> {
  declare role: Role;
  declare scope: Scope;
  declare context: Context;
  declare next: Task | undefined;
}

/** Runs the handlers over a tree. `watched` names the variables whose positions will be needed. */
export function collect(
  root: object,
  grammar: Grammar,
  options: AnalyzeOptions,
  watched?: ReadonlyMap<string, unknown>,
): Collection {
  checkRoot(root, grammar);
  return new Collector(grammar, options, watched).run(root);
}

export function handlerFailed(
  error: unknown,
  owner: string,
  position: Position<Fields>,
  grammar: Grammar,
): Error {
  const { node } = position;
  const message = `The handler of "${owner}" for ${grammar.kindOf(node)} failed: ${messageOf(error)}`;
  const code = error instanceof Tie ? "ambiguous-handler" : "handler-failed";
  return errorAt(code, message, position, grammar.place(node), { cause: error });
}

/** One object is the `scope` of every handler: verbs only add tasks, so no handler waits for a child. */
class Collector implements ScopeVerbs<Fields> {
  private readonly found = new Collection();
  private readonly names = new Map<string, Name>();
  private reopenable: Map<Scope, Map<string, Scope[]>> | undefined = undefined;

  // The state of the node at hand.
  private task!: Task;
  private scope = this.found.top;
  private context: Context;
  private link: Link | undefined = undefined;
  private readonly mentioned: string[] = [];
  private mentions = 0;
  /** Its children go into the list of tasks after this one, and so stay in source order. */
  private last!: Task;

  constructor(
    private readonly grammar: Grammar,
    private readonly options: AnalyzeOptions,
    private readonly watched: ReadonlyMap<string, unknown> | undefined,
  ) {
    this.context = { facts: options as Fields, keep: undefined };
  }

  run(root: object): Collection {
    const { grammar } = this;
    const rules = rulesFor(grammar, this.options.plugins);
    let task = this.rootTasks(root);
    while (task !== undefined) {
      const { node } = task;
      this.task = this.last = task;
      this.scope = task.scope;
      this.context = task.context;
      this.mentions = 0;

      const kind = grammar.kindOf(node);
      const { link, known, shapes } = rules(node, kind);
      if (link !== undefined) this.runHandler(link);
      else if (!known) this.meetUnknown(kind);

      if (kind !== undefined || isRecord(node) || isList(node)) {
        const { children } = shapes.of(node);
        for (let at = 0; at < children.length; at++) {
          const field = children[at]!;
          if (this.wasMentioned(field)) continue;
          const value = node[field];
          if (isObject(value)) this.addChildren(value, field, ORDINARY, false);
        }
      }
      const done: Task = task;
      task = done.next;
      done.next = undefined;
    }
    return this.found;
  }

  private rootTasks(root: object): Task | undefined {
    const roots = (isList(root) ? root : [root]) as Fields[];
    let first: Task | undefined;
    for (let at = roots.length - 1; at >= 0; at--) {
      const task = new Task(roots[at]!, undefined, undefined, isList(root) ? at : undefined);
      first = this.prepare(task, ORDINARY, first);
    }
    return first;
  }

  private prepare(task: Task, role: Role, next: Task | undefined): Task {
    task.role = role;
    task.scope = this.scope;
    task.context = this.context;
    task.next = next;
    return task;
  }

  private runHandler(link: Link): void {
    this.link = link;
    try {
      link.handler(this.task.node, this);
    } catch (error) {
      if (error instanceof Error && "code" in error && error.code === "cycle") throw error;
      // `this.link` is the handler that threw, which may be one that `next` called.
      throw handlerFailed(error, this.link.owner, this.task, this.grammar);
    }
  }

  private meetUnknown(kind: Kind | undefined): void {
    if (this.options.unknownKinds === "plain") return;
    const message =
      `The node kind ${kind} is unknown to ${this.grammar.name}, and may hide a declaration. ` +
      `Describe it with definePlugin({ name, handlers: { ${kind}(node, scope) { … } } }), ` +
      `or pass unknownKinds: "plain" if it only holds ordinary children.`;
    throw errorAt("unknown-kind", message, this.task, this.grammar.place(this.task.node));
  }

  private wasMentioned(field: string): boolean {
    for (let at = 0; at < this.mentions; at++) if (this.mentioned[at] === field) return true;
    return false;
  }

  /** Gives the field's value, or nothing when it was mentioned before. */
  private mention(field: string): unknown {
    if (this.wasMentioned(field)) return undefined;
    this.mentioned[this.mentions++] = field;
    const { node } = this.task;
    const value = node[field];
    if (value === undefined && !(field in node)) {
      throw new Error(`The node has no field "${field}". It has: ${Object.keys(node).join(", ")}.`);
    }
    return value;
  }

  private give(field: string, role: Role): void {
    const value = this.mention(field);
    if (typeof value === "string") this.addOccurrence(value, role, field, undefined);
    else if (isObject(value)) this.addChildren(value, field, role, true);
    else if (value !== undefined && value !== null) throw holdsNoName(field, value);
  }

  private addChildren(value: Fields, field: string, role: Role, holdsNames: boolean): void {
    if (!isList(value)) return this.addChild(value, field, undefined, role);
    for (let index = 0; index < value.length; index++) {
      const element = value[index];
      if (isObject(element)) this.addChild(element, field, index, role);
      else if (holdsNames && typeof element === "string") {
        this.addOccurrence(element, role, field, index);
      }
    }
  }

  private addChild(node: Fields, field: string, index: number | undefined, role: Role): void {
    if (role.declares && this.grammar.kindOf(node) === undefined) throw holdsNoName(field, node);
    const { last } = this;
    this.last = last.next = this.prepare(new Task(node, this.task, field, index), role, last.next);
  }

  private addOccurrence(
    text: string,
    role: Role,
    field: string | undefined,
    index: number | undefined,
  ): void {
    if (role.spaces === 0) return;
    const { found, scope } = this;
    let name = this.names.get(text);
    if (name === undefined) this.names.set(text, (name = new Name(text)));

    let keep = typeof role.keep === "function" ? role.keep(text) : role.keep;
    if (role.declares) keep = this.context.keep ?? keep;
    if (field === undefined) keep ??= "implicit";
    const occurrence = new Occurrence(name, role, scope, this.task.node, field, index, keep);
    found.occurrences.push(occurrence);
    if (this.watched?.has(text)) (found.positions ??= new Map()).set(occurrence, this.task);

    if (!role.declares) return scope.addReference(occurrence);
    this.scopeTagged(role.hoist).addDeclaration(occurrence);
    if (this.scopeTagged(role.twin) !== scope) found.twins.push(occurrence);
  }

  private scopeTagged(tag: string | undefined): Scope {
    return tag === undefined ? this.scope : (this.scope.tagged(tag) ?? this.found.top);
  }

  private reopen(scope: Scope, key: string, owner: Scope): void {
    const firstOwner = owner.reopenings?.[0] ?? owner;
    const byOwner = (this.reopenable ??= new Map<Scope, Map<string, Scope[]>>());
    const byKey = byOwner.get(firstOwner) ?? new Map<string, Scope[]>();
    const scopes = (scope.reopenings = byKey.get(key) ?? []);
    byOwner.set(firstOwner, byKey.set(key, scopes));
    if (scopes.push(scope) === 2) this.found.reopened.push(scopes);
  }

  get parent(): object | undefined {
    return this.task.parent?.node;
  }

  get field(): string | undefined {
    return this.task.field;
  }

  get role(): Role["options"] {
    return this.task.role.options;
  }

  get facts(): Fields {
    return this.context.facts;
  }

  open(options?: Opening): void {
    const outer = this.scope;
    if (options === undefined) return void (this.scope = new Scope(outer));
    const { tag, hoistFrom, reopens, within } = options;
    const scope = new Scope(
      outer,
      hoistFrom === undefined ? options : { ...options, tag: undefined },
    );
    if (reopens !== undefined) this.reopen(scope, reopens, this.scopeTagged(within));
    if (hoistFrom !== undefined) {
      this.scope = new Scope(outer, { tag }, scope);
      this.refer(hoistFrom);
    }
    this.scope = scope;
  }

  close(): void {
    if (this.scope !== this.found.top) this.scope = this.scope.parent!;
  }

  declare(field: string, options?: Declaration): void {
    this.give(field, roleOf(true, options));
  }

  refer(field: string, options?: Reference): void {
    this.give(field, roleOf(false, options));
  }

  pass(field: string, changes?: Reference): void {
    const { role } = this.task;
    this.give(field, changes === undefined ? role : changeRole(role, changes));
  }

  ignore(field: string): void {
    this.mention(field);
  }

  provide(name: string, options?: Declaration): void {
    this.addOccurrence(name, roleOf(true, options), undefined, undefined);
  }

  need(name: string, options?: Reference): void {
    this.addOccurrence(name, roleOf(false, options), undefined, undefined);
  }

  reserve(names: ReadonlySet<string>): void {
    const { reserved } = this.scope;
    this.scope.reserved = reserved ? new Set([...reserved, ...names]) : names;
  }

  keep(reason: string): void {
    this.context = { facts: this.context.facts, keep: reason };
  }

  keepVisible(reason: string): void {
    for (let at: Scope | undefined = this.scope; at && at.exposed === undefined; at = at.parent) {
      at.exposed = reason;
    }
  }

  assume(facts: Fields): void {
    this.context = { facts: { ...this.context.facts, ...facts }, keep: this.context.keep };
  }

  reshape(reshape: Reshape<Fields>): void {
    if (typeof reshape.tree !== "function") throw new Error('A reshape needs a function "tree".');
    this.found.reshapes.push({ position: this.task, reshape, owner: this.link!.owner });
  }

  next(): void {
    const link = this.link!;
    if (link.next === undefined) return;
    this.link = link.next;
    link.next.handler(this.task.node, this);
    this.link = link;
  }
}

function holdsNoName(field: string, value: unknown): Error {
  return new Error(`The field "${field}" holds ${describeValue(value)} that is no node or name.`);
}
