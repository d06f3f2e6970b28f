/** The copy of a declaration that `export { a }` exports is exported too. */
import type { Program } from "@babel/types";
import { needsSemicolon } from "../../../visitors/dialects/tokens.js";
import { declaredBy } from "../../../visitors/javascript/declarations.js";
import { publicName } from "../../../visitors/javascript/modules.js";
import type { Report } from "../../engine/names/report.js";
import type { Edit } from "../../text/segments.js";
import type { Candidate } from "./find-statements.js";

/** The variables that the program's lists export, each with whether they export only its type. */
function listedIn({ body }: Program): Map<string, boolean> {
  const listed = new Map<string, boolean>();
  for (const statement of body) {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
    for (const specifier of statement.specifiers) {
      if (specifier.type !== "ExportSpecifier" || publicName(specifier.exported) === "default")
        continue;
      const isType = statement.exportKind === "type" || specifier.exportKind === "type";
      listed.set(specifier.local.name, isType && listed.get(specifier.local.name) !== false);
    }
  }
  return listed;
}

/** To be called while the statements have their old names. It then needs the new ones. */
export function listedExports(
  statements: readonly Candidate[],
  program: Program,
  code: string,
): (report: Report) => Edit[] {
  const listed = listedIn(program);
  // Nothing may stand between overloads, so a name is listed after its last declaration.
  const lastDeclarers = new Map<string, Candidate["node"]>();
  for (const { node } of statements) {
    const declaration = node.type === "ExportDefaultDeclaration" ? node.declaration : node;
    for (const { name } of declaredBy(declaration))
      if (listed.has(name)) lastDeclarers.set(name, node);
  }
  const ended = new Set<object>();
  return ({ renamed }) =>
    renamed.flatMap(({ name, newName, topLevel }) => {
      const node = topLevel ? lastDeclarers.get(name) : undefined;
      if (!node) return [];
      const last = node.type === "ExportDefaultDeclaration" ? node.declaration : node;
      const semicolon = ended.size < ended.add(node).size && needsSemicolon(last, code) ? ";" : "";
      const text = `${semicolon} export ${listed.get(name) ? "type " : ""}{ ${newName} };`;
      return [{ start: node.end!, end: node.end!, text, name: undefined }];
    });
}
