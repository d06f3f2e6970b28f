/** Plain copies of trees that are not JavaScript's, the TypeScript compiler's among them. */
import { copyTree } from "../engine/copy/copy-tree.js";
import { Pairs } from "../engine/copy/pairs.js";
import { walkTree } from "../engine/dispatch/walk.js";
import { defineLanguage, grammarOf } from "../engine/language.js";
import type { Grammar } from "../engine/scopes/grammar.js";
import { type Fields, isList, isRecord, type Kind } from "../engine/trees/nodes.js";

/**
 * A plain copy needs no scoping rules, so it can take a tree of a language that nobody described.
 */
const anyTree = grammarOf(
  defineLanguage<Fields>({
    name: "syntax tree",
    kind(value) {
      const kind = [value.kind, value.type].find((each) =>
        ["string", "number"].includes(typeof each),
      );
      const isInstance =
        !isRecord(value) && Object.prototype.toString.call(value) === "[object Object]";
      return (kind as Kind | undefined) ?? (isInstance ? "instance" : undefined);
    },
  }),
);

/** The compiler hangs what it finds out on the nodes, and most of that runs in circles. */
const compilerTree: Grammar = {
  ...anyTree,
  backLinks: ["parent", "externalModuleIndicator", "commonJsModuleIndicator"],
  shared: `symbol localSymbol locals nextContainer flowNode endFlowNode returnFlowNode
    fallthroughFlowNode original emitNode textSourceNode jsDocCache imports moduleAugmentations
    patternAmbientModules parseDiagnostics bindDiagnostics bindSuggestionDiagnostics
    jsDocDiagnostics additionalSyntacticDiagnostics packageJsonScope redirectInfo`.split(/\s+/),
};

function isCompilerNode(node: Fields): boolean {
  return ["kind", "pos", "end", "flags"].every((field) => typeof node[field] === "number");
}

export function copyForeign<T extends object>(root: T, given: Grammar | undefined): T {
  if (!isCompilerNode((isList(root) ? root[0] : root) as Fields)) {
    return copyTree(root, given ?? anyTree).root;
  }
  const grammar = given ?? compilerTree;
  const pairs = new Pairs();
  const copy = copyTree(root, grammar, pairs).root;
  const nodes: Fields[] = [];
  walkTree(copy, { enter: (node: Fields) => nodes.push(node) }, undefined, grammar);
  const isBound = nodes.some(({ symbol }) => symbol);
  for (const node of nodes) {
    const original = pairs.originalOf(node) as Fields;
    // The compiler climbs to the file to learn what a name means, and crashes on `null`.
    if (node.parent === null) node.parent = original.parent;
    // Seen from any other file than the one that was bound, `a` does not become `exports.a`.
    if (isBound && (node.parent as Fields | undefined)?.fileName) node.parent = original.parent;
    // The uses of `import { a } from "m"` become `m_1.a`, and the import's copy must declare that.
    if (isBound) node.original = original;
    ownEmitNode(node);
  }
  return copy;
}

/** Or else a comment or flag that a transformer adds to the copy would show on the original. */
function ownEmitNode(node: Fields): void {
  if (!node.emitNode) return;
  const fields = Object.entries(node.emitNode as Fields);
  node.emitNode = Object.fromEntries(
    fields.map(([field, value]) => [field, isList(value) ? [...value] : value]),
  );
}
