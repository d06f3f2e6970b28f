/** Imports, exports and the other statements that may stand only at the top of something. */
import { isDeclaration, type Node as BabelNode } from "@babel/types";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { declaredBy } from "../../../visitors/javascript/declarations.js";
import { publicName } from "../../../visitors/javascript/modules.js";
import { conflictAt } from "./conflicts.js";
import type { Move } from "./move.js";

const KEYWORDS: Record<string, string | undefined> = {
  ExportAllDeclaration: "export",
  ExportDefaultDeclaration: "export",
  ExportNamedDeclaration: "export",
  TSExportAssignment: "export",
  ImportDeclaration: "import",
  TSImportEqualsDeclaration: "import",
  TSModuleDeclaration: "namespace",
};

export function checkPlacement(move: Move): void {
  const { node, from, to, holder } = move;
  const keyword = KEYWORDS[node.type];
  if (keyword && !hasRoom(move)) {
    throw conflictAt(node, `This "${keyword}" cannot stand at the destination.`);
  }
  const isAmbient = "declare" in node && node.declare === true;
  if (!isAmbient && isDeclaration(node as BabelNode) && !from.facts.ambient !== !to.facts.ambient) {
    const message = `Only one of the source and the destination is inside "declare".`;
    throw conflictAt(node, message);
  }
  if (node.type === "ExportDefaultDeclaration") {
    if (holder !== from.way.at(-2)!.node && !exportsOf(holder).includes("default")) return;
    throw conflictAt(node, "A module has one default export. Copy its declaration instead.");
  }
}

function hasRoom({ node, from, holder }: Move): boolean {
  const isAlias =
    node.type === "TSImportEqualsDeclaration" &&
    !node.isExport &&
    node.moduleReference.type !== "TSExternalModuleReference";
  if (isAlias || node.type === "TSModuleDeclaration") {
    return holder.type === "Program" || holder.type === "TSModuleBlock";
  }
  // In a namespace, `export` makes a member of that very namespace.
  const origin = from.way.at(-2)!.node;
  if (origin.type === "TSModuleBlock") return holder === origin;
  return holder.type === "Program" && (holder === origin || holder.sourceType === "module");
}

/** The names that a statement, or the statements of a block, export. */
export function exportsOf(node: Node): string[] {
  switch (node.type) {
    case "Program":
    case "TSModuleBlock":
      return node.body.flatMap(exportsOf);
    case "ExportDefaultDeclaration":
      return ["default"];
    case "ExportNamedDeclaration":
      if (node.declaration) return declaredBy(node.declaration).map(({ name }) => name);
      return node.specifiers.map(({ exported }) => publicName(exported));
    default:
      return [];
  }
}

/** An exported declaration gives way like any other, but a list has no variable to number. */
export function checkExportList(copy: Node, { holder }: Move): void {
  if (copy.type !== "ExportNamedDeclaration" || copy.declaration) return;
  const taken = new Set(exportsOf(holder));
  const name = exportsOf(copy).find((each) => taken.has(each));
  if (name === undefined) return;
  throw conflictAt(copy, `The destination has an "export" of "${name}" already.`);
}
