import { parse as parseWithBabel, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type { Expression, File, Statement } from "@babel/types";
import { isDeclarationFile } from "../../visitors/programs.js";
import { A_STRING, type Check, oneOf } from "../engine/checks.js";
import { AlphacopyError, describeValue } from "../engine/errors.js";

/** The options of `parse`. */
export interface ParseOptions {
  /**
   * Picks the syntax by its extension, and is named in errors. Without it, each syntax is tried.
   */
  readonly filename?: string | undefined;
  /** Default: what the extension says, or else a module if the code imports or exports. */
  readonly sourceType?: "module" | "script" | undefined;
}

export const PARSE_CHECKS: Record<keyof ParseOptions, Check> = {
  filename: A_STRING,
  sourceType: oneOf("module", "script"),
};

export const EXTENSIONS = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx"];

const PROPOSALS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "exportDefaultFrom",
  "sourcePhaseImports",
];

/** The standard decorators go first, as the legacy grammar reads `@a [b]() {}` as `@(a[b]())`. */
function withProposals(...plugins: ParserPlugin[]): ParserPlugin[][] {
  return (["decorators", "decorators-legacy"] as const).map((decorators) => [
    ...plugins,
    decorators,
    ...PROPOSALS,
  ]);
}

/** The sets of plugins to try in turn. Plain JavaScript is the first, since plugins cost time. */
function syntaxesFor(code: string, filename: string): ParserPlugin[][] {
  if (/\.[cm]?ts$/i.test(filename)) {
    return withProposals(["typescript", { dts: isDeclarationFile(filename) }]);
  }
  if (/\.tsx$/i.test(filename)) return withProposals("typescript", "jsx");

  const flow = withProposals("jsx", ["flow", { all: true }]);
  // `f<T>(x)` is valid without Flow too, and means something else.
  if (/@flow\b/.test(leadingComments(code))) return [...flow, []];
  const [jsx] = withProposals("jsx");
  if (/\.jsx$/i.test(filename)) return [jsx!, ...flow];
  if (/\.[cm]?js$|\.flow$/i.test(filename)) return [[], jsx!, ...flow];
  return [[], jsx!, ...withProposals("typescript"), ...withProposals("typescript", "jsx"), ...flow];
}

function leadingComments(code: string): string {
  return /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?\*\/|(["'])use \w+\1;?)*/.exec(code)![0];
}

function sourceTypeFor({ filename = "", sourceType }: ParseOptions): ParserOptions["sourceType"] {
  if (sourceType) return sourceType;
  if (/\.m[jt]s$/i.test(filename)) return "module";
  return /\.cjs$/i.test(filename) ? "script" : "unambiguous";
}

/** `<!--` between what may end an operand and what may start one. */
const MISREAD_COMMENT = /<!--(?<=[^\s,(=:[!?&|{;]\s*<!--)\s*[$(\p{ID_Start}_]/u;

type ParserError = SyntaxError & {
  pos: number;
  loc: { line: number; column: number };
  reasonCode: string;
};

/** With `attachComment: false`, comments are listed on the file only. */
export function parseFile(code: string, options: ParseOptions, attachComment: boolean): File {
  if (typeof code !== "string") {
    throw new AlphacopyError(
      "invalid-option",
      `Expected source text, but got ${describeValue(code)}.`,
    );
  }
  const { filename } = options;
  const sourceType = sourceTypeFor(options);
  // The parser rejects a shebang after a byte-order mark.
  const startIndex = code.startsWith("\uFEFF") ? 1 : 0;
  const text = code.slice(startIndex);
  const errors: ParserError[] = [];

  const attempt = (plugins: ParserPlugin[], sourceType: ParserOptions["sourceType"]) => {
    try {
      const file = parseWithBabel(text, {
        sourceType,
        plugins,
        attachComment,
        sourceFilename: filename,
        startIndex,
        startColumn: 0,
        allowReturnOutsideFunction: sourceType !== "module",
        allowNewTargetOutsideFunction: sourceType !== "module",
        allowUndeclaredExports: true,
        errorRecovery: plugins.flat().includes("typescript") && text.includes("@"),
      });
      // TypeScript takes decorators on parameters together with the standard syntax.
      const error = file.errors?.find(
        ({ reasonCode }) => reasonCode !== "UnsupportedParameterDecorator",
      );
      if (error) throw error;
      if (file.errors) file.errors = [];
      return file;
    } catch (error) {
      if (error instanceof RangeError) throw tooDeep(filename);
      if (!(error instanceof SyntaxError && "pos" in error)) throw error;
      errors.push(error as ParserError);
      return undefined;
    }
  };

  const syntaxes = syntaxesFor(text, filename ?? "");
  for (const plugins of syntaxes) {
    const file = attempt(plugins, sourceType);
    if (!file) continue;
    if (sourceType === "unambiguous" && exportsOnlyInNamespaces(file))
      file.program.sourceType = "script";
    // The parser reads ambiguous code as a module, where the `<!--` of `a<!--b` starts no comment.
    const wasGuessed = sourceType === "unambiguous" && file.program.sourceType === "script";
    return (wasGuessed && MISREAD_COMMENT.test(text) && attempt(plugins, "script")) || file;
  }
  // Of an ambiguous file the parser reports only what a module may not contain.
  for (const plugins of sourceType === "unambiguous" ? syntaxes : []) {
    const file = attempt(plugins, "script");
    if (file) return file;
  }
  throw syntaxError(errors, filename);
}

/** The parser takes the `export` in `namespace A { export let b }` for the sign of a module. */
function exportsOnlyInNamespaces({ program: { body } }: File): boolean {
  const isModular = (node: Statement) =>
    node.type === "TSImportEqualsDeclaration"
      ? node.isExport || node.moduleReference.type === "TSExternalModuleReference"
      : /^(Import|Export|TSExport)/.test(node.type);
  const misleads = ({ type }: Statement) =>
    type === "TSModuleDeclaration" || type === "TSImportEqualsDeclaration";
  return body.some(misleads) && !body.some(isModular);
}

function syntaxError(errors: readonly ParserError[], filename: string | undefined): AlphacopyError {
  // The syntax that got the furthest is the one that the file is written in.
  const cause = errors.reduce((best, error) => (error.pos > best.pos ? error : best));
  const { line, column } = cause.loc;
  const place = { ...(filename !== undefined && { filename }), line, column: column + 1 };
  return new AlphacopyError("syntax", cause.message.replace(/ \(\d+:\d+\):?$/, ""), place, {
    cause,
  });
}

function tooDeep(filename: string | undefined): AlphacopyError {
  return new AlphacopyError(
    "too-deep",
    `${filename ?? "The code"} is nested too deeply for the parser's stack. ` +
      `Parse it in a worker with a larger "stackSizeMb".`,
  );
}

/** An expression, and its text without the white space and comments around it. */
export function parseExpression(
  code: string,
  filename: string | undefined,
): [Expression, string] | undefined {
  const wrapped = `(${code}\n)`;
  const [statement, ...rest] = parseFile(wrapped, { filename }, false).program.body;
  if (statement?.type !== "ExpressionStatement" || rest.length > 0) return undefined;
  const { expression } = statement;
  if (expression.extra?.parenStart !== 0) return undefined;
  return [expression, wrapped.slice(expression.start!, expression.end!)];
}
