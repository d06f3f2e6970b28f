/** How the statements that we write should look among the others. */
import { lineBreakAt } from "../../text/lines.js";
import type { Module } from "./model.js";
import { nodesOf } from "./syntax-facts.js";

export interface Style {
  readonly lineBreak: string;
  readonly semicolon: string;
  readonly quote: (text: string) => string;
  readonly braces: (items: readonly string[]) => string;
  /** A name of an export, in quotes if it is no word. */
  readonly word: (name: string) => string;
}

export const isWord = (name: string): boolean =>
  /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(name);

const ENDS_IN_A_SEMICOLON =
  /^(Import|Variable|ExportAll)Declaration$|^(Expression|Return)Statement$/;

/** Each trait is that of the first module that shows it. */
export function styleOf(modules: readonly Module[]): Style {
  const first = <T>(find: (module: Module) => T | undefined) =>
    modules.reduce<T | undefined>((found, module) => found ?? find(module), undefined);
  const mark = first(quoteOf) ?? '"';
  const quote = (text: string) =>
    mark +
    JSON.stringify(text)
      .slice(1, -1)
      .replaceAll("'", mark === "'" ? "\\'" : "'") +
    mark;
  const hasSemicolons = first(({ candidates, code }) => {
    const statement = candidates.find(({ node }) =>
      ENDS_IN_A_SEMICOLON.test((("declaration" in node && node.declaration) || node).type),
    );
    return statement && code[statement.node.end! - 1] === ";";
  });
  const pad =
    first(({ code }) => /^(?:import|export|const) (?:type )?\{( ?)[\w$]/m.exec(code)?.[1]) ?? " ";
  return {
    lineBreak:
      first(({ code }) => (/[\r\n]/.test(code) ? lineBreakAt(code, 0) : undefined)) ?? "\n",
    semicolon: hasSemicolons === false ? "" : ";",
    quote,
    braces: (items) => `{${pad}${items.join(", ")}${pad}}`,
    word: (name) => (isWord(name) ? name : quote(name)),
  };
}

function quoteOf({ units, code, index, file }: Module): string | undefined {
  const [directive] = file.program.directives ?? [];
  for (const unit of units) {
    const literal = nodesOf(unit).find(
      (node) =>
        /^(String)?Literal$/.test(node.type) &&
        /["']/.test(code[node.start!]!) &&
        index.parentOf(node)!.type !== "JSXAttribute",
    );
    if (literal) return code[literal.start!];
  }
  return directive && code[directive.start!];
}
