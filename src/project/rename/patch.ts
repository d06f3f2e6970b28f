/**
 * Patches for `git apply`. A rename keeps each line in its place and a duplicate only inserts, so
 * lines are compared by position. A general diff takes minutes when most lines of a large file
 * change.
 */

const CONTEXT = 3;

export type Line = readonly [sign: " " | "-" | "+", text: string];

/**
 * The texts have one character for each byte, so that the patch fits a file in any encoding. A new
 * file has no `before`.
 */
export function createPatch(
  name: string,
  before: string | undefined,
  after: string,
  compare = align,
): string {
  const lines = compare(split(before ?? ""), split(after));
  const isShown = (index: number) =>
    lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(([sign]) => sign !== " ");

  const oldName = before === undefined ? "/dev/null" : quote(`a/${name}`);
  const patch = [`--- ${oldName}\n+++ ${quote(`b/${name}`)}\n`];
  let [oldLine, newLine] = [before ? 1 : 0, 1];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    const shown = isShown(start);
    while (end < lines.length && isShown(end) === shown) end++;
    const stretch = lines.slice(start, end);
    const oldCount = stretch.filter(([sign]) => sign !== "+").length;
    const newCount = stretch.filter(([sign]) => sign !== "-").length;
    if (shown)
      patch.push(
        `@@ -${oldLine},${oldCount} +${newLine},${newCount} @@\n`,
        stretch.map(format).join(""),
      );
    [oldLine, newLine] = [oldLine + oldCount, newLine + newCount];
  }
  return patch.join("");
}

function split(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function format([sign, text]: Line): string {
  return text.endsWith("\n") ? sign + text : `${sign}${text}\n\\ No newline at end of file\n`;
}

function align(before: readonly string[], after: readonly string[]): Line[] {
  const lines: Line[] = [];
  let [from, to] = [0, 0];
  const surplus = () => after.length - to - (before.length - from);
  while (from < before.length || to < after.length) {
    if (before[from] === after[to]) {
      lines.push([" ", before[from++]!]);
      to++;
    } else if (surplus() !== 0) {
      lines.push(surplus() > 0 ? ["+", after[to++]!] : ["-", before[from++]!]);
    } else {
      const start = to;
      for (; before[from] !== after[to]; to++) lines.push(["-", before[from++]!]);
      for (const text of after.slice(start, to)) lines.push(["+", text]);
    }
  }
  return lines;
}

/** As Git writes a file's name in a patch. */
function quote(name: string): string {
  const bytes = Buffer.from(name).toString("latin1");
  if (/["\\\t\n\r]/.test(name)) return JSON.stringify(bytes);
  return name.includes(" ") ? `${bytes}\t` : bytes;
}
