/** What the engine knows of a tree: its scopes, and the names that occur in them. */
import type { Fields } from "../trees/nodes.js";
import type { Position } from "../trees/position.js";
import type { Role } from "./roles.js";
import type { Opening, Reshape } from "./verbs.js";

/** One spelling, shared by all its occurrences so that it is hashed once for each. */
export class Name {
  /** During a sweep: the innermost binding of this name. */
  visible: Binding | undefined = undefined;
  /** The binding that stands for the name where nothing declares it. */
  free: Binding | undefined = undefined;
  /** The name with the prefix and the suffix, once a variable has needed that. */
  affixed: string | undefined = undefined;

  constructor(readonly text: string) {}
}

/** A name in a place. It is a position, not an object, as one node may stand in two fields. */
export class Occurrence {
  /** The next in its scope's list of declarations or of references. */
  next: Occurrence | undefined = undefined;
  /** Set by `resolve`. */
  binding!: Binding;
  /** Where the name starts in the text, if the hint `offsetOf` could tell. */
  offset = -1;

  constructor(
    readonly name: Name,
    readonly role: Role,
    /** Where it stands, which for a hoisted declaration is not where it is bound. */
    readonly scope: Scope,
    readonly node: Fields,
    /** None when the name is implied and not spelled. */
    readonly field: string | undefined,
    readonly index: number | undefined,
    readonly keep: string | undefined,
  ) {}

  /** An occurrence that the engine adds, to stand for this one in another scope or variable. */
  echo(scope: Scope, keep?: string): Occurrence {
    return new Occurrence(this.name, this.role, scope, this.node, undefined, undefined, keep);
  }
}

/** A name in a scope. Bindings that must keep one spelling are linked into one variable. */
export class Binding {
  spaces = 0;
  /** Whether it lets a twin pass. */
  transparent = true;
  /** Whether any field spells its declaration. */
  spelled = false;
  /** Set when only twins that may not exist declare it. */
  doubt: string | undefined = undefined;
  /** The binding that this one is linked to. The last of such a chain holds the variable. */
  link: Binding | undefined = undefined;
  /** Set by `analyzeTree`. */
  variable!: Variable;

  constructor(
    readonly name: Name,
    readonly scope: Scope,
    /** The binding of the same name that this one hides. */
    readonly hidden: Binding | undefined,
    /** The binding made before this one in the same scope. */
    readonly previous: Binding | undefined,
  ) {}
}

/** How firmly a variable holds the name that it asks for. In a clash, the lower one gives way. */
export const Claim = { affixed: 0, explicit: 1, unchanged: 2, fixed: 3 } as const;
export type Claim = (typeof Claim)[keyof typeof Claim];

export class Variable {
  /** Its name in the output. Set by `chooseNames`, as is `isRenamed`. */
  newName: string;
  isRenamed = false;
  /**
   * The first occurrence that a field spells. A variable without one is never shown to the user.
   */
  first: Occurrence | undefined = undefined;
  /** The first declaration that a field spells. */
  declaration: Occurrence | undefined = undefined;
  declared = false;
  topLevel = false;
  /** The spaces that it is declared in or looked for in. */
  spaces = 0;
  /** Whether it is anything but a type. */
  isValue = false;
  /** Why it must keep its name. */
  keep: string | undefined = undefined;
  /** Tests for the new names that its scopes and places rule out. */
  avoids: ((name: string) => boolean)[] | undefined = undefined;
  /** What its places do to a new name. */
  spells: ((name: string) => string)[] | undefined = undefined;
  /** Whether its name was settled before the options were read. */
  imposed = false;
  /** Whether an expression takes its place. */
  substituted = false;
  /** Whether the options reach it. */
  chosen = false;
  claim: Claim = Claim.fixed;

  constructor(readonly name: Name) {
    this.newName = name.text;
  }
}

export class Scope {
  readonly depth: number;
  firstChild: Scope | undefined = undefined;
  readonly sibling: Scope | undefined;
  declarations: Occurrence | undefined = undefined;
  references: Occurrence | undefined = undefined;
  /** The declarations that stand here and land in another scope. */
  hoisted: Hoisted | undefined = undefined;
  /** The last of its bindings. Set by a sweep. */
  bindings: Binding | undefined = undefined;
  /** A sweep numbers scopes so that those inside this one run from `order` to `lastOrder`. */
  order = 0;
  lastOrder = 0;

