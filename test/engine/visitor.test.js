import { createVisitor, defineLanguage, on, parse, walk } from "alphacopy";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { errorOf, id } from "../support/trees.js";

const expression = (code) => parse(code).program.body[0].expression;
const step =
  (name) =>
  (_, { next }) =>
    `${name} ${next()}`;
const fallback = () => "fallback";

class Top {}
class Sub extends Top {}
class Leaf extends Sub {}

describe("createVisitor", () => {
  test("passes state down and results up", () => {
    const evaluate = createVisitor({
      Identifier: (node, { state }) => state[node.name],
      BinaryExpression: (node, { visit }) => visit(node.left) + visit(node.right),
      UnaryExpression: (node, { visit }) => visit(node.argument, { a: 100 }),
    });
    expect(evaluate(expression("a + a + !a"), { a: 1 })).toBe(102);
  });

  test.each([1, -1])("goes from the kind through ever wider aliases, in order %i", (order) => {
    const entries = ["Standardized", "Expression", "BinaryExpression", "Binary"].map((key) =>
      on(key, step(key)),
    );
    const visit = createVisitor(
      order > 0 ? entries : entries.toReversed().map(({ key, handler }) => ({ [key]: handler })),
      { fallback },
    );
    expect(errorOf(() => visit(expression("a + b"))).code).toBe("ambiguous-handler");
    const nested = createVisitor(
      entries.slice(1).sort(() => order),
      { fallback },
    );
    expect(nested(expression("a + b"))).toBe("BinaryExpression Binary Expression fallback");
    expect(nested({ type: "Literal", value: 1 })).toBe("Expression fallback");
  });

  test("takes the nearest class", () => {
    const visit = createVisitor([on(Top, step("Top")), on(Sub, step("Sub"))], { fallback });
    expect([new Top(), new Sub(), new Leaf()].map((node) => visit(node))).toEqual([
      "Top fallback",
      "Sub Top fallback",
      "Sub Top fallback",
    ]);
  });

  test("an exact kind goes before a superclass", () => {
    const visit = createVisitor([on(Top, step("Top")), on("Thing", step("Thing"))], { fallback });
    expect(visit(Object.assign(new Sub(), { type: "Thing" }))).toBe("Thing Top fallback");
  });

  test("two matches of which neither is narrower are an error that names both", () => {
    const handlers = { Function: fallback, Expression: fallback };
    expect(errorOf(() => createVisitor(handlers)(expression("() => {}")))).toMatchObject({
      code: "ambiguous-handler",
      message: expect.stringMatching(/^1:1: .*Expression and Function.*ArrowFunctionExpression/),
    });
    expect(
      createVisitor({ ...handlers, ArrowFunctionExpression: () => 1 })(expression("() => {}")),
    ).toBe(1);
    expect(errorOf(() => createVisitor([on(Top, fallback), on(Top, fallback)])).code).toBe(
      "ambiguous-handler",
    );
  });

  test("no match, no next, no node and no function each have their error", () => {
    const visit = createVisitor([on(Sub, step("Sub"))]);
    expect(errorOf(() => visit(id("a")))).toMatchObject({
      code: "no-handler",
      message: expect.stringContaining("Identifier"),
    });
    expect(errorOf(() => visit(new Top())).message).toContain("class Top");
    expect(errorOf(() => visit(new Sub())).message).toContain("next()");
    for (const value of [null, undefined, 1, "a", {}, []])
      expect(errorOf(() => visit(value)).code).toBe("not-a-node");
    expect(errorOf(() => createVisitor({ Identifier: "a" })).code).toBe("invalid-option");
    expect(errorOf(() => visit({ type: "constructor" })).code).toBe("no-handler");
  });

  test("dispatches on the TypeScript compiler's numeric kinds", () => {
    const { BinaryExpression, NumericLiteral, ExpressionStatement } = ts.SyntaxKind;
    const evaluate = createVisitor(
      [
        { [NumericLiteral]: (node) => Number(node.text) },
        on(BinaryExpression, (node, { visit }) => visit(node.left) * visit(node.right)),
        on(ExpressionStatement, (node, { visit }) => visit(node.expression)),
      ],
      { language: defineLanguage({ name: "TypeScript", kind: "kind" }) },
    );
    expect(evaluate(ts.createSourceFile("a.ts", "2 * 3 * 7", 99).statements[0])).toBe(42);
  });
});

describe("walk", () => {
  test("enters and leaves in order, and can skip", () => {
    const log = [];
    walk(expression("f(a, () => b)"), {
      leave: (node) => log.push(`/${node.type}`),
      Identifier: (node, { field, index }) => log.push(`${node.name} in ${field} ${index}`),
      Function: {
        enter: (_, { skip }) => skip(),
        leave: (_, { parent }) => log.push(`out of ${parent.type}`),
      },
    });
    expect(log).toEqual([
      "f in callee undefined",
      "/Identifier",
      "a in arguments 0",
      "/Identifier",
      "out of CallExpression",
      "/ArrowFunctionExpression",
      "/CallExpression",
    ]);
  });

  test("dispatches as a visitor does, with next and state", () => {
    const state = [];
    const note = (name) => (_, context) => (context.state.push(name), context.next());
    walk(id("a"), { Expression: note("wide"), Identifier: note("exact") }, { state });
    expect(state).toEqual(["exact", "wide"]);
    expect(
      errorOf(() => walk(expression("() => {}"), { Function() {}, Expression() {} })).code,
    ).toBe("ambiguous-handler");
    expect(errorOf(() => walk(id("a"), { Identifier: { exit() {} } })).code).toBe("invalid-option");
  });
});
