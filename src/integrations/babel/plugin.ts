import type { NodePath } from "@babel/traverse";
import type { File, Node, Program } from "@babel/types";
import { asMap, readOptions } from "../../engine/names/options.js";
import { RENAME_CHECKS } from "../../javascript/options.js";
import { type BabelOptions, renameKeeping, withFilename } from "./rename.js";

interface PluginState {
  readonly filename?: string | undefined;
  readonly file: { readonly metadata: object; readonly code?: string };
}

/**
 * The Babel plugin. It renames each file before the plugins after it see a node, and puts `renamed`,
 * `kept` and `warnings` into the result's `metadata.alphacopy`.
 *
 * @example
 * // babel.config.json
 * { "plugins": [["alphacopy/babel", { "prefix": "p_" }]] }
 */
export function alphacopy(_api: unknown, options: BabelOptions) {
  const read = readOptions(options, RENAME_CHECKS);
  const asked = asMap(typeof read.rename === "object" ? read.rename : {});
  const done = new WeakSet<PluginState>();
  return {
    name: "alphacopy",
    visitor: {
      Program(path: NodePath<Program>, state: PluginState): void {
        // Babel visits the program again when another plugin replaces or requeues it.
        if (done.has(state)) return;
        done.add(state);

        const file = path.parent as File;
        const { node, renamed, kept, warnings } = renameKeeping(
          file,
          withFilename(read, file, state.filename),
          ({ topLevel, name, declaration }) => {
            if (!topLevel || !declaration || asked.has(name.text)) return undefined;
            const identifier = declaration.node as unknown as Node;
            return wasAdded(identifier, file, state.file.code) ? "generated" : undefined;
          },
        );
        // Babel caches paths and scopes by node, so new nodes leave only the program's scope stale.
        path.node.body = node.program.body;
        path.node.directives = node.program.directives;
        path.scope.crawl();
        Object.assign(state.file.metadata, { alphacopy: { renamed, kept, warnings } });
      },
    },
  };
}

/**
 * Whether a name in a parsed file is the work of a plugin. One that adds an import in `pre()` goes
 * on to write uses of it, under the name that it chose.
 */
function wasAdded({ loc }: Node, file: File, code: string | undefined): boolean {
  if (!file.loc) return false;
  if (!loc) return true;
  // The plugin may have parsed a text of its own, whose positions say nothing of this one.
  if (code === undefined || code.length !== file.end || !loc.identifierName) return false;
  const spelling = code.slice(loc.start.index, loc.end.index);
  return !spelling.startsWith(loc.identifierName) && !spelling.includes("\\u");
}
