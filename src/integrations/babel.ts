/** `alphacopy/babel`: a Babel plugin, and a helper for the authors of plugins. */
import type { NodePath } from "@babel/traverse";
import type { File, Node, Program } from "@babel/types";
import { javascript } from "../api/language.js";
import { type Analysis, analyzeTree } from "../engine/analysis.js";
import { AlphacopyError } from "../engine/errors.js";
import { readOptions, RENAME_CHECKS, type RenameOptions } from "../engine/options.js";
import { renameCopy, type RenamedCopy } from "../engine/rename.js";
import { placeOf } from "../engine/report.js";
import { factsInside } from "../../visitors/programs.js";

/** The options of `copyAndRename`, for Babel's trees. */
export type BabelOptions = Omit<RenameOptions, "language">;

interface PluginState {
  readonly file: { readonly metadata: object };
}

/**
 * The Babel plugin. It renames each file before the plugins after it see a node, and puts `renamed`
 * and `kept` into the result's `metadata.alphacopy`.
 *
 * @example
 * // babel.config.json
 * { "plugins": [["alphacopy/babel", { "prefix": "p_" }]] }
 */
export default function alphacopy(_api: unknown, options: BabelOptions) {
  const read = readOptions(options, RENAME_CHECKS);
  return {
    name: "alphacopy",
    visitor: {
      Program(path: NodePath<Program>, state: PluginState): void {
        const { node, renamed, kept } = renameCopy(path.parent as File, javascript, read);
        // Babel caches paths and scopes by node, so new nodes leave only the program's scope stale.
        path.node.body = node.program.body;
        path.node.directives = node.program.directives;
        path.scope.crawl();
        Object.assign(state.file.metadata, { alphacopy: { renamed, kept } });
      },
    },
  };
}

/**
 * Copies the node of `source` for insertion beside, or in place of, `destination` (or into it, if
 * that is a block or program). The copy's own variables avoid the names in use there. It is an
 * error if a free variable would mean something else there.
 */
export function copyPath<T extends Node>(
  source: NodePath<T>,
  destination: NodePath,
  options: string | BabelOptions = {},
): RenamedCopy<T> {
  const read = readOptions(options, RENAME_CHECKS);
  const isContainer = destination.isBlockStatement() || destination.isProgram();
  const holder = isContainer ? destination : (destination.parentPath ?? destination);
  const program = holder.scope.getProgramParent();
  if (source.node.type === "ExportDefaultDeclaration" && source.parent === program.block) {
    const message = "A module has one default export. Copy its declaration instead.";
    throw new AlphacopyError("conflict", message, javascript.place(source.node as never));
  }
  const unlisted = unlistedNames(program.block, read);
  const inUse = [...Object.keys(holder.scope.getAllBindings()), ...Object.keys(program.globals)];
  const ancestors = source.getAncestry().slice(1).reverse();
  const root = ancestors[0]?.parent;

  let analysis!: Analysis;
  const result = renameCopy(
    source.node,
    javascript,
    {
      variables: "declared",
      ...read,
      ...factsInside([...(root ? [root] : []), ...ancestors.map(({ node }) => node)], read),
      avoid: [...inUse, ...unlisted, ...(read.avoid ?? [])],
      // This makes the handlers track `this` as well.
      substitute: read.substitute ?? {},
    },
    { adjust: (found) => void (analysis = found) },
  );
  checkFreeVariables(analysis, source.parentPath ?? source, holder);
  for (const { declared, newName } of analysis.variables) if (declared) unlisted.add(newName);
  return result;
}

const UNLISTED_KINDS = ["enum", "interface", "namespace", "type", "type-parameter"];
const unlistedByProgram = new WeakMap<Node, Set<string>>();

/** The names that Babel's scopes may lack: those of types, and those in the copies made so far. */
function unlistedNames(program: Node, { plugins }: BabelOptions): Set<string> {
  let names = unlistedByProgram.get(program);
  if (!names) {
    const { variables } = analyzeTree(program, javascript, { plugins, unknownKinds: "plain" });
    const types = variables.filter(
      ({ isValue, declaration }) =>
        !isValue || UNLISTED_KINDS.includes(declaration?.role.kind ?? ""),
    );
    unlistedByProgram.set(program, (names = new Set(types.map(({ name }) => name.text))));
  }
  return names;
}

function checkFreeVariables({ variables, implied }: Analysis, from: NodePath, to: NodePath): void {
  for (const variable of [...variables, ...implied]) {
    const { declared, substituted, newName, name } = variable;
    if (declared || substituted || newName !== name.text) continue;
    if (meaningOf(newName, from) === meaningOf(newName, to)) continue;
    const message = `"${newName}" means something else at the destination. Rename or substitute it.`;
    throw new AlphacopyError("conflict", message, placeOf(variable, javascript));
  }
}

function meaningOf(name: string, path: NodePath): unknown {
  if (name !== "this" && name !== "arguments") return path.scope.getBinding(name)?.scope.block;
  return path.find(
    (each) => each.isClassBody() || (each.isFunction() && !each.isArrowFunctionExpression()),
  )?.node;
}
