/**
 * Compares our variables with those of @typescript-eslint/scope-manager, on one and the same tree.
 */
import { analyze as analyzeTheirs } from "@typescript-eslint/scope-manager";
import { analyze, walk } from "alphacopy";
import { parsers } from "./parsers.js";

/** For each identifier, the first one of its variable. Free names stand for themselves. */
function theirMeanings(tree) {
  const { sourceType } = tree;
  const { scopes } = analyzeTheirs(tree, {
    sourceType,
    lib: [],
    jsxPragma: null,
    globalReturn: sourceType === "script",
  });
  const meanings = new Map();
  const note = (node, meaning) => meanings.set(node, [...(meanings.get(node) ?? []), meaning]);
  for (const scope of scopes) {
    for (const { identifier, resolved } of scope.references) {
      note(identifier, resolved?.identifiers[0] ?? identifier.name);
    }
    for (const { identifiers } of scope.variables)
      for (const node of identifiers) note(node, identifiers[0]);
  }
  return meanings;
}

/**
 * Each difference has the identifier, its ancestors from the nearest up, our variable if we have
 * one, and how we differ: "only ours" or "only theirs" sees it, or we "join" or "part" what they do
 * not.
 */
export function compareScopes(code, filename) {
  const tree = parsers["typescript-estree"](code, filename);
  const parents = new Map();
  walk(tree, { enter: (node, { parent }) => parents.set(node, parent) });
  const theirs = theirMeanings(tree);
  const differences = [];
  const differ = (how, node, variable) => {
    const ancestors = [];
    for (let at = parents.get(node); at; at = parents.get(at)) ancestors.push(at);
    const where = `${filename}:${node.loc.start.line} ${node.name} (${how})`;
    differences.push({ how, node, ancestors, variable, where, parents });
  };

  const owners = new Map();
  let compared = 0;
  for (const variable of analyze(tree).variables) {
    let first;
    for (const { node } of variable.occurrences) {
      compared++;
      const [meaning] = theirs.get(node) ?? [];
      theirs.delete(node);
      if (meaning === undefined) differ("only ours", node, variable);
      else if ((first ??= meaning) !== meaning) differ("join", node, variable);
      else if ((owners.get(meaning) ?? variable) !== variable) differ("part", node, variable);
      else if ((typeof meaning === "string") === variable.declared)
        differ("declared", node, variable);
      else owners.set(meaning, variable);
    }
  }
  for (const node of theirs.keys()) differ("only theirs", node);
  return { compared, differences };
}
