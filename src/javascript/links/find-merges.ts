import type { Node } from "../../../visitors/dialects/nodes.js";
import { declaredBy, isGlobalAugmentation } from "../../../visitors/javascript/declarations.js";
import { stringIn, wordOf } from "./file-index.js";
import type { Finding } from "./follow.js";

export function findMerges(node: Node, { file, links: { merges } }: Finding): void {
  if (node.type === "TSEnumDeclaration") {
    const members = (node.body?.members ?? node.members).flatMap(
      ({ id }) => wordOf(id)?.name ?? [],
    );
    merges.enums.push({ name: node.id.name, members });
  }
  const holder = file.parentOf(node);
  const outer = holder && file.parentOf(holder);
  const isGlobal =
    holder?.type === "Program"
      ? holder.sourceType !== "module"
      : holder?.type === "TSModuleBlock" && isGlobalAugmentation(outer!);
  if (isGlobal) merges.globalNames.push(...declaredBy(node).map(({ name }) => name));

  const isType = node.type === "TSInterfaceDeclaration" || node.type === "ClassDeclaration";
  if (!isType || !node.typeParameters || !node.id) return;
  let [at, isAmbient]: [Node | undefined, boolean] = [node, false];
  for (; at && at.type !== "Program"; at = file.parentOf(at)) {
    if (at.type === "BlockStatement") return;
    isAmbient ||=
      at.type === "TSModuleDeclaration" &&
      (isGlobalAugmentation(at) || stringIn(at.id) !== undefined);
  }
  if (isAmbient) merges.ambient.push(node.id.name);
  else if (at?.sourceType !== "module") merges.global.push(node.id.name);
}
