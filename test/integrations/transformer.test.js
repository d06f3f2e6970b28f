import { copy, defineLanguage } from "alphacopy";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const SOURCE = `import { base } from "./base";
export let calls = 0;
enum Step { One = 1 }
/** Adds up. */
export function sum(list: number[], [first] = list) {
  let total = base + Step.One + 0x10;
  for (const each of list) switch (each) { case 1: calls++; default: total += each; }
  class Box { constructor(public size = first) {} }
  return \`\${total} \${new Box().size}\`;
}
`;
const OPTIONS = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2015,
  noLib: true,
  types: [],
};

/** The compiler's three ways to run a transformer. Each gives the emitted code. */
const runners = {
  "a checked program"(before) {
    const host = ts.createCompilerHost(OPTIONS);
    host.getSourceFile = (name, version) => ts.createSourceFile(name, SOURCE, version);
    let code;
    const write = (_, text) => (code = text);
    ts.createProgram(["a.ts"], OPTIONS, host).emit(undefined, write, undefined, false, { before });
    return code;
  },
  transpileModule: (before) =>
    ts.transpileModule(SOURCE, { compilerOptions: OPTIONS, transformers: { before } }).outputText,
  transform(before) {
    const file = ts.createSourceFile("a.ts", SOURCE, ts.ScriptTarget.ESNext, true);
    return ts.createPrinter().printFile(ts.transform(file, before).transformed[0]);
  },
};

const replacing = (replace) => () => (file) =>
  ts.factory.updateSourceFile(file, replace([...file.statements]));

const listed = defineLanguage({
  name: "TypeScript",
  kind: "kind",
  shared: [
    "symbol",
    "localSymbol",
    "nextContainer",
    "flowNode",
    "endFlowNode",
    "returnFlowNode",
    "fallthroughFlowNode",
  ],
});

describe.each(Object.keys(runners))("in %s", (name) => {
  const emit = runners[name];

  test.each([
    ["no language", undefined],
    ["a language that lists the shared fields", listed],
  ])("a function that is copied with %s is emitted as its original", (_, language) => {
    const copyLast = (statements) => {
      const original = statements.pop();
      const result = copy(original, { language });
      expect(result.body.statements[0]).not.toBe(original.body.statements[0]);
      expect(result.body.parent).toBe(result);
      return [...statements, result];
    };
    expect(emit([replacing(copyLast)])).toBe(emit([]));
  });

  test("a list of statements, or the whole file, is emitted as its original", () => {
    expect(emit([replacing((statements) => copy(statements))])).toBe(emit([]));
    expect(emit([() => (file) => copy(file)])).toBe(emit([]));
  });

  test("a copy can be changed and put beside its original", () => {
    const comment = (node, text) =>
      ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, text);
    const duplicate = (statements) => {
      const result = comment(copy(comment(statements.at(-1), "both")), "only the copy");
      result.name = ts.factory.createIdentifier("sumAgain");
      return [...statements, result];
    };
    const marks = emit([replacing(duplicate)]).match(/function sum\w*|both|only the copy/g);
    expect(marks).toEqual(["both", "function sum", "both", "only the copy", "function sumAgain"]);
  });
});

test("a node that an earlier transformer rebuilt is copied with its old children", () => {
  const rebuild = (statements) => {
    const old = statements.pop();
    const name = ts.factory.createIdentifier("total");
    const parts = [old.modifiers, undefined, name, undefined, old.parameters, undefined, old.body];
    return [...statements, ts.factory.updateFunctionDeclaration(old, ...parts)];
  };
  const emit = (...steps) => runners.transpileModule(steps.map(replacing));
  expect(emit(rebuild, (statements) => statements.with(-1, copy(statements.at(-1))))).toBe(
    emit(rebuild),
  );
});
