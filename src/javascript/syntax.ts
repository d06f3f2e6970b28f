/** JavaScript as text, read by the parser of a plugin or else by Babel's. */
import { definition } from "../../visitors/index.js";
import { defineLanguage, grammarOf } from "../engine/language.js";
import type { Grammar, Layer } from "../engine/scopes/grammar.js";
import type { Occurrence } from "../engine/scopes/model.js";
import type { ScopeOptions } from "../engine/scopes/options.js";
import type { Fields } from "../engine/trees/nodes.js";
import type { FieldTable, Tree } from "../engine/trees/tree.js";
import { findName } from "../text/find-name.js";
import { parseWith, rangeBy, readersOf, withRanges } from "../text/parsers.js";
import type { Syntax } from "../text/syntax.js";
import { asBabelWould, rangeOfNode } from "./other-trees.js";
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
    childFields,
    offsetOf,
  });
  const readers = readersOf(grammar, options);
  if (readers.length === 0) return { grammar, parse: parseWithBabel, nameStart, nameEnd };

  const has = (part: keyof Layer["reading"]) => readers.some(({ reading }) => reading[part]);
  const parse = (code: string): Tree => {
    const found = parseWith(readers, grammar, code, options);
    const tree = found
      ? withRanges(
          { ...found, root: asBabelWould(found.root, grammar, rangeBy(readers), has("range")) },
          rangeOfNode,
          options.filename,
        )
      : parseWithBabel(code);
    // Another's offsets are not taken on trust: they might count bytes.
    const checkedOffsetOf = (node: Fields, name: string) => {
      const offset = offsetOf(node, name);
      return offset >= 0 && code.startsWith(name, offset) ? offset : -1;
    };
    return { ...tree, offsetOf: has("spelling") ? undefined : checkedOffsetOf };
  };
  return { grammar, parse, ...findName(readers, grammar, rangeOfNode, checkedSpelling) };
}

function checkedSpelling(occurrence: Occurrence, code: string) {
  const start = nameStart(occurrence, code);
  if (start === undefined) return undefined;
  const end = nameEnd(occurrence, start, code);
  const word = code.slice(start, end);
  return word === occurrence.name.text || word.includes("\\") ? { start, end } : undefined;
}
