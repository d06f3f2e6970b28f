/** Test runners move the calls that mock a module above the imports, and find them by name. */
import type { Reference } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Nodes, Scope } from "../dialects/nodes.js";
import { capitalise } from "../jsx/elements.js";
import { importsFrom, mayMention } from "./evidence.js";
import { headOf, isFunctionValue, nodesIn, objectOf, propertyOf } from "./shapes.js";
import { reserving, without, words } from "./spellings.js";

const VITEST_METHODS = ["doMock", "doUnmock", "hoisted", "mock", "unmock"];
const JEST_METHODS = ["deepUnmock", "disableAutomock", "enableAutomock", "mock", "unmock"];

const VITEST: Reference = { convention: "vitest" };
const JEST: Reference = { convention: "jest" };
const IN_FACTORY: Reference = { convention: "jest-mock" };

const markerOf = (name: string) => /^[Mm][Oo][Cc][Kk]|^(?:__)?cov/.exec(name)?.[0];

/**
 * babel-plugin-jest-hoist lets a factory use a marked name at any time. It moves a constant without
 * the mark up with the call, so that must not gain one either.
 */
function asMock(name: string, old: string): string {
  const marker = markerOf(old);
  if (marker === undefined) return markerOf(name) === undefined ? name : `_${name}`;
  return markerOf(name) === undefined ? marker + capitalise(without(marker, name, old)) : name;
}

function jestCall(call: Nodes["CallExpression"], method: string, scope: Scope<never>): void {
  const head = headOf(call);
  const isImported = importsFrom(scope.root, /^@jest\/globals$/).some((it) => it.local === head);
  if (head !== "jest" && !isImported) return;
  // The plugin follows an import, whatever it is called.
  if (!isImported) scope.restrict("jest", JEST);
  const [, factory] = call.arguments;
  if (method !== "mock" || !isFunctionValue(factory)) return;
  for (const node of nodesIn([factory])) {
    if (node.type === "Identifier" || node.type === "JSXIdentifier")
      scope.restrict(node.name, IN_FACTORY);
  }
}

export const mocks: BuiltInPlugin = {
  name: "Jest and Vitest",
  appliesTo: (_root, _options, code) => mayMention(code, /[Mm]ock|hoisted/),
  conventions: {
    vitest: {
      message: "Vitest hoists `mock` and `hoisted` just when they are called on `vi` or `vitest`",
      fit: reserving(words("vi vitest")),
    },
    jest: { message: "Jest hoists `mock` only when it is called on `jest`" },
    "jest-mock": {
      message: "Jest treats a variable in a mock's factory by whether its name starts with `mock`",
      fit: asMock,
    },
  },
  handlers: {
    CallExpression(node, scope) {
      const method = propertyOf(node.callee);
      // Most calls leave here: all those methods end in one of two letters.
      const last = method?.[method.length - 1];
      if (method === undefined || (last !== "k" && last !== "d")) return scope.next();
      const object = VITEST_METHODS.includes(method) ? objectOf(node.callee) : undefined;
      if (object !== undefined) scope.restrict(object, VITEST);
      if (JEST_METHODS.includes(method)) jestCall(node, method, scope);
      scope.next();
    },
  },
};
