import {
  alphaEquivalent,
  copy,
  copyAndRename,
  defineLanguage,
  definePlugin,
  on,
  walk,
} from "alphacopy";
import { expect, test } from "vitest";
import { errorOf } from "../support/trees.js";

class Command {
  constructor(fields) {
    Object.assign(this, fields);
  }
}
class Assign extends Command {}
class Read extends Command {}
class Sequence extends Command {}
class Box {
  constructor(content) {
    this.content = content;
  }
}
class Big {
  digits = [1, 2];
}

const LEAVES = [
  on(Assign, (_, scope) => scope.declare("name")),
  on(Read, (_, scope) => scope.refer("name")),
];
const languageWith = (more) => defineLanguage({ name: "commands", handlers: LEAVES, ...more });
const program = (value = new Read({ name: "y" })) =>
  new Sequence({ steps: [new Assign({ name: "x", value }), new Read({ name: "x" })] });
const rename = (tree, language, more) =>
  copyAndRename(tree, { prefix: "p_", language, ...more }).node;

test.each([
  ["a handler for the base class", { handlers: [on(Command, () => {}), ...LEAVES] }],
  ["a plain class", { plainKinds: [Sequence] }],
  ["a plain base class", { plainKinds: [Command] }],
  ["the name of a plain class", { plainKinds: ["Sequence"] }],
])("instances without a kind are nodes, given %s", (_, more) => {
  const [tree, language] = [program(), languageWith(more)];
  expect(rename(tree, language)).toStrictEqual(
    new Sequence({
      steps: [
        new Assign({ name: "p_x", value: new Read({ name: "p_y" }) }),
        new Read({ name: "p_x" }),
      ],
    }),
  );
  expect(tree).toStrictEqual(program());
  expect(
    alphaEquivalent(tree, rename(tree, language, { variables: "declared" }), { language }),
  ).toBe(true);
});

test.each([
  ["Sequence", new Sequence({})],
  ["Box", new Box({ list: [new Box(new Read({ name: "y" }))] })],
  ["Box", new Box({ type: "Other" })],
])("a %s without a rule is copied, but not renamed through", (name, value) => {
  const [tree, language] = [new Assign({ name: "x", value }), languageWith()];
  expect(copy(tree, { language }).value).not.toBe(value);
  expect(errorOf(() => rename(tree, language))).toMatchObject({
    code: "unknown-kind",
    message: expect.stringContaining(`kind ${name} is unknown`),
  });
});

test("an instance of another family that holds nodes is renamed through, at any depth", () => {
  let value = new Read({ name: "y" });
  for (let depth = 0; depth < 20_000; depth++) value = new Box(value);
  let inner = rename(program(value), languageWith({ plainKinds: "all" })).steps[0].value;
  while (inner.content) inner = inner.content;
  expect(inner.name).toBe("p_y");
});

test.each([new Big(), new Box(new Big()), new Date(), new Map([[1, 2]])])(
  "%o stays a value",
  (value) => {
    expect(rename(program(value), languageWith({ plainKinds: [Sequence] })).steps[0].value).toBe(
      value,
    );
  },
);

test("a Map of nodes is refused, unless it is shared", () => {
  const tree = new Assign({ name: "x", index: new Map([["y", new Read({ name: "y" })]]) });
  expect(errorOf(() => rename(tree, languageWith())).message).toContain("A Map holds nodes");
  expect(rename(tree, languageWith({ shared: ["index"] })).index).toBe(tree.index);
});

test("two classes of one name are two kinds", () => {
  const [A, B] = [0, 1].map(() => class Same extends Command {});
  const language = languageWith({ plainKinds: "all" });
  expect([A, B].map((Other) => alphaEquivalent(new A(), new Other(), { language }))).toEqual([
    true,
    false,
  ]);
});

test("a class that only a plugin knows is not passed over", () => {
  const plugins = [
    definePlugin({ name: "boxes", handlers: [on(Box, (_, scope) => scope.refer("content"))] }),
  ];
  const tree = new Assign({ name: "x", value: new Box("x") });
  expect(errorOf(() => rename(tree, languageWith(), { plugins })).message).toContain(
    "takes a Box for no node",
  );
  expect(rename(tree, languageWith({ plugins })).value.content).toBe("p_x");
});

test("walk needs no language for handlers that are keyed by class", () => {
  const names = [];
  walk(program(), [on(Read, ({ name }) => names.push(name))]);
  expect(names).toEqual(["y", "x"]);
});
