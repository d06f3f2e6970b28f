/** What the text of a file must hold for it to have links of some sort. They spare a parse. */

/** Each comment can match in one way only, or a row of slashes would take for ever. */
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*(?!.))*`;

/** A link that names no export: a namespace, a star, a pattern, or a module that code loads. */
export const MAY_REACH_ALL = new RegExp(
  [
    String.raw`(?:\b(?:import|export|type|typeof|defer)|,)${GAP}\*${GAP}(?:as${GAP}(?:[^\s/"']+|"[^"]*"|'[^']*')${GAP})?from${GAP}["']`,
    String.raw`\bimport${GAP}[(.]|createRequire`,
    String.raw`\b(?:module|\w*require\w*|\w*mock\w*|importActual|proxyquire|rewire|replaceEsm|quibble|jiti|ssrLoadModule|tsImport)${GAP}[(<.?]`,
  ].join("|"),
  "i",
);

const MAY_MERGE = new RegExp(String.raw`\b(?:enum\s+\S+\s*\{|global\s*\{|module${GAP}["'])`);

export function mayMerge(code: string): boolean {
  if (MAY_MERGE.test(code)) return true;
  const isSurelyModule = /^(import|export)\s.*\bfrom\s*["']/m.test(code);
  return !isSurelyModule && /\b(interface|namespace|class)\s/.test(code);
}

/** A name may be spelled with escapes, and then anything may be meant. */
export function mentionsAny(code: string, names: ReadonlySet<string>): boolean {
  if (names.size === 0) return false;
  if (/\\u|\\x/.test(code)) return true;
  if (names.size <= 16) return [...names].some((name) => code.includes(name));
  return (
    wordsIn(code).some((word) => names.has(word)) ||
    [...names].some((name) => /\W/.test(name) && code.includes(name))
  );
}

export function wordsIn(code: string): string[] {
  return code.match(/[$\p{ID_Continue}]+/gu) ?? [];
}

/** What looks like a specifier, in any kind of file. */
export function specifiersIn(text: string): string[] {
  return [...text.matchAll(/\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g)].map(
    ([, specifier]) => specifier!,
  );
}
