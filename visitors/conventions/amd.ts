/**
 * RequireJS searches the text of a factory for `require("a")` to know what to load first. Its
 * optimizer and the bundlers find AMD and UMD modules by the word `define`.
 */
import type { Reference } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Nodes, Scope } from "../dialects/nodes.js";
import { mayGive, mayMention, perTree } from "./evidence.js";
import { calleeOf, isFunctionValue, nameOf, stringOf } from "./shapes.js";
import { reserving, words } from "./spellings.js";

/** A UMD wrapper may show that it is one after its factory. */
const notesOn = perTree(() => {
  const role: Reference = { convention: () => (notes.isAmd ? "amd" : undefined) };
  const notes = { isAmd: false, role };
  return notes;
});

/** `define(function () {})`, or with a name and dependencies before that. */
function isDefinition({ arguments: given }: Nodes["CallExpression"]): boolean {
  const [first, second] = stringOf(given[0]) === undefined ? given : given.slice(1);
  if (first?.type === "ArrayExpression") return second !== undefined;
  if (!isFunctionValue(first) || second !== undefined) return false;
  // Many functions are called `define` and take a name and a callback.
  return given.length === 1 || nameOf(first.params[0]) === "require";
}

function restrict(name: string, isEvidence: boolean, scope: Scope<never>): void {
  const notes = notesOn(scope.root);
  notes.isAmd ||= isEvidence;
  scope.restrict(name, notes.role);
}

export const amd: BuiltInPlugin = {
  name: "AMD",
  appliesTo: (_root, _options, code) => mayMention(code, /define\b/),
  conventions: {
    amd: {
      message: "RequireJS and the bundlers find AMD modules by the words `define` and `require`",
      fit: reserving(words("define require")),
    },
  },
  handlers: {
    CallExpression(node, scope) {
      const name = calleeOf(node);
      const [first] = node.arguments;
      if (name === "define") restrict(name, isDefinition(node), scope);
      else if (name === "require") restrict(name, false, scope);
      else if (name && stringOf(first) !== undefined && mayGive("require", scope.facts))
        restrict(name, false, scope);
      scope.next();
    },

    // `typeof define === "function" && define.amd`
    LogicalExpression({ right }, scope) {
      const isTest = right.type === "MemberExpression" && nameOf(right.object) === "define";
      if (isTest && (nameOf(right.property) ?? stringOf(right.property)) === "amd")
        restrict("define", true, scope);
      scope.next();
    },
  },
};
