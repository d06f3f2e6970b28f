/** What the TypeScript compiler accepts and Babel's parser rejects. */
import type { File, Identifier, Node, SourceLocation } from "@babel/types";
import { skipTrivia } from "../../visitors/dialects/tokens.js";
import { declaredBy } from "../../visitors/javascript/declarations.js";
import { walkTree } from "../engine/dispatch/walk.js";
import { defineLanguage, grammarOf } from "../engine/language.js";
import { placeAt } from "../text/lines.js";

export type ParserError = SyntaxError & {
  pos: number;
  loc: { line: number; column: number };
  reasonCode: string;
  details: { identifierName?: string };
};

const babelTree = grammarOf(defineLanguage({ name: "Babel", shared: ["loc", "extra", "errors"] }));

function forEachNode(file: File, enter: (node: Node) => void): void {
  walkTree(file, { enter }, undefined, babelTree);
}

/** After these errors the parser goes on, and its tree is right. */
const RECOVERABLE = ["StaticPrototype", "UnsupportedParameterDecorator", "VarRedeclaration"];

export function mayBeHarmless({ reasonCode }: ParserError): boolean {
  return RECOVERABLE.includes(reasonCode);
}

export function recoveredErrors(file: File): readonly ParserError[] {
  return (file as { errors?: ParserError[] }).errors ?? [];
}

/** The first of the errors that the parser recovered from which the compiler would report too. */
export function firstRealError(file: File, isMasked: boolean): ParserError | undefined {
  let mayMerge: Set<string | undefined> | undefined;
  return recoveredErrors(file).find((error) => {
    if (error.reasonCode === "NonAbstractClassHasAbstractMethod") return !isMasked;
    if (error.reasonCode !== "VarRedeclaration") return !mayBeHarmless(error);
    return !(mayMerge ??= importedNames(file)).has(error.details.identifierName);
  });
}

/** An import may have only a type, and so leave its name free for a value, or the other way. */
function importedNames(file: File): Set<string> {
  const names = new Set<string>();
  forEachNode(file, (node) => {
    if (node.type !== "ImportDeclaration" && node.type !== "TSImportEqualsDeclaration") return;
    for (const { name } of declaredBy(node)) names.add(name);
  });
  return names;
}

/** Text of the same length that the parser can read, and the way back to the right tree. */
export interface Mask {
  readonly start: number;
  readonly text: string;
  /** Mends a node and says so, if it is the one that the mask was meant for. */
  readonly restore: (node: Node) => boolean;
}

/** A guess at what made the parser stop at this offset. `unmask` tells whether it was right. */
export function maskFor(code: string, start: number): Mask | undefined {
  const ahead = code.slice(start, start + 200);

  // `m(@d ...rest)`
  if (ahead.startsWith("...")) {
    return { start, text: "   ", restore: (node) => restoreRest(node, start, code) };
  }
  // `import("m", { assert: {} }).T`
  if (/^assert\b/.test(ahead)) return { start, text: "with  ", restore: asName(start, "assert") };
  // `enum E { ["a"] = 1 }`
  const [, before, key, after] = /^(\[ *)("[^"\\]*"|'[^'\\]*'|`[^`"\\$]*`)( *\])/.exec(ahead) ?? [];
  if (key !== undefined) {
    const text = `${" ".repeat(before!.length)}${key.replace(/^`|`$/g, '"')}${" ".repeat(after!.length)}`;
    return {
      start,
      text,
      restore: (node) => node.type === "TSEnumMember" && node.start === start + before!.length,
    };
  }
  const behind = (pattern: RegExp) => {
    const text = pattern.exec(code.slice(Math.max(0, start - 200), start))?.[0];
    return text === undefined ? undefined : start - text.length;
  };
  // `(asserts) => asserts is string`, where the parser stops after the `is`.
  const name = behind(/\basserts\s+is$/);
  if (name !== undefined) return { start: name, text: "_", restore: asName(name, "asserts") };
  // `export default @d abstract class {}`
  const modifier = /^class\b/.test(ahead) ? behind(/\babstract +$/) : undefined;
  if (modifier === undefined) return undefined;
  return {
    start: modifier,
    text: "        ",
    restore: (node) => restoreAbstract(node, modifier, code),
  };
}

function restoreAbstract(node: Node, modifier: number, code: string): boolean {
  if (node.type !== "ClassDeclaration" || !node.decorators?.length) return false;
  if (skipTrivia(code, node.decorators.at(-1)!.end!) !== modifier) return false;
  return (node.abstract = true);
}

function asName(start: number, name: string): Mask["restore"] {
  return (node) => {
    if (node.type !== "Identifier" || node.start !== start) return false;
    node.name = node.loc!.identifierName = name;
    node.end = start + name.length;
    return true;
  };
}

function restoreRest(node: Node, dots: number, code: string): boolean {
  const params: Node[] = "params" in node ? node.params : [];
  const last = params.at(-1);
  if (!last || !["Identifier", "ArrayPattern", "ObjectPattern"].includes(last.type)) return false;
  const { decorators, typeAnnotation, ...pattern } = last as Identifier;
  if (!decorators?.length || skipTrivia(code, decorators.at(-1)!.end!) !== dots) return false;
  const start = skipTrivia(code, dots + "...".length);
  const end = typeAnnotation?.start ?? pattern.end!;
  const loc = { ...pattern.loc!, start: positionAt(code, start), end: positionAt(code, end) };
  const argument = { ...pattern, start, end, loc };
  params[params.length - 1] = {
    ...{ type: "RestElement", start: last.start, end: last.end, loc: last.loc },
    ...{ argument, decorators, ...(typeAnnotation && { typeAnnotation }) },
  };
  return true;
}

function positionAt(code: string, index: number): SourceLocation["start"] {
  const { line, column } = placeAt(code, index);
  return { line, column: column - 1, index };
}

export function applyMasks(code: string, masks: readonly Mask[]): string {
  return masks.reduce(
    (masked, { start, text }) => masked.slice(0, start) + text + masked.slice(start + text.length),
    code,
  );
}

/** Gives the tree of the real text, and tells whether each mask was right. */
export function unmask(file: File, masks: readonly Mask[]): boolean {
  let rest = masks;
  if (rest.length > 0)
    forEachNode(file, (node) => (rest = rest.filter(({ restore }) => !restore(node))));
  return rest.length === 0;
}
