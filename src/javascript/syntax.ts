/** JavaScript as text, read by Babel's parser. */
import { definition } from "../../visitors/index.js";
import { defineLanguage, grammarOf } from "../engine/language.js";
import type { Grammar } from "../engine/scopes/grammar.js";
import type { FieldTable } from "../engine/trees/tree.js";
import type { Syntax } from "../text/syntax.js";
import { parseFile, type ParseOptions } from "./parse.js";
import { nameEnd, nameStart, offsetOf } from "./spelling.js";

/** A grammar for JavaScript, with the table of the fields in which the parser puts children. */
export interface Dialect {
  readonly grammar: Grammar;
  readonly childFields?: FieldTable;
}

/** Enough for the built-in handlers, and quick to load. Plugins may need the aliases as well. */
export const bareJavaScript: Dialect = { grammar: grammarOf(defineLanguage(definition)) };

export function javaScriptSyntax({ grammar, childFields }: Dialect, options: ParseOptions): Syntax {
  const parse = (code: string) => ({
    root: parseFile(code, options, false),
    code,
    childFields,
    offsetOf,
  });
  return { grammar, parse, nameStart, nameEnd };
}
