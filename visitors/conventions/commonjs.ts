/**
 * To `import` a CommonJS file, Node finds its exports with cjs-module-lexer. That knows no scopes:
 * it looks for words, as in `exports.a = ` and `module.exports = { a, b }`.
 */
import type { Reference, Reshape } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Node, Nodes, Scope } from "../dialects/nodes.js";
import { skipTrivia } from "../dialects/tokens.js";
import { isModule } from "../javascript/source-type.js";
import { mayGive, mayMention, pathOf, programOf, requiredBy } from "./evidence.js";
import { calleeOf, isAccess, keyOf, nameOf, objectOf, propertyOf } from "./shapes.js";
import { reserving, words } from "./spellings.js";

const EXPORTS: Reference = { convention: "commonjs-exports" };
const WORD: Reference = { convention: "commonjs" };
/** What TypeScript and Babel write for `export *`. */
const HELPERS = words("__export __exportStar _interopRequireWildcard");

const isModuleExports = (node: Node) => propertyOf(node) === "exports" && !!objectOf(node);

/** For an object that is given a property. */
function restrictTarget(object: Node, scope: Scope<never>): void {
  const name = nameOf(object);
  if (name === undefined) {
    if (isModuleExports(object) && objectOf(object) === "module") scope.restrict("module", WORD);
  } else if (name === "exports" || mayGive("exports", scope.facts)) {
    scope.restrict(name, EXPORTS);
  }
}

/** The lexer stops at a space after a value, and so would miss `b` in `{ a: p_a , b: p_b }`. */
const COMMAS_FIRST: Reshape<Nodes["AssignmentExpression"]> = {
  tree() {},
  text({ right }, editor) {
    const { code } = editor;
    for (const property of (right as Nodes["ObjectExpression"]).properties.slice(0, -1)) {
      if (!("shorthand" in property) || !property.shorthand) continue;
      const end = property.end!;
      const comma = skipTrivia(code, end);
      if (comma === end || keyOf(property) === nameOf(property.value)) continue;
      const gap = code.slice(end, comma);
      editor.replace(end, comma + 1, /^[ \t]+$/.test(gap) ? "," : `,${gap.replace(/\s$/, "$& ")}`);
    }
  },
};

function assignModule(value: Node, scope: Scope<Nodes["AssignmentExpression"]>): void {
  scope.restrict("module", WORD);
  const isLiteral = value.type === "ObjectExpression";
  const spread = isLiteral ? value.properties.filter((each) => "argument" in each) : [];
  let required = [value, ...spread.map(({ argument }) => argument)];
  // `module.exports = require("a").b` counts too.
  required = required.map((each) => (isAccess(each) ? each.object : each));
  if (required.some((each) => requiredBy(each) !== undefined)) scope.restrict("require", WORD);
  if (isLiteral) scope.reshape(COMMAS_FIRST);
}

export const commonJs: BuiltInPlugin = {
  name: "CommonJS",
  appliesTo(root, options, code) {
    const program = programOf(root);
    if (program && isModule(program, pathOf(root, options))) return false;
    return mayGive("exports", options) || mayMention(code, /export|_interopRequire/);
  },
  conventions: {
    "commonjs-exports": {
      message: "Node takes what is assigned to a property of any `exports` for an export",
      fit: reserving(words("exports")),
    },
    commonjs: { message: "Node looks for this word to find what a CommonJS file exports" },
  },
  handlers: {
    AssignmentExpression({ left, right }, scope) {
      if (!isAccess(left)) return scope.next();
      if (objectOf(left) === "module" && isModuleExports(left)) assignModule(right, scope);
      else restrictTarget(left.object, scope);
      scope.next();
    },

    CallExpression(node, scope) {
      const [first] = node.arguments;
      if (first === undefined) return scope.next();
      if (objectOf(node.callee) === "Object" && propertyOf(node.callee) === "defineProperty") {
        restrictTarget(first, scope);
      } else if (requiredBy(first) !== undefined) {
        const helper = calleeOf(node);
        if (HELPERS.has(helper ?? propertyOf(node.callee) ?? "")) {
          scope.restrict("require", WORD);
          if (helper !== undefined) scope.restrict(helper, WORD);
        }
      }
      scope.next();
    },
  },
};
