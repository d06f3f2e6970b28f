/**
 * Native code that runs out of stack kills the process, so the depth of a tree must be bounded
 * before it is built. Not only brackets nest: so do `!!!a`, `a + b + c`, `else if` and `<a><a>`. But
 * each level takes a token, so a run of tokens between two separators is no deeper than it is long,
 * plus the deepest bracket in it.
 */

/** With this many, oxc fits into 2 MB of stack. A worker's has 4 MB. */
const MOST_TOKENS = 1500;
const BRACKET = 2;
const ELSE = 2;

/** The text between two brackets. */
interface Group {
  readonly outer: Group | undefined;
  readonly closer: number;
  /** The tokens of the current run, and its deepest bracket. */
  tokens: number;
  inner: number;
  /** What nests across separators: `if (a) b; else …`, `A<B, A<…>>`, `<a>, <a>…`. */
  lasting: number;
  deepest: number;
}

const BACKTICK = "`".charCodeAt(0);
const BRACE = "}".charCodeAt(0);
const BACKSLASH = "\\".charCodeAt(0);
const LETTER_E = "e".charCodeAt(0);
const NEWLINE = "\n".charCodeAt(0);
const SLASH = "/".charCodeAt(0);

const [SPACE, WORD, OPERATOR, OTHER] = [0, 1, 2, 3];
const SORTS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (code <= 32) return SPACE;
  if (/[\w$]/.test(character)) return WORD;
  return ",;([{)]}`\"'</".includes(character) ? OTHER : OPERATOR;
});
const isAsciiWord = (code: number) => code < 128 && SORTS[code] === WORD;
/** Any other character may be a space, so each counts as a word. */
const sortOf = (code: number) => (code < 128 ? SORTS[code] : WORD);

const CONTINUES_EXPRESSION = /(?:as|extends|in|instanceof|satisfies)\b/y;
const STARTS_STATEMENT = /(?:const|export|import|let|var) [\w{[*]/y;
const BEFORE_REGEXP = /(?<=[^\w$)\]"'`<]|\b(?:return|typeof|case|void|in|of|else|yield|await))/y;
const REGEXP = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,999}\]){1,999}\//y;
const LINE_END = /[\n\r\u2028\u2029]|$/g;

function matchesAt(pattern: RegExp, code: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(code);
}

function open(outer: Group | undefined, closer: number): Group {
  return { outer, closer, tokens: 0, inner: 0, lasting: 0, deepest: 0 };
}

function endRun(group: Group): void {
  group.deepest = Math.max(group.deepest, group.tokens + group.inner + group.lasting);
  group.tokens = group.inner = 0;
}

/** A quote that nothing closes on its line is the apostrophe of some JSX text. */
function stringEnd(code: string, start: number): number {
  const quote = code.charCodeAt(start);
  for (let at = start + 1; at < code.length; at++) {
    const character = code.charCodeAt(at);
    if (character === quote) return at + 1;
    if (character === NEWLINE) break;
    if (character === BACKSLASH) at += code.startsWith("\r\n", at + 1) ? 2 : 1;
  }
  return start + 1;
}

/** The offset after the `` ` `` or `${` that ends a template's text. */
function templateEnd(code: string, start: number): number {
  for (let at = start; at < code.length; at++) {
    const character = code[at];
    if (character === "`") return at + 1;
    if (character === "$" && code[at + 1] === "{") return at + 2;
    if (character === "\\") at++;
  }
  return code.length;
}

/** It errs on the side of yes, also where brackets do not pair and the scan has lost its way. */
export function mayNestDeeply(code: string, hasJsx: boolean): boolean {
  let group = open(undefined, -1);
  /** The end of the last token, and of the last `}`. */
  let [last, lastBrace] = [0, -1];
  for (let at = 0; at < code.length;) {
    const start = at;
    const character = code.charCodeAt(at++);
    const sort = sortOf(character);
    if (sort === SPACE) continue;
    if (sort === WORD) {
      while (at < code.length && isAsciiWord(code.charCodeAt(at))) at++;
      if (at - start === 4 && character === LETTER_E && code.startsWith("else", start))
        group.lasting += ELSE;
      else if (last === lastBrace && !matchesAt(CONTINUES_EXPRESSION, code, start)) endRun(group);
      else if (group.tokens > 99 && matchesAt(STARTS_STATEMENT, code, start)) endRun(group);
    } else if (sort === OTHER) {
      switch (code[start]) {
        case ",":
        case ";":
          endRun(group);
          break;
        case "(":
        case "[":
        case "{":
          group = open(group, character + (code[start] === "(" ? 1 : 2));
          break;
        case ")":
        case "]":
        case "}": {
          const { outer, closer } = group;
          const resumesTemplate = closer === BACKTICK && character === BRACE;
          if (!outer || (closer !== character && !resumesTemplate)) return true;
          endRun(group);
          outer.inner = Math.max(outer.inner, group.deepest + BRACKET);
          group = outer;
          if (character === BRACE) lastBrace = at;
          if (!resumesTemplate) break;
        }
        // falls through
        case "`":
          at = templateEnd(code, at);
          if (code[at - 1] === "{") group = open(group, BACKTICK);
          break;
        case '"':
        case "'":
          at = stringEnd(code, start);
          if (hasJsx && group.lasting > 0) group.lasting += tagsIn(code, start, at);
          break;
        case "<":
          // Where `<!--` starts a comment, the rest of its line is not what it seems.
          if (code.startsWith("!--", at)) return true;
          group.lasting = Math.max(0, group.lasting + (code.charCodeAt(at) === SLASH ? -1 : 1));
          break;
        case "/":
          if (code[at] === "/" || code[at] === "*") {
            at = commentEnd(code, start);
            if (hasJsx && group.lasting > 0) group.lasting += tagsIn(code, start, at);
            continue;
          }
          if (matchesAt(BEFORE_REGEXP, code, last) && matchesAt(REGEXP, code, start)) {
            // Its groups nest too, and it may be two divisions after all.
            if (code[at] === ">") break;
            at = REGEXP.lastIndex;
            group.inner = Math.max(group.inner, at - start);
          }
      }
    }
    group.tokens++;
    last = at;
  }
  endRun(group);
  return group.outer !== undefined || group.deepest > MOST_TOKENS;
}

function commentEnd(code: string, start: number): number {
  if (code[start + 1] === "*") {
    const end = code.indexOf("*/", start + 2);
    return end < 0 ? code.length : end + 2;
  }
  matchesAt(LINE_END, code, start);
  return LINE_END.lastIndex;
}

/** What looks like a string or a comment may be the text of an element, with more elements in it. */
function tagsIn(code: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (code[at] === "<") count++;
  return count;
}
