import type { Place } from "../errors.js";
import type { Fields, Kind } from "./nodes.js";

/** Every field in which some source of trees may put a child of a kind. */
export type FieldTable = (kind: Kind) => readonly string[];

/** A node, and those around it up to the root. */
export interface Lineage<N = object> {
  readonly node: N;
  readonly parent: Lineage<N> | undefined;
}

/** One field's list of comments. */
export interface HeldComments<N = object> {
  readonly comments: readonly unknown[];
  readonly field: string;
  /** None for comments that stand in the text around the roots. */
  readonly holder: Lineage<N> | undefined;
}

/** A node or a list of nodes, with what the parser or the copier that made it knows of it. */
export interface Tree<Root extends object = object> {
  readonly root: Root;
  /** The text that it was parsed from. */
  readonly code?: string | undefined;
  /** Whether it stands for a whole program. Default: what the language says of the root. */
  readonly isProgram?: boolean | undefined;
  /** Goes before what the language says of a node's place. */
  readonly place?: ((node: Fields) => Place | undefined) | undefined;
  /** Saves searching the tree for them. */
  readonly comments?: readonly HeldComments[] | undefined;
  /** Saves listing the fields of each node. */
  readonly childFields?: "as copied" | FieldTable | undefined;
  /** The offset of a node that is a name and no more, or -1. To fetch the node again later is slow. */
  readonly offsetOf?: ((node: Fields, name: string) => number) | undefined;
}
