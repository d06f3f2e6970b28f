/** What a scope handler can say about its node. These types are the plugin API. */
import type { HeldComments } from "../trees/tree.js";
import type { Reason, VariableKind } from "../vocabulary.js";

/** What the names in a field are: declarations or references. */
interface RoleOptions {
  /**
   * The spaces that the name lives in, its main one first. A reference finds a declaration when
   * they have a space in common. Default: `["value"]`. With none, the name is no variable.
   */
  readonly spaces?: readonly string[];
  /** The reason why the variable must keep its name, or a function that may give one for a name. */
  readonly keep?: Reason | ((name: string) => string | undefined);
  /**
   * The key of a plugin's convention that the variable's name is to follow, or a function that may
   * give one. That is asked once all handlers have run, so it can go by what they found.
   */
  readonly convention?:
    string | ((name: string, variable: { readonly isRead: boolean }) => string | undefined);
  /** Variables that are given the same object are all kept, for its reason, if one of them is. */
  readonly tie?: { readonly reason: string };
  /** Adapts the variable's new name to this place, as a JSX tag needs a capital. */
  readonly spell?: (name: string) => string;
  /** Tells the new names that would be in conflict in this place. */
  readonly avoid?: (name: string) => boolean;
  /**
   * The name follows its variable but makes none, as one in a comment does. If only such names spell
   * a variable, it stays as it is and out of all reports, and no new name may clash with it.
   */
  readonly passive?: boolean;
}

/** The options of `scope.refer`. */
export interface Reference extends RoleOptions {
  /** The variable is assigned to here. */
  readonly writes?: boolean;
  /** Where to look if no scope at all declares the name in `spaces`, and what holds in that case. */
  readonly fallback?: Pick<RoleOptions, "spaces" | "keep">;
  /** The search starts outside the nearest scope with this tag. That of `fallback` starts here. */
  readonly beyond?: string;
}

/** The options of `scope.declare`. */
export interface Declaration extends RoleOptions {
  /** What reports call the variable, such as `"const"`. Default: `"variable"`. */
  readonly kind?: VariableKind;
  /**
   * Only the names that follow see the variable, and it hides any earlier one of its name in the
   * same scope, as Lua's `local` does. By default the whole scope sees it, and the two are one.
   */
  readonly ordered?: boolean;
  /** Declares the name in the nearest scope with this tag, or else at the top level. */
  readonly hoist?: string;
  /**
   * Declares the name here and also in the nearest scope with this tag, as one variable. A
   * declaration of the same name on the way stops the twin, and becomes part of that variable.
   */
  readonly twin?: string;
  /** The twin may not exist. Variables whose meaning depends on that are kept, for this reason. */
  readonly doubt?: string;
  /** This declaration stops no twin. */
  readonly transparent?: boolean;
}

/** The options of `scope.open`. */
export interface Opening<Field extends string = string> {
  /** Makes the scope a target for `hoist` and `twin`. */
  readonly tag?: string;
  /** A field that stays outside the new scope, but whose hoisted declarations alone land in it. */
  readonly hoistFrom?: Field;
  /**
   * The scope continues its parent, as a body continues its parameters: a name that both declare is
   * one variable, and two of their variables never get the same name. One that continues the top
   * level is part of it.
   */
  readonly joined?: boolean;
  /**
   * The scope may hold names that we cannot see. Variables reached through it are kept, for this
   * reason.
   */
  readonly opaque?: string;
  /** Scopes opened with the same key in the same scope see each other's declarations. */
  readonly reopens?: string;
  /** With `reopens`: "the same scope" is the nearest one with this tag. */
  readonly within?: string;
}

/** The source text, for the `text` half of a {@link Reshape}. Offsets are those of the original. */
export interface TextEditor {
  readonly code: string;
  /** Replaces a range, which must not overlap a renamed name. An empty range inserts. */
  replace(start: number, end: number, text: string): void;
}

/** A change of form that the new names call for. Both halves see a node that has its new names. */
export interface Reshape<N> {
  /** Changes the copied node in place, or returns the node that replaces it. */
  tree(node: N): object | undefined | void;
  /** Makes the same change in the text. Without it, `renameSource` refuses the node. */
  text?(node: N, editor: TextEditor): void;
}

/** The fields of a node, or of any member of a union of nodes. */
type Field<N> = N extends unknown ? keyof N & string : never;

/**
 * The second argument of a scope handler. Verbs act in the order in which they are called. Only the
 * first mention of a field counts, and fields that are never mentioned are referred to at the end.
 */
export interface ScopeVerbs<N, Tree = object, Facts = Record<string, unknown>> {
  /** The node, or list of nodes, that was handed in. */
  readonly root: Tree | readonly Tree[];
  /** The node that holds this one. */
  readonly parent: Tree | undefined;
  /** The parent's field that holds this node. */
  readonly field: string | undefined;
  /** The options that the parent gave for that field, if any. */
  readonly role: Reference | Declaration | undefined;
  /** The options of the call, and whatever enclosing handlers have added with `assume`. */
  readonly facts: Readonly<Facts>;

  /** Opens a scope, which lasts to the end of this node. */
  open(options?: Opening<Field<N>>): void;
  /** Steps out of the current scope for the rest of this node. */
  close(): void;
  /**
   * The names in this field are declared here. It may hold a node, a string, or a list of either.
   */
  declare(field: Field<N>, options?: Declaration): void;
  /** The names in this field refer to variables. */
  refer(field: Field<N>, options?: Reference): void;
  /** The names in this field are whatever the parent said of this node, as in a pattern. */
  pass(field: Field<N>, changes?: RoleOptions): void;
  /** Nothing in this field is a variable, as the `b` of `a.b`. */
  ignore(field: Field<N>): void;
  /**
   * Visits nodes that no field holds, such as those read from a string or a comment, in the current
   * scope. Their ranges serve the text. In a tree they get their new names, and the list gets the
   * nodes that replace them, for a reshape to write back.
   */
  embed(nodes: object[]): void;
  /** Declares a name that no field spells. It is never renamed. */
  provide(name: string, options?: Declaration): void;
  /** Refers to a name that no field spells. The variable that it finds is never renamed. */
  need(name: string, options?: Reference): void;
  /** Puts the options, such as `keep` or `convention`, on the variable that this name finds. */
  restrict(name: string, options: Reference): void;
  /** No variable of the current scope, or with `nested` of any inside it, may get these names. */
  reserve(names: Pick<ReadonlySet<string>, "has">, options?: { readonly nested?: boolean }): void;
  /** Everything that the rest of this node declares keeps its name, for this reason. */
  keep(reason: Reason): void;
  /** Every value in the current scope and those around it keeps its name, for this reason. */
  keepVisible(reason: Reason): void;
  /** Adds to `facts`, for the rest of this node and all that it holds. */
  assume(facts: Partial<Facts>): void;
  /** Changes or replaces this node once the names are chosen. Inner nodes go first. */
  reshape(reshape: Reshape<N>): void;
  /** Runs the handler that this one overrides, if there is one. */
  next(): void;
}

/** The argument of a plugin's `start`. No node is at hand yet, and the scope is the top level. */
export interface StartVerbs<Tree = object, Facts = Record<string, unknown>> extends Pick<
  ScopeVerbs<never, Tree, Facts>,
  "root" | "facts" | "assume" | "embed"
> {
  /** The text that the tree was parsed from, if that is at hand. */
  readonly code: string | undefined;
  /** What the nodes hold in the fields that the language lists under `comments`. */
  comments(): readonly HeldComments<Tree>[];
}
