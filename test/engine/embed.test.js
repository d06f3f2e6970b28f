import { analyze, copyAndRename, definePlugin, parse, print, renameSource } from "alphacopy";
import { expect, test } from "vitest";
import { errorOf } from "../support/trees.js";

/** Reads each `$name` of a string as a name with this role. */
const strings = (role) =>
  definePlugin({
    name: "strings",
    handlers: {
      StringLiteral({ value, start }, scope) {
        const names = [...value.matchAll(/(?<=\$)\w+/g)].map(({ 0: name, index }) => {
          const at = start + 1 + index;
          return { type: "Word", name, start: at, end: at + name.length };
        });
        scope.embed(names);
        scope.reshape({
          tree(node) {
            node.value = value.replace(/(?<=\$)\w+/g, () => names.shift().name);
            delete node.extra;
          },
          text() {},
        });
      },
      Word: (_, scope) => scope.refer("name", role),
    },
  });

function rename(code, role, given) {
  const options = { ...given, plugins: [strings(role)], filename: "a.ts" };
  const result = renameSource(code, options);
  const { node } = copyAndRename(parse(code, { filename: "a.ts" }), options);
  expect(print(node)).toBe(print(parse(result.code, { filename: "a.ts" })));
  return result;
}

test("embedded names follow the variables of their scope, in text and in trees", () => {
  const { code } = rename('let a; (a) => f("$a $b"); f("$a");', undefined, {
    rename: ({ topLevel }) => (topLevel ? "outer" : "inner"),
  });
  expect(code).toBe('let outer; (inner) => f("$inner $b"); f("$outer");');
});

test("a passive name makes no variable, and is not captured", () => {
  const role = { passive: true };
  const { code, renamed } = rename('let a = "$a $p_a";', role, { prefix: "p_", variables: "all" });
  expect(code).toBe('let p_a2 = "$p_a2 $p_a";');
  expect(renamed.map(({ name }) => name)).toEqual(["a"]);
  const { variables } = analyze(parse('let a = "$a $b";'), { plugins: [strings(role)] });
  expect(variables.map(({ name, occurrences }) => [name, occurrences.length])).toEqual([["a", 1]]);
});

test("a fallback counts only where no scope has the name, and no new name takes its reference", () => {
  const role = { spaces: ["type"], fallback: { spaces: ["value"] } };
  const code = 'type A = 1; (A, B) => f("$A $B");';
  expect(rename(code, role, { rename: ({ name, kind }) => `${kind}${name}` }).code).toBe(
    'type typeA = 1; (parameterA, parameterB) => f("$typeA $parameterB");',
  );
  expect(
    rename('type A = 1; (p_A) => f("$p_A");', role, { rename: { A: "p_A" }, onConflict: "number" })
      .code,
  ).toBe('type p_A2 = 1; (p_A) => f("$p_A");');
});

test("`start` sees the same comments in a copy and in a tree that is only analysed", () => {
  const seen = [];
  const start = (scope) =>
    seen.push(
      scope
        .comments()
        .map(({ comments, field, holder }) =>
          [comments[0].value, field, holder.node.type, holder.parent?.node.type].join(),
        )
        .sort(),
    );
  const [statement] = parse("/*a*/ f(/*b*/ 1, () => { /*c*/ });").program.body;
  const plugins = [definePlugin({ name: "comments", start })];
  analyze(statement, { plugins });
  copyAndRename(statement, { prefix: "p_", plugins });
  const expected = [
    "a,leadingComments,ExpressionStatement,",
    "b,leadingComments,NumericLiteral,CallExpression",
    "c,innerComments,BlockStatement,ArrowFunctionExpression",
  ];
  expect(seen).toEqual([expected, expected]);
});

test("a `start` that fails is named", () => {
  const plugins = [definePlugin({ name: "mine", start: (scope) => scope.embed({}) })];
  expect(errorOf(() => analyze(parse("a"), { plugins }))).toMatchObject({
    code: "handler-failed",
    message: 'The "start" of "mine" failed: "embed" takes a list of nodes.',
  });
});