  readonly joined: boolean;
  /** The nearest place that hoisted declarations can land in. */
  readonly landing: Landing | undefined;
  /** The nearest opaque scope, from this one outwards. */
  readonly opaque: { readonly depth: number; readonly reason: string } | undefined;
  /** Why all values in it must keep their names. */
  exposed: string | undefined = undefined;
  isReserved: ((name: string) => boolean) | undefined;
  /** What the scopes that open inside it reserve from the start. */
  isReservedInside: ((name: string) => boolean) | undefined;
  /** The scopes that share their declarations with this one, itself included. */
  reopenings: Scope[] | undefined = undefined;
  /** The nearest scope that may have reopenings, from this one outwards. */
  readonly reopenable: Scope | undefined;

  /** `landsIn` takes the declarations hoisted to this scope's tag in its place. */
  constructor(
    readonly parent: Scope | undefined,
    options?: Opening,
    landsIn?: Scope,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.sibling = parent?.firstChild;
    if (parent !== undefined) parent.firstChild = this;
    this.isReserved = this.isReservedInside = parent?.isReservedInside;
    this.reopenable = options?.reopens === undefined ? parent?.reopenable : this;
    this.joined = options?.joined === true;
    const outer = parent?.landing;
    const tag = options?.tag;
    this.landing = tag === undefined ? outer : { tag, scope: landsIn ?? this, outer };
    const reason = options?.opaque;
    this.opaque = reason === undefined ? parent?.opaque : { depth: this.depth, reason };
  }

  /** The nearest scope with this tag, from this one outwards. */
  tagged(tag: string): Scope | undefined {
    let { landing } = this;
    while (landing !== undefined && landing.tag !== tag) landing = landing.outer;
    return landing?.scope;
  }

  addDeclaration(occurrence: Occurrence): void {
    occurrence.next = this.declarations;
    this.declarations = occurrence;
    const { scope } = occurrence;
    if (scope !== this) scope.hoisted = { occurrence, home: this, next: scope.hoisted };
  }

  addReference(occurrence: Occurrence): void {
    occurrence.next = this.references;
    this.references = occurrence;
  }
}

interface Hoisted {
  readonly occurrence: Occurrence;
  readonly home: Scope;
  readonly next: Hoisted | undefined;
}

interface Landing {
  readonly tag: string;
  readonly scope: Scope;
  readonly outer: Landing | undefined;
}

/** What the handlers said of one tree, before any name is resolved. */
export class Collection {
  /** The world around the tree, which holds its free variables. */
  readonly outside = new Scope(undefined);
  readonly top = new Scope(this.outside);
  /** In source order. */
  readonly occurrences: Occurrence[] = [];
  /** The declarations that want a twin in another scope. */
  readonly twins: Occurrence[] = [];
  /** Each set of two or more scopes that share their declarations. */
  readonly reopened: Scope[][] = [];
  readonly reshapes: PendingReshape[] = [];
  /** The way to each occurrence of a name that is to be substituted. */
  positions: Map<Occurrence, Position<Fields>> | undefined = undefined;
  private readonly names = new Map<string, Name>();
  private reopenable: Map<Scope, Map<string, Scope[]>> | undefined = undefined;

  nameOf(text: string): Name {
    let name = this.names.get(text);
    if (name === undefined) this.names.set(text, (name = new Name(text)));
    return name;
  }

  /** Joins a scope with those that were opened under the same key and owner. */
  reopen(scope: Scope, key: string, owner: Scope): void {
    const firstOwner = owner.reopenings?.[0] ?? owner;
    const byOwner = (this.reopenable ??= new Map<Scope, Map<string, Scope[]>>());
    const byKey = byOwner.get(firstOwner) ?? new Map<string, Scope[]>();
    const scopes = (scope.reopenings = byKey.get(key) ?? []);
    byOwner.set(firstOwner, byKey.set(key, scopes));
    if (scopes.push(scope) === 2) this.reopened.push(scopes);
  }
}

interface PendingReshape {
  readonly position: Position<Fields>;
  readonly reshape: Reshape<Fields>;
  /** The occurrences inside the node start at this index, and follow each other. */
  readonly firstOccurrence: number;
  /** The name of the plugin or language that asked for it. */
  readonly owner: string;
}
