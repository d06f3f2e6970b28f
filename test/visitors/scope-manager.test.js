import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixtures } from "../support/fixtures.js";
import { packageFile, sourcesIn } from "../support/packages.js";
import { compareScopes } from "../support/scope-manager.js";

const declarersOf = ({ variable, parents }) =>
  variable.occurrences.filter(({ declares }) => declares).map(({ node }) => parents.get(node));
const isInside = ({ ancestors }, kind) => ancestors.some(({ type }) => type === kind);

/** Where we differ on purpose, and why. */
const DELIBERATE = {
  "`this` and the `const` of `as const` are keywords": ({ how, node }) =>
    how === "only theirs" && ["this", "const"].includes(node.name),

  "`<a:b>` names an element of the host": (difference) =>
    difference.how === "only theirs" && isInside(difference, "JSXNamespacedName"),

  "they give `arguments` and quoted enum members no identifier, so these look free": ({
    how,
    variable,
  }) => how === "declared" && variable.kind === "implicit",

  "a sloppy function in a block is seen outside it too, or must share the name that stops it": (
    difference,
  ) =>
    ["join", "declared"].includes(difference.how) &&
    declarersOf(difference).some((declarer) => {
      const holder = difference.parents.get(declarer);
      const isBody =
        holder.type === "Program" || /Function/.test(difference.parents.get(holder).type);
      return declarer.type === "FunctionDeclaration" && !isBody;
    }),

  "in `catch (e) { var e = 1 }` one name declares the var and assigns the parameter": (
    difference,
  ) =>
    difference.how === "join" &&
    ["CatchClause", "VariableDeclarator"].every((kind) =>
      declarersOf(difference).some(({ type }) => type === kind),
    ),

  "the blocks of one enum or namespace see each other's members": (difference) =>
    difference.how === "join" &&
    ["property", "ambient"].includes(difference.variable.keep) &&
    (isInside(difference, "TSEnumDeclaration") || isInside(difference, "TSModuleDeclaration")),

  "`namespace A.B` declares `A`": ({ how, ancestors }) =>
    how === "only ours" &&
    ancestors[0].type === "TSQualifiedName" &&
    ancestors[1].type === "TSModuleDeclaration",

  "a namespace of types hides no value": ({ how, where }) =>
    how === "join" && where.startsWith("namespace-of-types-hides-no-value.ts"),

  "merged declarations must spell their type parameters alike": ({ how, where }) =>
    how === "join" && where.startsWith("merged-type-parameters.ts"),

  "TypeScript shows an inferred type to the true branch only": ({ how, where }) =>
    how === "join" && where.startsWith("infer-scopes.ts"),

  "they look up the type in `[a as T] = …` as a value": ({ how, ancestors }) =>
    how === "join" &&
    ancestors[1].type === "TSAsExpression" &&
    ancestors[2].type === "ArrayPattern",

  "the name in an index signature hides another from `typeof`": ({ how, where }) =>
    how === "part" && where.startsWith("index-signature-hides-a-name.ts"),

  "running code never sees an `import type`": ({ how, where }) =>
    how === "part" && where.startsWith("type-import-hides-no-global-value.ts"),
};

function compareAll(files) {
  const used = new Set();
  const unexplained = [];
  let total = 0;
  for (const { input, filename } of files) {
    const { compared, differences } = compareScopes(input, filename);
    total += compared;
    for (const difference of differences) {
      const reason = Object.keys(DELIBERATE).find((each) => DELIBERATE[each](difference));
      if (reason) used.add(reason);
      else unexplained.push(difference.where);
    }
  }
  return { total, used, unexplained };
}

test("the fixtures differ for the stated reasons only, and each reason is needed", () => {
  const { used, unexplained } = compareAll(
    fixtures.filter(({ input }) => !input.includes("@flow")),
  );
  expect(unexplained).toEqual([]);
  expect([...used].sort()).toEqual(Object.keys(DELIBERATE).sort());
});

test("lodash, jQuery, three and rxjs differ for the stated reasons only", () => {
  const bundles = ["lodash/lodash.js", "jquery/dist/jquery.js", "three/build/three.core.js"];
  const files = [...bundles.map(packageFile), ...sourcesIn(packageFile("rxjs/src"))];
  const { total, unexplained } = compareAll(
    files.map((filename) => ({ filename, input: readFileSync(filename, "utf8") })),
  );
  expect(unexplained).toEqual([]);
  expect(total).toBeGreaterThan(60_000);
});
