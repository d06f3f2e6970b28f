/** What people do without alphacopy. None of these keeps exports, JSX tags or what `eval` sees. */
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
export const { parse } = require("@babel/parser");
export const { cloneNode } = require("@babel/types");
const { generate } = require("@babel/generator");
const { default: traverse } = require("@babel/traverse");
const { transformSync } = require("esbuild");

export function parseAsBaseline({ code, filename }) {
  return parse(code, {
    sourceType: "unambiguous",
    plugins: filename.endsWith(".ts") ? ["typescript"] : [],
  });
}

/** One traversal that renames through the bindings. */
function renameByHand(file) {
  const done = new Set();
  const identifiers = new Set();
  traverse(file, {
    Scopable({ scope }) {
      for (const binding of Object.values(scope.bindings)) {
        if (done.size === done.add(binding).size) continue;
        const { name } = binding.identifier;
        identifiers.add(binding.identifier);
        for (const { node } of binding.referencePaths)
          if (node.name === name) identifiers.add(node);
        for (const write of binding.constantViolations) {
          for (const node of write.getBindingIdentifiers(true)[name] ?? []) identifiers.add(node);
        }
      }
    },
  });
  for (const node of identifiers) node.name = `p_${node.name}`;
  return file;
}

export function copyByHand(node) {
  const copy = cloneNode(node);
  const program = { type: "Program", body: [copy], directives: [], sourceType: "module" };
  return renameByHand(node.type === "File" ? copy : { type: "File", program });
}

export function sourceByHand(input) {
  return generate(renameByHand(parseAsBaseline(input))).code;
}

export function sourceByScopeRename(input) {
  const file = parseAsBaseline(input);
  const done = new Set();
  traverse(file, {
    Scopable({ scope }) {
      if (done.size === done.add(scope).size) return;
      for (const name of Object.keys(scope.bindings)) scope.rename(name, `p_${name}`);
    },
  });
  return generate(file).code;
}

export function sourceByEsbuild({ code, filename }) {
  return transformSync(code, {
    minifyIdentifiers: true,
    loader: filename.endsWith(".ts") ? "ts" : "js",
  }).code;
}
