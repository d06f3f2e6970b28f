/** JavaScript as text, read by the parser of a plugin or else by Babel's. */
import { definition } from "../../visitors/index.js";
import { defineLanguage, grammarOf } from "../engine/language.js";
import type { Grammar } from "../engine/scopes/grammar.js";
import type { Occurrence } from "../engine/scopes/model.js";
import type { ScopeOptions } from "../engine/scopes/options.js";
import type { Fields } from "../engine/trees/nodes.js";
import type { FieldTable, Tree } from "../engine/trees/tree.js";
import { findName } from "../text/find-name.js";
import { type Parsed, parseWith, rangeBy, readersOf, withRanges } from "../text/parsers.js";
import type { Syntax } from "../text/syntax.js";
import { asFile, fillIn, rangeOfNode } from "./other-trees.js";
import { parseFile, type ParseOptions } from "./parse.js";
import { nameEnd, nameStart, offsetOf } from "./spelling.js";

/** A grammar, with the table of the fields in which Babel's parser puts children. */
export interface Dialect {
  readonly grammar: Grammar;
  readonly childFields?: FieldTable | undefined;
}

/** Enough for the built-in handlers, and quick to load. Plugins may need the aliases as well. */
export const bareJavaScript: Dialect = { grammar: grammarOf(defineLanguage(definition)) };

/** With or without the aliases, and with whatever plugins. */
export function isJavaScript({ kindOf }: Grammar): boolean {
  return kindOf === bareJavaScript.grammar.kindOf;
}

export function javaScriptSyntax(
  { grammar, childFields }: Dialect,
  options: ParseOptions & ScopeOptions,
): Syntax {
  const parseWithBabel = (code: string): Tree => ({
    root: parseFile(code, options, false),
    code,
    // A plugin such as `estree` makes kinds that the table lacks.
    childFields: options.parserPlugins?.length ? undefined : childFields,
    offsetOf,
  });
  const readers = readersOf(grammar, options);
  if (readers.length === 0) return { grammar, parse: parseWithBabel, nameStart, nameEnd };

  const hasSpelling = readers.some(({ reading }) => reading.spelling);
  const adopt = (tree: Parsed): Tree => {
    const { root, childFields, parser } = tree;
    // The ranges of a parser that declined are not those of this tree.
    const rangers = readers.filter(
      (each) => each.reading.range && (each === parser || !each.reading.parse),
    );
    // A parser that lists its fields vouches for its tree, which saves a pass over it.
    const isReady = childFields && rangers.length === 0 && rangeOfNode(root as Fields);
    if (!isReady) fillIn(root, grammar, rangeBy(rangers));
    const fields = typeof childFields === "function" ? withFile(childFields) : undefined;
    const file = { ...tree, root: asFile(root), childFields: fields };
    return withRanges(file, rangeOfNode, options.filename);
  };
  const parse = (code: string): Tree => {
    const found = parseWith(readers, grammar, code, options);
    const tree = found ? adopt(found) : parseWithBabel(code);
    // Another's offsets are not taken on trust: they might count bytes.
    const checkedOffsetOf = (node: Fields, name: string) => {
      const offset = offsetOf(node, name);
      return offset >= 0 && code.startsWith(name, offset) ? offset : -1;
    };
    return { ...tree, offsetOf: hasSpelling ? undefined : checkedOffsetOf };
  };
  return { grammar, parse, ...findName(readers, grammar, rangeOfNode, checkedSpelling) };
}

const tables = new WeakMap<FieldTable, FieldTable>();

/** The same table each time, as the engine remembers what it has read from one. */
function withFile(table: FieldTable): FieldTable {
  if (!tables.has(table))
    tables.set(table, (kind) => (kind === "File" ? ["program"] : table(kind)));
  return tables.get(table)!;
}

function checkedSpelling(occurrence: Occurrence, code: string) {
  const start = nameStart(occurrence, code);
  if (start === undefined) return undefined;
  const end = nameEnd(occurrence, start, code);
  const word = code.slice(start, end);
  return word === occurrence.name.text || word.includes("\\") ? { start, end } : undefined;
}
