/** Svelte's compiler as the judge of a renamed component. */
import { parse } from "@babel/parser";
import babelTraverse from "@babel/traverse";
import { compile, compileModule, parse as parseComponent } from "svelte/compiler";

const traverse = babelTraverse.default ?? babelTraverse;

export function compiled(code, filename, generate) {
  const build = filename.endsWith(".svelte") ? compile : compileModule;
  const { js, css } = build(code, { filename, generate, experimental: { async: true } });
  return { js: js.code, css: css?.code };
}

/** A program, and for each of its identifiers the variable that it means. */
function resolve(code) {
  const file = parse(code, { sourceType: "module", attachComment: false });
  const meanings = new Map();
  traverse(file, {
    // An `{#each}` whose item hides another variable is also given its index and its list.
    ArrowFunctionExpression({ node: { params }, scope }) {
      if (!params.at(-1)?.name?.startsWith("$$array")) return;
      while (params.length > 2 && !scope.getBinding(params.at(-1).name).referenced) params.pop();
    },
    Identifier(path) {
      const { node, key, parent, parentPath } = path;
      if (/^(key|property|label|imported|exported|meta)$/.test(key) && !parent.computed) return;
      const isOwnName = key === "id" && parentPath.isDeclaration();
      const binding = (isOwnName ? parentPath.parentPath : path).scope.getBinding(node.name);
      if (binding && !parentPath.isPrivateName()) meanings.set(node, binding.identifier);
    },
  });
  return { tree: file.program, meanings };
}

const LAYOUT = new Set(["start", "end", "loc", "extra", "shorthand"]);

/** Without `export`, and with the exported names apart, so that both ways to export look alike. */
function splitExports({ body }, meanings) {
  const exported = [];
  const statements = body.flatMap((node) => {
    if (node.type !== "ExportNamedDeclaration" || node.source) return [node];
    const { declaration, specifiers } = node;
    for (const { local, exported: id } of specifiers) exported.push([id.name ?? id.value, local]);
    if (!declaration) return [];
    const patterns = declaration.declarations?.map(({ id }) => id) ?? [declaration.id];
    for (const [id, first] of meanings) {
      if (id === first && patterns.some(({ start, end }) => start <= id.start && id.end <= end))
        exported.push([id.name, id]);
    }
    return [declaration];
  });
  exported.sort(([a], [b]) => a.localeCompare(b));
  return { statements, exported };
}

/**
 * Where two programs first differ in more than the names of their variables. Keys and strings must
 * be equal, unless `isDerived` says that the compiler made them from a name.
 */
function firstDifference(before, after, isDerived) {
  const [a, b] = [resolve(before), resolve(after)];
  const pairs = new Map();
  const isSameName = (x, y) => {
    const [first, second] = [a.meanings.get(x), b.meanings.get(y)];
    if (!first && !second) return x.name === y.name || isDerived(x.name, y.name);
    if (!first || !second) return false;
    if (!pairs.has(first) && !pairs.has(second)) pairs.set(first, second).set(second, first);
    return pairs.get(first) === second;
  };
  const compare = (x, y, around) => {
    if (typeof x !== "object" || typeof y !== "object" || !x || !y)
      return String(x) === String(y) || isDerived(String(x), String(y)) ? undefined : around;
    if (x.type !== y.type || x.length !== y.length) return around;
    if (x.type) around = [x, y];
    if (x.type === "Identifier") return isSameName(x, y) ? undefined : around;
    for (const key of Object.keys(x)) {
      const found = !LAYOUT.has(key) && compare(x[key], y[key], around);
      if (found) return found;
    }
    return undefined;
  };
  const programs = [splitExports(a.tree, a.meanings), splitExports(b.tree, b.meanings)];
  const found = compare(...programs, [a.tree, b.tree]);
  const excerpt = (code, { start, end }) =>
    code.slice(Math.max(0, start - 60), Math.min(end, start + 400) + 60);
  return found && `${excerpt(before, found[0])}\n  became\n${excerpt(after, found[1])}`;
}

/** The words of the patterns in markup, whose variables the compiler keeps in an object. */
function wordsOfPatterns(code) {
  const words = new Set();
  JSON.stringify(parseComponent(code, { modern: true }).fragment, (_, node) => {
    const patterns = {
      AwaitBlock: () => [node.value, node.error],
      ConstTag: () => [node.declaration.declarations[0].id],
      LetDirective: () => [node.expression],
    };
    for (const pattern of patterns[node?.type]?.() ?? []) {
      if (!pattern || pattern.type === "Identifier") continue;
      for (const word of code.slice(pattern.start, pattern.end).split(/[^$\w]+/)) words.add(word);
    }
    return typeof node === "bigint" ? undefined : node;
  });
  return words;
}

/** Nothing if both texts compile alike, for the client and for the server. */
export function differenceIn(before, after, filename, renamed) {
  const keys = filename.endsWith(".svelte") ? wordsOfPatterns(before) : new Set();
  const derived = new Set(
    renamed.flatMap(({ name, newName }) => [
      `$${name} $${newName}`,
      keys.has(name) && `${name} ${newName}`,
    ]),
  );
  const isDerived = (old, name) => derived.has(`${old} ${name}`);
  for (const generate of ["client", "server"]) {
    const [a, b] = [before, after].map((code) => compiled(code, filename, generate));
    const difference = a.css === b.css ? firstDifference(a.js, b.js, isDerived) : "the CSS";
    if (difference) return `${generate}: ${difference}`;
  }
  return undefined;
}
