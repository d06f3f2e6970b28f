/** All that the text layer needs of a language. It knows no parser and no kind of node. */
import type { Grammar } from "../engine/scopes/grammar.js";
import type { Occurrence } from "../engine/scopes/model.js";
import type { Tree } from "../engine/trees/tree.js";

export interface Syntax {
  readonly grammar: Grammar;
  /** Throws an error with the code `syntax`. */
  readonly parse: (code: string) => Tree;
  /** Where a name starts in the text. Nothing if only a tree can rename it. */
  readonly nameStart: (occurrence: Occurrence, code: string) => number | undefined;
  readonly nameEnd: (occurrence: Occurrence, start: number, code: string) => number;
  /** The text for a new name, where that may differ from the name. */
  readonly write?: ((occurrence: Occurrence, newName: string, code: string) => string) | undefined;
}

/** A text, and the way to read it. */
export interface Source {
  readonly code: string;
  readonly syntax: Syntax;
}
