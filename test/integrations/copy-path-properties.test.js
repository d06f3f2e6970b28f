import { createRequire } from "node:module";
import { getBindingIdentifiers, isFunction, isLoop, traverseFast } from "@babel/types";
import { definePlugin, parse } from "alphacopy";
import { copyPath } from "alphacopy/babel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isValid } from "../support/programs.js";
import { testimony, witnesses } from "../support/witnesses.js";

const require = createRequire(import.meta.url);
const traverse = require("@babel/traverse").default;
// Not `print`, which would refuse a stray `break` before Node has had its say.
const generate = require("@babel/generator").default;
const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 600) };

function pathsIn(tree, isWanted) {
  const paths = [];
  traverse(tree, { noScope: true, enter: (path) => void (isWanted(path) && paths.push(path)) });
  return paths;
}

function nodesIn(root, isWanted) {
  const nodes = [];
  traverseFast(root, (node) => void (isWanted(node) && nodes.push(node)));
  return nodes;
}

/** The literals that number the witnesses in a node. */
const numbersIn = (root) =>
  nodesIn(root, ({ callee }) => ["value", "variable"].includes(callee?.name)).map(
    (call) => call.arguments[0],
  );

/** Which nodes each kind of jump may end at. */
const TARGETS = {
  BreakStatement: (node) => isLoop(node) || node.type === "SwitchStatement",
  ContinueStatement: isLoop,
  ReturnStatement: isFunction,
  YieldExpression: isFunction,
};

function targetsIn(tree) {
  const targetOf = (path) =>
    path.findParent(({ node }) =>
      path.node.label ? node.label?.name === path.node.label.name : TARGETS[path.type](node),
    ).node;
  const jumps = pathsIn(tree, ({ type }) => type in TARGETS);
  return new Map(jumps.map((path) => [path.node, targetOf(path)]));
}

/** The witnesses of a copy have the numbers of their originals, plus this. */
const COPIED = 10000;

function checkVariables(before, after, source) {
  const inSource = new Set(numbersIn(source).map(({ value }) => value));
  const declared = nodesIn(source, ({ type }) => /Declaration|Function|Catch/.test(type));
  const declares = declared.some((node) => Object.keys(getBindingIdentifiers(node)).length > 0);
  for (const [id, sharers] of before) {
    expect(after.get(id).filter((other) => other < COPIED)).toEqual(sharers);
    if (!inSource.has(id)) continue;
    const found = after.get(id + COPIED);
    const copies = sharers.filter((other) => inSource.has(other)).map((other) => other + COPIED);
    expect(found.filter((other) => other > COPIED)).toEqual(copies);
    if (found.includes(id)) continue;
    // Else the copy has a variable of its own, which only the source may have used before.
    expect({ found, sharers: sharers.length, declares }).toEqual({
      found: copies,
      sharers: copies.length,
      declares: true,
    });
  }
}

function keepsMeanings(options, tally = {}) {
  const count = (outcome) => void (tally[outcome] = (tally[outcome] ?? 0) + 1);
  return fc.property(witnesses.filter(isValid), fc.nat(), fc.nat(), (code, first, second) => {
    const tree = parse(code);
    // A `throw` only serves to enter its `catch`. Anywhere else it would silence the witnesses.
    const isMovable = (path) => path.isStatement() && path.inList && !path.isThrowStatement();
    const statements = pathsIn(tree, isMovable).slice(1);
    const [source, destination] = [first, second].map((at) => statements[at % statements.length]);
    let result;
    try {
      result = copyPath(source, destination, options);
    } catch (error) {
      if (error.code !== "conflict") throw error;
      expect(error.place).toBeDefined();
      return count("refused");
    }
    count(source.parent === destination.parent ? "copied nearby" : "copied elsewhere");

    const { node: copy, originalOf, copyOf } = result;
    const original = structuredClone(source.node);
    for (const number of numbersIn(copy)) {
      Object.assign(number, { value: number.value + COPIED, extra: undefined });
    }
    if (destination.isBlockStatement()) destination.node.body.unshift(copy);
    else destination.container.splice(destination.key, 0, copy);
    const output = generate(tree).code;
    expect(isValid(output), output).toBe(true);

    const [before, after] = [testimony(code), testimony(output)];
    for (const [id, value] of after.values)
      expect(value, output).toBe(before.values.get(id % COPIED));
    checkVariables(before.variables, after.variables, original);
    const targets = targetsIn(tree);
    for (const jump of nodesIn(copy, ({ type }) => type in TARGETS)) {
      const target = targets.get(originalOf(jump));
      expect(targets.get(jump) === (copyOf(target) ?? target), output).toBe(true);
    }
  });
}

test.each([{}, { prefix: "p_" }])("a copy is refused or means the same, with %j", (options) => {
  const tally = {};
  fc.assert(keepsMeanings(options, tally), SETTINGS);
  expect(tally["copied elsewhere"]).toBeGreaterThan(SETTINGS.numRuns / 5);
  expect(tally.refused).toBeLessThan(SETTINGS.numRuns / 2);
});

test.each([
  ["a `this` that is overlooked", { ThisExpression() {} }],
  ["a `with` that is overlooked", { WithStatement() {} }],
  ["jumps that are overlooked", { IfStatement: (_, scope) => scope.ignore("consequent") }],
  ["a catch that declares nothing", { CatchClause: (_, scope) => scope.ignore("param") }],
  [
    "a var that does not hoist",
    { VariableDeclaration: (_, scope) => scope.declare("declarations") },
  ],
  ["a program taken for strict", { Program: (_, scope) => scope.assume({ strict: true }) }],
])("the property catches a planted fault: %s", (name, handlers) => {
  const plugins = [definePlugin({ name, handlers })];
  const result = fc.check(keepsMeanings({ plugins }), {
    ...SETTINGS,
    numRuns: 5000,
    endOnFailure: true,
  });
  expect(result.errorInstance?.name).toBe("AssertionError");
});
