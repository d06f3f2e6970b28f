/** Spells the changed public names in a file, with an alias only where two names differ. */
import { nameIn, type Plan } from "../../engine/names/plan.js";
import { byOffset, type Edit } from "../../text/segments.js";
import { type FileLinks, keyOf, type Word } from "./model.js";

export interface PublicNames {
  /** This file's exports, from old to new. */
  readonly exports: ReadonlyMap<string, string>;
  /** What it takes from other modules, by `keyOf`. */
  readonly reached: ReadonlyMap<string, string>;
}

/** `edits` are the plan's own, which take all public names to stay. */
export function withLinkEdits(
  edits: readonly Edit[],
  { spots }: FileLinks,
  names: PublicNames,
  plan: Plan,
  code: string,
): Edit[] {
  const added: Edit[] = [];
  const replace = (start: number, end: number, text: string) =>
    added.push({ start, end, text, name: undefined });
  /** Where a reshape may have added an alias that is now wrong. */
  const redone = new Set<number>();

  const publicName = ({ name, reach, isExport }: Word) =>
    reach ? names.reached.get(keyOf(reach)) : isExport ? names.exports.get(name) : undefined;
  const nameOf = (word: Word) =>
    word.variable ? nameIn(plan, word.variable) : (publicName(word) ?? word.name);
  const respell = (word: Word) => {
    const name = publicName(word);
    const quotes = /["'`]/.test(code[word.start]!) ? 1 : 0;
    if (name !== undefined)
      added.push({
        start: word.start + quotes,
        end: word.end - quotes,
        text: name,
        name: word.name,
      });
  };

  for (const { left, right, joiner } of spots) {
    if (publicName(left) === undefined && (!right || publicName(right) === undefined)) continue;
    if (!right) {
      respell(left);
      continue;
    }
    const [first, second] = [nameOf(left), nameOf(right)];
    redone.add(left.start).add(right.end);
    const isBare = /^\s*(as|:)\s*$/.test(code.slice(left.end, right.start));
    if (left.start === right.start) {
      if (!left.variable && !right.variable) respell(left);
      if (first === second) continue;
      if (right.variable) replace(right.start, right.start, first + joiner);
      else replace(left.end, left.end, joiner + second);
    } else if (first === second && isBare && right.variable) {
      replace(left.start, right.start, "");
    } else if (first === second && isBare) {
      respell(left);
      replace(left.end, right.end, "");
    } else {
      respell(left);
      respell(right);
    }
  }
  const isOutdated = ({ start, end, name }: Edit) =>
    name === undefined && start === end && redone.has(start);
  return [...edits.filter((edit) => !isOutdated(edit)), ...added].sort(byOffset);
}
