/** Finds in the source text what the parser's ranges do not mark. */
import type { Node, Nodes } from "./nodes.js";

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The offset after the white space and comments that start at `offset`. */
export function skipTrivia(code: string, offset: number): number {
  TRIVIA.lastIndex = offset;
  TRIVIA.test(code);
  return TRIVIA.lastIndex;
}

/**
 * The range of `export` or `export default` with the spaces after it. Decorators may come first.
 */
export function findExportKeyword(
  statement: Nodes["ExportNamedDeclaration"] | Nodes["ExportDefaultDeclaration"],
  code: string,
): [start: number, end: number] {
  let start = statement.start!;
  if (code[start] === "@") {
    for (const decorator of (statement.declaration as Nodes["ClassDeclaration"]).decorators!) {
      if (code[start] === "@") start = skipTrivia(code, decorator.end!);
    }
  }
  let end = start + "export".length;
  if (statement.type === "ExportDefaultDeclaration") end = skipTrivia(code, end) + "default".length;
  while (code[end] === " " || code[end] === "\t") end++;
  return [start, end];
}

const ENDS_IN_A_BLOCK = new Set([
  "BlockStatement",
  "ClassDeclaration",
  "ComponentDeclaration",
  "EnumDeclaration",
  "FunctionDeclaration",
  "HookDeclaration",
  "InterfaceDeclaration",
  "RecordDeclaration",
  "SwitchStatement",
  "TSEnumDeclaration",
  "TSInterfaceDeclaration",
  "TSModuleDeclaration",
  "TryStatement",
]);

/** Whether a statement relies on what follows it to end it. */
export function needsSemicolon(statement: Node, code: string): boolean {
  return code[statement.end! - 1] !== ";" && !ENDS_IN_A_BLOCK.has(statement.type);
}

/** Whether a line that starts with this character continues a statement that lacks its semicolon. */
export function continuesStatement(character = ""): boolean {
  return /[([`+\-/<]/.test(character);
}
