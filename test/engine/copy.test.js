import {
  alphaEquivalent,
  analyze,
  copy,
  copyAndRename,
  defineLanguage,
  parse,
  print,
  walk,
} from "alphacopy";
import { Linter } from "eslint";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { nestedFunctions } from "../../bench/shapes.js";
import { deepFreeze, errorOf, id, objectsIn } from "../support/trees.js";

const sharedBy = (a, b) => {
  const others = objectsIn(b);
  return [...objectsIn(a)].filter((object) => others.has(object));
};
const wrap = (depth, node) =>
  Array.from({ length: depth }).reduce((argument) => ({ type: "AwaitExpression", argument }), node);

test("a copy is equal, shares nothing, and keeps its prototypes", () => {
  const tree = deepFreeze(parse("/* a */ f([, 1n, /a/g], `b${c}`) // d\n;"));
  const result = copy(tree);
  expect(result).toStrictEqual(tree);
  expect(sharedBy(result, tree)).toEqual([]);
  expect(Object.isFrozen(result.program.body)).toBe(false);
});

test("unknown kinds and fields, holes, regular expressions and bigints survive", () => {
  // eslint-disable-next-line no-sparse-arrays
  const list = [1, , [id("a"), [id("b")]]];
  const tree = {
    type: "Mystery",
    list,
    big: 1n,
    pattern: /a/gu,
    data: JSON.parse('{ "__proto__": { "a": 1 } }'),
  };
  Object.defineProperty(tree, "hidden", { value: 1 });
  tree[Symbol.for("note")] = 2;
  const result = copy(tree);
  expect(result).toStrictEqual(tree);
  expect([result.hidden, result[Symbol.for("note")], Object.keys(result.data)]).toEqual([
    1,
    2,
    ["__proto__"],
  ]);
  expect(sharedBy(result, tree)).toEqual([]);
});

test("a comment on two nodes stays one comment, and a node in two places becomes two", () => {
  const file = copy(parse("a;\n// between\nb;"));
  expect(file.program.body[0].trailingComments[0]).toBe(file.program.body[1].leadingComments[0]);
  expect(file.program.body[0].trailingComments[0]).toBe(file.comments[0]);

  const a = id("a");
  const shared = { type: "ObjectProperty", key: a, value: a, shorthand: true };
  expect(copyAndRename(shared, "p_").node).toMatchObject({
    key: id("a"),
    value: id("p_a"),
    shorthand: false,
  });
});

test("ESLint's parent links point within the copy, for new nodes too", () => {
  let program;
  const rules = { grab: { create: () => ({ "Program:exit": (node) => (program = node) }) } };
  new Linter().verify("export const a = { __proto__, b: x() };", {
    plugins: { t: { rules } },
    rules: { "t/grab": 2 },
  });
  const substitute = { x: program.body[0].declaration.declarations[0].id };
  const { node } = copyAndRename(program, { prefix: "p_", variables: "all", substitute });
  let count = 0;
  walk(node, {
    enter: (each, { parent }) => expect(each.parent, `node ${count++}`).toBe(parent ?? null),
  });
  expect(count).toBe(16);
  expect(sharedBy(node, program)).toEqual([]);
  expect(copy(program.body[0]).parent).toBe(null);
});

test("a parent link that skips a level, or lies deep down, is followed too", () => {
  const leaf = id("a");
  const tree = wrap(250, leaf);
  leaf.parent = tree;
  const result = copy(tree);
  let at = result;
  while (at.argument) at = at.argument;
  expect(at.parent).toBe(result);
});

describe.each([1, 5, 60, 700])("a cycle of %i nodes", (length) => {
  const last = { type: "AwaitExpression" };
  last.argument = wrap(length - 1, last);
  const tree = { type: "ExpressionStatement", expression: last };
  const actions = {
    copy,
    analyze,
    copyAndRename: (node) => copyAndRename(node, "p_"),
    walk: (node) => walk(node, {}),
  };
  test.each(Object.keys(actions))("is an error in %s", (name) => {
    expect(errorOf(() => actions[name](tree))).toMatchObject({
      code: "cycle",
      message: expect.stringContaining(".argument"),
    });
  });
});

test("a doubly linked list is a cycle, found at once", () => {
  const nodes = Array.from({ length: 500 }, () => id("a"));
  nodes.forEach((node, index) =>
    Object.assign(node, { next: nodes[index + 1], previous: nodes[index - 1] }),
  );
  expect(errorOf(() => copy(nodes[0])).code).toBe("cycle");
});

test.each([null, "a", 1, [null], {}])("%j is no node", (value) => {
  expect(errorOf(() => copy(value)).code).toBe("not-a-node");
  expect(errorOf(() => copyAndRename(value, "p_")).code).toBe("not-a-node");
});

test("100,000 nested functions are copied, renamed, walked and compared", () => {
  const tree = nestedFunctions(100_000);
  const { node, renamed } = copyAndRename(tree, "p_");
  expect(renamed).toHaveLength(100_000);
  let names = 0;
  walk(node, { Identifier: ({ name }) => (names += Number(name.startsWith("p_a"))) });
  expect(names).toBe(300_001);
  expect(alphaEquivalent(tree, node)).toBe(true);
  expect(errorOf(() => print(node)).code).toBe("too-deep");
});

test.each([
  ["no language", undefined],
  [
    "a language",
    defineLanguage({
      name: "TypeScript",
      kind: "kind",
      backLinks: ["parent", "externalModuleIndicator"],
    }),
  ],
])("the TypeScript compiler's nodes are copied with %s", (_, language) => {
  const file = ts.createSourceFile(
    "a.ts",
    "export const f = <T,>(a: T, [b,]) => `${a}`; // c\n",
    99,
    true,
  );
  const result = copy(file, { language });
  const printFile = (each) => ts.createPrinter().printFile(each);
  expect(printFile(result)).toBe(printFile(file));
  const [statement] = result.statements;
  expect(statement).not.toBe(file.statements[0]);
  expect(statement.declarationList.declarations[0].name.getSourceFile()).toBe(result);
  expect([statement.getText(), result.statements.end]).toEqual([
    file.statements[0].getText(),
    file.statements.end,
  ]);
});
