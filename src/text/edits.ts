/** Turns a plan into edits of the text that its tree was parsed from. */
import { AlphacopyError } from "../engine/errors.js";
import type { NewNames } from "../engine/names/choose-names.js";
import type { Plan } from "../engine/names/plan.js";
import type { Replacement } from "../engine/names/substitute.js";
import { Rewriter } from "../engine/output/rewrite.js";
import { handlerFailed } from "../engine/scopes/handler-errors.js";
import type { Collection, Occurrence } from "../engine/scopes/model.js";
import type { TextEditor } from "../engine/scopes/verbs.js";
import { store } from "../engine/trees/nodes.js";
import { byOffset, type Edit } from "./segments.js";
import type { Source } from "./syntax.js";

/** `textOf` gives the text of a substitute, fitted to its place. */
export function editsFor(
  plan: Plan,
  { code, syntax: { nameStart, nameEnd, write } }: Source,
  textOf?: (replacement: Replacement) => string,
): Edit[] {
  const { analysis, newNames, replacements } = plan;
  const { found, grammar } = analysis;
  const edits: Edit[] = [];
  let isSorted = true;
  let lastEnd = 0;
  const add = (start: number, end: number, text: string, name?: string) => {
    if (start < lastEnd) isSorted = false;
    lastEnd = end;
    edits.push({ start, end, text, name });
  };
  const respell = (occurrence: Occurrence, text: string) => {
    const start = nameStart(occurrence, code);
    const { node, name } = occurrence;
    if (start === undefined) {
      const message =
        `A handler takes a field of ${grammar.kindOf(node)} for a name, which only a tree can rename: ` +
        `"${name.text}" is not found in the node's text. A "range" or a "spelling" can say where it is.`;
      throw new AlphacopyError("handler-failed", message, grammar.place(node));
    }
    add(start, nameEnd(occurrence, start, code), text, name.text);
  };

  for (const occurrence of found.occurrences) {
    const newName = newNames[occurrence.binding.variable.index];
    if (occurrence.field !== undefined && newName !== undefined)
      respell(occurrence, write ? write(occurrence, newName, code) : newName);
  }
  for (const replacement of replacements) respell(replacement.occurrence, textOf!(replacement));

  writeNamesForReshapes(found, newNames);
  new Rewriter(analysis).substitute(replacements);
  const editor: TextEditor = { code, replace: (start, end, text) => add(start, end, text) };
  for (const { position, reshape, owner } of found.reshapes.toReversed()) {
    try {
      if (!reshape.text) throw new Error('Its reshape has no "text", so it works on trees only.');
      reshape.text(position.node, editor);
    } catch (error) {
      throw handlerFailed(error, owner, position, grammar);
    }
  }
  return isSorted ? edits : checkApart(edits.sort(byOffset));
}

/** A reshape sees the new names in its node. The rest of the tree can do without. */
function writeNamesForReshapes({ reshapes, occurrences }: Collection, newNames: NewNames): void {
  let at = 0;
  for (const { firstOccurrence, endOfOccurrences } of reshapes) {
    for (at = Math.max(at, firstOccurrence); at < endOfOccurrences; at++) {
      const { node, field, index, binding } = occurrences[at]!;
      const newName = newNames[binding.variable.index];
      if (field !== undefined && newName !== undefined) store(node, field, index, newName);
    }
  }
}

function checkApart(edits: Edit[]): Edit[] {
  const overlap = edits.find((edit, index) => index > 0 && edit.start < edits[index - 1]!.end);
  if (!overlap) return edits;
  const message = `A reshape's edit overlaps another edit at offset ${overlap.start}.`;
  throw new AlphacopyError("handler-failed", message);
}
