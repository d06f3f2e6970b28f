/** The names in a comment that may be another module's exports. */
import { type Comment, DocReader, endOfWord, hasTags } from "./read.js";
import type { Word } from "./types.js";

/** A name, with its range in the file's text. */
export interface Spelled {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface DocImport {
  readonly specifier: string;
  /**
   * The `A` of `import("./a").A` or `@import { A as B }`, without quotes. None for a bare
   * `import("./a")`, for `* as ns` and for a default import.
   */
  readonly imported: Spelled | undefined;
  /** What an `@import` declares. In `{ A }` it has the range of `imported`. */
  readonly local: Spelled | undefined;
  readonly isDefault: boolean;
}

export interface ModuleNames {
  readonly imports: readonly DocImport[];
  /** The first two names of each `ns.A` in a type or link. */
  readonly members: readonly { readonly object: Spelled; readonly member: Spelled }[];
  /** What `@typedef` and `@callback` declare, which a module exports if they stand at its top. */
  readonly aliases: readonly Spelled[];
}

/** Takes any comment of Babel or ESTree. */
export function moduleNamesIn(comment: Comment): ModuleNames {
  const doc = hasTags(comment) ? new DocReader().read(comment.value) : undefined;
  if (!doc) return { imports: [], members: [], aliases: [] };
  const offset = (comment.start ?? comment.range?.[0] ?? 0) + "/*".length;
  const spelled = (word: Word): Spelled => ({
    name: word.name,
    start: offset + word.start,
    end: offset + endOfWord(word),
  });
  const locals = new Set(doc.imports.map(({ local }) => local));
  return {
    imports: doc.imports.map(({ specifier, imported, local, isDefault = false }) => ({
      specifier,
      imported: imported && spelled(imported),
      local: local && spelled(local),
      isDefault,
    })),
    members: doc.mentions.flatMap((object) =>
      object.member ? { object: spelled(object), member: spelled(object.member) } : [],
    ),
    aliases: doc.declared.filter((word) => !locals.has(word)).map(spelled),
  };
}
