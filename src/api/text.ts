/** Parsing, printing and renaming source text. */
import type { File } from "@babel/types";
import { parsedFields } from "../../visitors/dialects/babel-types.js";
import { asMap, readOptions } from "../engine/names/options.js";
import { checkOptions } from "../engine/option-checks.js";
import { isObject } from "../engine/trees/nodes.js";
import { PARSE_CHECKS, parseFile, type ParseOptions } from "../javascript/parse.js";
import { type PrintOptions, printTree } from "../javascript/print/print.js";
import {
  type RenamedSource,
  renameText,
  SOURCE_CHECKS,
  type SourceOptions,
} from "../javascript/rename-source.js";
import { verify } from "../text/verify.js";
import { javascript } from "./language.js";

/**
 * Parses JavaScript, JSX, TypeScript or Flow into a Babel 7 tree, with the syntax that `filename`
 * calls for.
 */
export function parse(code: string, options: ParseOptions = {}): File {
  checkOptions(options, PARSE_CHECKS);
  return parseFile(code, options, true);
}

/** Prints a Babel 7 node, or a list of statements. It refuses a tree that it would misprint. */
export function print(node: object, options: PrintOptions = {}): string {
  return printTree(node, options, javascript);
}

/**
 * Renames the variables in a source text. Layout, comments and line numbers stay as they were.
 *
 * @example
 * renameSource("const width = 3, box = { width };", "p_").code;
 * // const p_width = 3, p_box = { width: p_width };
 */
export function renameSource(code: string, options: string | SourceOptions): RenamedSource {
  let read = readOptions(options, SOURCE_CHECKS);
  if (read.substitute) {
    const texts = [...asMap(read.substitute)].map(
      ([name, value]) => [name, isObject(value) ? print(value) : value] as const,
    );
    read = { ...read, substitute: new Map(texts) };
  }
  const rendering = renameText(code, read, javascript, { fields: parsedFields });
  // A part is renamed on its own, so only the finished text shows that it fits its place.
  if (read.duplicate) verify(code, rendering, read, javascript);
  const { renamed, kept, warnings, map } = rendering;
  return { code: rendering.code, ...(map && { map }), renamed, kept, warnings };
}
