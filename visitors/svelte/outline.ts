/** What the top of a component's scripts declares. */
import { type Node, unwrap } from "../dialects/nodes.js";
import { declaredBy, isTypeOnly } from "../javascript/declarations.js";
import { findDollars } from "./dollars.js";
import type { Identifier, Origin, Outline, Root } from "./nodes.js";

export const RUNES = new Set([
  "$bindable",
  "$derived",
  "$effect",
  "$host",
  "$inspect",
  "$props",
  "$state",
]);

export function statementsOf({ module, instance }: Root): Node[] {
  return [...(module?.content.body ?? []), ...(instance?.content.body ?? [])];
}

export function outlineOf(root: Root, code: string | undefined): Outline {
  const top = new Map(statementsOf(root).flatMap(originsIn));
  const reactive = (root.instance?.content.body ?? [])
    .flatMap(assignedReactively)
    .filter(({ name }) => !name.startsWith("$") && !top.has(name));
  for (const { name } of reactive) top.set(name, {});
  const listed = (root.module?.content.body ?? [])
    .flatMap((each) =>
      each.type === "ExportNamedDeclaration" && !each.source ? each.specifiers : [],
    )
    .flatMap((each) => (each.type === "ExportSpecifier" ? [each.local.name] : []));
  return {
    code,
    allowsRunes: root.options?.runes !== false,
    top,
    reactive: new Set(reactive),
    listed: new Set(listed),
    dollars: findDollars(root),
  };
}

function originsIn(node: Node): [string, Origin][] {
  if (node.type === "ExportNamedDeclaration")
    return node.declaration ? originsIn(node.declaration) : [];
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(originsIn);
  if (isTypeOnly(node)) return [];
  const source = node.type === "ImportDeclaration" ? node.source.value : undefined;
  const rune =
    node.type === "VariableDeclarator" && node.init ? runeCalledBy(node.init) : undefined;
  return declaredBy(node).map(({ name }) => [name, { source, rune }]);
}

function runeCalledBy(value: Node): string | undefined {
  const call = unwrap(value);
  if (call.type !== "CallExpression") return undefined;
  const { callee } = call;
  const parts = callee.type === "MemberExpression" ? [callee.object, callee.property] : [callee];
  const names = parts.map((part) => (part.type === "Identifier" ? part.name : ""));
  return RUNES.has(names[0]!) ? names.join(".") : undefined;
}

/** `$: a = 1` and `$: ({ a } = b)` declare `a`, unless something else does. */
function assignedReactively(statement: Node): Identifier[] {
  if (statement.type !== "LabeledStatement" || statement.label.name !== "$") return [];
  const { body } = statement;
  const expression = body.type === "ExpressionStatement" ? unwrap(body.expression) : undefined;
  return expression?.type === "AssignmentExpression" ? declaredBy(unwrap(expression.left)) : [];
}
