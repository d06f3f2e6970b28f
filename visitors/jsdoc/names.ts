/** The nodes that stand for the names in comments, and the way back into a tree's comments. */
import type { Declaration, HeldComments, Reference, Reshape } from "../../src/plugin-api.js";
import type { Node } from "../dialects/nodes.js";
import { overlookComments } from "../dialects/recast.js";
import { type Found, startOf } from "./find-comments.js";
import type { Word } from "./types.js";

interface Point {
  readonly line: number;
  readonly column: number;
}

/** All else is private, as the engine would take it for children. */
export class DocName {
  readonly type = "JSDocName";
  name: string;
  readonly start: number;
  readonly end: number;
  readonly #word: Word;
  readonly #found: Found;
  readonly #role: Reference | Declaration;

  constructor(word: Word, found: Found, role: Reference | Declaration) {
    this.name = word.name;
    this.start = (startOf(found.comment) ?? 0) + "/*".length + word.start;
    this.end = this.start + word.name.length;
    this.#word = word;
    this.#found = found;
    this.#role = role;
  }

  get word(): Word {
    return this.#word;
  }

  get found(): Found {
    return this.#found;
  }

  get role(): Reference | Declaration {
    return this.#role;
  }

  /** Only an error asks. */
  get loc(): { start: Point } | undefined {
    const { value, loc } = this.#found.comment as { value: string; loc?: { start: Point } };
    if (!loc) return undefined;
    const lines = `/*${value.slice(0, this.#word.start)}`.split("\n");
    const column = lines.at(-1)!.length + (lines.length === 1 ? loc.start.column : 0);
    return { ...loc, start: { line: loc.start.line + lines.length - 1, column } };
  }
}

/** The names that one scope sees. The engine puts a substitute in the place of its name. */
export interface Embedded {
  readonly names: readonly DocName[];
  readonly nodes: (DocName | Node)[];
}

function textOf(node: DocName | Node): string {
  if (node.type === "TSQualifiedName") return `${textOf(node.left)}.${textOf(node.right)}`;
  return (node as DocName).name;
}

export function writingBack(
  all: readonly Embedded[],
  lists: () => readonly HeldComments[],
): Reshape<object> {
  return {
    tree() {
      const changes = new Map<Found, { word: Word; text: string }[]>();
      for (const { names, nodes } of all) {
        names.forEach(({ word, found }, at) => {
          const text = textOf(nodes[at]!);
          if (text === word.name) return;
          if (!changes.get(found)?.push({ word, text })) changes.set(found, [{ word, text }]);
        });
      }
      for (const [{ comment, twins }, list] of changes) {
        let [value, end] = ["", 0];
        for (const { word, text } of list.sort((a, b) => a.word.start - b.word.start)) {
          value += comment.value.slice(end, word.start) + text;
          end = word.start + word.name.length;
        }
        comment.value = value + comment.value.slice(end);
        for (const twin of twins ?? []) twin.value = comment.value;
      }
      const [first] = changes.keys();
      if (first && "original" in first.comment) {
        for (const { comments, field, holder } of lists()) {
          const trails =
            field === "trailingComments" ||
            comments.some((each) => (each as { trailing?: boolean }).trailing);
          if (holder && trails) overlookComments(holder.node, field);
        }
      }
    },
    // There each name has a range, which is all that an edit needs.
    text() {},
  };
}
