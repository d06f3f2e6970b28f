/** The specifiers that the copy brings with it. */
import { dirname } from "node:path";
import { isAccess } from "../../../visitors/conventions/shapes.js";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { loadsIn } from "../../javascript/copying/inner-loads.js";
import type { Cargo, Module } from "../../javascript/copying/model.js";
import { editOf } from "../../javascript/copying/parts.js";
import { refusal } from "../../javascript/copying/syntax-facts.js";
import type { Edit } from "../../text/segments.js";
import type { Notice } from "../failures.js";
import { isRelative } from "../link/resolver.js";
import type { Dependencies } from "./origins.js";
import type { Context } from "./meanings.js";
import { notice } from "./warnings.js";

/** Rewrites those inside the copy, and warns of all that do not lead where the user would expect. */
export function moveSpecifiers(
  cargo: Cargo,
  { to, modules, specifiers }: Context,
  dependencies: Dependencies,
  notices: Notice[],
): Map<Module, Edit[]> {
  const edits = new Map<Module, Edit[]>();
  const seen = new Set<string>();
  const check = (from: Module, offset: number, old: string, now: string) => {
    if (seen.size === seen.add(now).size) return;
    if (dependencies === "copy" && (isRelative(old) || modules.ownFile(from.path, old)))
      notices.push(
        notice(
          "not-copied",
          from,
          offset,
          `"${old}" cannot be copied in, so the result still needs that file.`,
        ),
      );
    if (specifiers.identityOf(from.path, old) !== specifiers.identityOf(to.module.path, now))
      notices.push(
        notice(
          "unresolved-import",
          from,
          offset,
          `From ${to.module.name}, "${now}" does not lead to the module that it means here.`,
        ),
      );
  };
  for (const [binding, { need }] of cargo.meanings)
    if (need && binding.kind === "imported")
      check(binding.module, binding.node.start!, binding.specifier, need.specifier);

  const replaced = new Set(
    cargo.uses
      .filter(({ occurrence }) => !occurrence)
      .flatMap(({ node }): Node[] => (isAccess(node) ? [node, node.object] : [node])),
  );
  for (const unit of cargo.units) {
    const { module } = unit;
    const isSameFolder = dirname(module.path) === dirname(to.module.path);
    if (!edits.has(module)) edits.set(module, []);
    for (const { specifier, isComputed, start, end } of loadsIn(unit, replaced)) {
      if (specifier === undefined && isSameFolder) continue;
      if (specifier === undefined)
        throw refusal(
          module,
          start - 1,
          `This specifier is computed and may be relative, and ${to.module.name} is in another folder.`,
        );
      const now = isComputed
        ? specifiers.moveFolder(module, specifier)
        : specifiers.move(module, specifier);
      if (!isComputed || isRelative(specifier)) check(module, start - 1, specifier, now);
      if (now !== specifier)
        edits.get(module)!.push(editOf(start, end, now.replace(/["'`\\]/g, "\\$&")));
    }
  }
  return edits;
}
