/** The names that the variables of a copy must stay clear of. */
import type { Node } from "../../../visitors/dialects/nodes.js";
import { HOST_NAMES, isGlobal } from "../../../visitors/javascript/names.js";
import { javascript } from "../../api/language.js";
import { analyzeTree } from "../../engine/scopes/analysis.js";
import type { Scope } from "../../engine/scopes/model.js";
import { bindingsIn, chainOf } from "./meanings.js";
import { memoryOf } from "./memory.js";
import { exportsOf } from "./module-statements.js";
import type { End, Move } from "./move.js";
import { findSites, type Site } from "./sites.js";

export function namesInUse({ node, own, to, holder }: Move): string[] {
  const declared = own.variables.filter((each) => each.declared).map(({ name }) => name.text);
  if (declared.length === 0) return [];
  return [
    ...seenFrom(to),
    ...furtherOut(to),
    ...memoryOf(to.way).promised,
    ...(node.type === "ExportNamedDeclaration" ? exportsOf(holder) : []),
    ...declared.filter((name) => to.scope.isReserved?.(name)),
    // At the top of a script, `var Map` would be the global one.
    ...(to.facts.script ? [...HOST_NAMES, ...declared.filter(isGlobal)] : []),
  ];
}

/** Notes the names that a copy declares or uses, so that the next one leaves them free. */
export function promise(copy: Node, { to, from }: Move): void {
  const { promised } = memoryOf(to.way);
  for (const { name } of analyzeTree({ root: copy }, javascript, from.options).variables) {
    promised.add(name.text);
  }
}

function seenFrom({ scope, analysis }: Site): string[] {
  const declaredIn = (each: Scope) => [...bindingsIn(each).keys()];
  const free = [...analysis.variables, ...analysis.implied].filter(({ declared }) => !declared);
  return [...chainOf(scope).flatMap(declaredIn), ...free.map(({ name }) => name.text)];
}

/**
 * The names that the outline left out. The copy can capture no use of them, so to hide one
 * would only confuse a reader, and an old analysis will do.
 */
function furtherOut(end: End): string[] {
  if (end.isWhole) return [];
  const isBlock = ({ type }: Node) => type === "BlockStatement" || type === "Program";
  const blocks = (memoryOf(end.way).blocks ??= findSites(end.way[0]!.node, end.options, isBlock));
  const known = end.way.findLast(({ node }) => blocks.has(node));
  return known ? seenFrom(blocks.get(known.node)!.inside) : [];
}
