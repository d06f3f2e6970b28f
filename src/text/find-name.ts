/** Finds a name in the text, from no more than the range of its node. */
import type { Grammar, Layer } from "../engine/scopes/grammar.js";
import { handlerFailed } from "../engine/scopes/handler-errors.js";
import type { Occurrence } from "../engine/scopes/model.js";
import { forEachChild } from "../engine/trees/child-fields.js";
import { type Fields, isList } from "../engine/trees/nodes.js";
import { Step } from "../engine/trees/position.js";
import type { Range, Spelling } from "../engine/trees/reading.js";
import type { Syntax } from "./syntax.js";

type RangeOf = (node: Fields) => Range | undefined;
type Finder = (occurrence: Occurrence, code: string) => Spelling | undefined;

/** Asks the readers first, then `known`, and at last searches the node's text. */
export function findName(
  readers: readonly Layer[],
  grammar: Grammar,
  rangeOf: RangeOf,
  known?: Finder,
): Omit<Syntax, "grammar" | "parse"> {
  const spellers = readers.filter(({ reading }) => reading.spelling);
  const told: Finder = ({ node, field, index }, code) => {
    for (const { name, reading } of spellers) {
      try {
        const spelling = reading.spelling!(node, field!, index, code);
        if (spelling) return spelling;
      } catch (error) {
        throw handlerFailed(error, name, new Step(node, undefined), grammar);
      }
    }
    return undefined;
  };
  const find: Finder = (occurrence, code) =>
    told(occurrence, code) ??
    known?.(occurrence, code) ??
    search(occurrence, code, grammar, rangeOf);
  return {
    nameStart: (occurrence, code) =>
      occurrence.offset >= 0 ? occurrence.offset : find(occurrence, code)?.start,
    nameEnd: (occurrence, start, code) =>
      occurrence.offset >= 0 ? start + occurrence.name.text.length : find(occurrence, code)!.end,
    write:
      spellers.length > 0
        ? (occurrence, newName, code) => told(occurrence, code)?.write?.(newName) ?? newName
        : undefined,
  };
}

const WORD_CHARACTER = /\p{ID_Continue}/u;

/**
 * The name must stand as a whole word in the node and outside its children, exactly as often as the
 * field holds it. Anything else would be a guess.
 */
function search(
  { node, field, index = 0, name: { text } }: Occurrence,
  code: string,
  grammar: Grammar,
  rangeOf: RangeOf,
): Spelling | undefined {
  const range = rangeOf(node);
  if (!range || text === "") return undefined;
  const gaps: Range[] = [];
  forEachChild(node, grammar, (child) => {
    const inner = rangeOf(child);
    if (inner) gaps.push(inner);
  });
  gaps.sort((a, b) => a[0] - b[0]).push([range[1], range[1]]);

  const starts: number[] = [];
  const continuesWord = (at: number) => WORD_CHARACTER.test(code[at] ?? "");
  let from = range[0];
  for (const [gapStart, gapEnd] of gaps) {
    const own = code.slice(from, Math.min(gapStart, range[1]));
    for (let at = own.indexOf(text); at >= 0; at = own.indexOf(text, at + 1)) {
      const isPart =
        (at > 0 && continuesWord(from + at - 1)) ||
        (at + text.length < own.length && continuesWord(from + at + text.length));
      if (!isPart) starts.push(from + at);
    }
    from = Math.max(from, gapEnd);
  }
  const held = node[field!];
  const names = isList(held) ? held : [text];
  const countIn = (list: unknown[]) => list.filter((each) => each === text).length;
  if (starts.length !== countIn(names)) return undefined;
  const start = starts[countIn(names.slice(0, index))]!;
  return { start, end: start + text.length };
}
