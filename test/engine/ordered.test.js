import { copyAndRename, defineLanguage } from "alphacopy";
import fc from "fast-check";
import { expect, test } from "vitest";
import { distinctNames } from "../support/fixtures.js";

const language = defineLanguage({
  name: "ordered",
  isProgram: () => true,
  handlers: {
    Block: (_, scope) => scope.open(),
    Use: (_, scope) => scope.refer("name"),
    Let(_, scope) {
      scope.refer("init");
      scope.declare("name", { ordered: true });
    },
  },
});

const name = fc.constantFrom("a", "b", "c");
const use = fc.record({ type: fc.constant("Use"), name });
const { block } = fc.letrec((tie) => ({
  block: fc.record({
    type: fc.constant("Block"),
    body: fc.array(tie("statement"), { maxLength: 5 }),
  }),
  statement: fc.oneof(
    { maxDepth: 4 },
    use,
    fc.record({ type: fc.constant("Let"), name, init: use }),
    tie("block"),
  ),
}));

/** An interpreter: the number of the declaration that each use finds, or its free name. */
function run(root) {
  const found = [];
  let count = 0;
  const step = (names, node) => {
    if (node.type === "Use") found.push(names[node.name] ?? node.name);
    if (node.type === "Block") node.body.reduce(step, names);
    return node.type === "Let" ? { ...step(names, node.init), [node.name]: ++count } : names;
  };
  step({}, root);
  return found;
}

test.each([
  ["distinct names", distinctNames],
  ["one name for all", () => () => "v"],
  [
    "names moved onto each other",
    () =>
      ({ name }) =>
        ({ a: "b", b: "b", c: "a" })[name],
  ],
])("ordered declarations keep their meaning with %s", (_, naming) => {
  const keepsMeaning = fc.property(block, (tree) => {
    const { node } = copyAndRename(tree, { language, rename: naming(), onConflict: "number" });
    expect(run(node)).toEqual(run(tree));
  });
  fc.assert(keepsMeaning, { seed: 1, numRuns: 3000 });
});

test("a second declaration is another variable, and its initializer sees the first", () => {
  const again = { type: "Let", name: "x", init: { type: "Use", name: "x" } };
  const { node } = copyAndRename([again, again, again], { language, rename: distinctNames() });
  expect(node.map(({ name, init }) => `${name}=${init.name}`)).toEqual(["x1=x2", "x3=x1", "x4=x3"]);
});
