/** Whether a program is a module, where its parser cannot be trusted to say. */
import { children } from "../dialects/layout.js";
import type { Node, Nodes } from "../dialects/nodes.js";
import { isFunction } from "./functions.js";

/**
 * Most parsers of recast and jscodeshift call every file a module. So their trees are judged as
 * `parse` judges a text: by the file's name, or else by the syntax in it.
 */
export function isModule(program: Nodes["Program"], filename: string): boolean {
  if (!("original" in program)) return program.sourceType === "module";
  if (/\.[cm]js$|\.mts$/i.test(filename)) return !/\.cjs$/i.test(filename);
  return program.body.some(importsOrExports) || hasModuleExpression(program);
}

export function importsOrExports(node: Node): boolean {
  return node.type === "TSImportEqualsDeclaration"
    ? node.isExport || node.moduleReference.type === "TSExternalModuleReference"
    : /^(Import|Export|TSExport|DeclareExport)/.test(node.type);
}

function awaits(node: Node): boolean {
  if (node.type === "VariableDeclaration") return node.kind === "await using";
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}

/** `import.meta`, or an `await` outside all functions. */
function hasModuleExpression(program: Node): boolean {
  // A Map visits what it gains on the way, and each node only once.
  const isInFunction = new Map<Node, boolean>([[program, false]]);
  for (const [node, isInside] of isInFunction) {
    if (node.type === "MetaProperty" ? node.meta.name === "import" : !isInside && awaits(node))
      return true;
    for (const field of children(Object.keys(node), node.type)) {
      for (const child of [node[field as keyof Node]].flat() as (Node | null | undefined)[]) {
        if (child?.type && !isInFunction.has(child))
          isInFunction.set(child, isInside || isFunction(node));
      }
    }
  }
  return false;
}
