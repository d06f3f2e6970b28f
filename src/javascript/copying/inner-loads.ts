/** The specifiers inside the copied code, which are rewritten for its new place. */
import { isAccess, propertyOf } from "../../../visitors/conventions/shapes.js";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { stringIn } from "../links/file-index.js";
import type { Range, Unit } from "./model.js";
import { calledName, holds, isFree, nodesOf } from "./syntax-facts.js";

/** The range is that of the text between the quotes. */
export interface InnerLoad extends Range {
  readonly by: "import" | "require" | "type";
  /** Of a computed one, the fixed start up to its last slash, if it has any. */
  readonly specifier: string | undefined;
  readonly isComputed: boolean;
}

const TEST_LOADERS = /^(mock|doMock|unmock|(require|import)(Actual|Mock))$/;
const IN_COMMENT = /(\bimport\s*\(\s*|@import\b[^"'@]*)(["'])([^"'\n]+)\2/g;

export function loadsIn(unit: Unit, replaced: ReadonlySet<Node>): InnerLoad[] {
  const { module } = unit;
  const loads = nodesOf(unit).flatMap((node): InnerLoad[] => {
    const [by, argument] = (replaced.has(node) ? undefined : loadAt(node, unit)) ?? [];
    if (!by || !argument) return [];
    const specifier = stringIn(argument);
    if (specifier !== undefined)
      return [
        { by, specifier, isComputed: false, start: argument.start! + 1, end: argument.end! - 1 },
      ];
    let first = argument;
    while (first.type === "BinaryExpression" && first.operator === "+") first = first.left;
    const start = first.start! + 1;
    const isText = first.type === "TemplateLiteral" || stringIn(first) !== undefined;
    const fixed = isText
      ? /^[^"'`$\\]*\//.exec(module.code.slice(start, first.end!))?.[0]
      : undefined;
    return [{ by, specifier: fixed, isComputed: true, start, end: start + (fixed?.length ?? 0) }];
  });
  for (const { start, value } of module.file.comments ?? []) {
    if (module.isTypeScript || !holds(unit, start!) || !value.startsWith("*")) continue;
    for (const { index, 1: lead, 3: specifier } of value.matchAll(IN_COMMENT)) {
      const from = start! + "/*".length + index + lead!.length + 1;
      loads.push({
        by: "type",
        specifier,
        isComputed: false,
        start: from,
        end: from + specifier!.length,
      });
    }
  }
  return loads;
}

function loadAt(node: Node, { module }: Unit): [InnerLoad["by"], Node | undefined] | undefined {
  if (node.type === "ImportExpression") return ["import", node.source];
  if (node.type === "TSImportType")
    return ["type", (node as { source?: Node }).source ?? node.argument];
  if (node.type === "TSModuleDeclaration" && stringIn(node.id)) return ["type", node.id];
  if (node.type !== "CallExpression") return undefined;
  const {
    callee,
    arguments: [first],
  } = node;
  if (callee.type === "Import") return ["import", first];
  const loader = isAccess(callee) && propertyOf(callee) === "resolve" ? callee.object : callee;
  if (isFree(loader, "require", module)) return ["require", first];
  const isForTests = isAccess(callee) && TEST_LOADERS.test(calledName(node));
  return isForTests && stringIn(first)?.startsWith(".") ? ["import", first] : undefined;
}
