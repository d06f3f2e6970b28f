import { alphaEquivalent, copyAndRename, parse, print, renameSource } from "alphacopy";
import { describe, expect, test } from "vitest";
import { execute } from "../support/execute.js";
import { describeKept, distinctNames, fixtures, treeOptions } from "../support/fixtures.js";
import { deepFreeze, errorOf, objectsIn } from "../support/trees.js";

const printed = (tree) => print(tree, { comments: false, compact: true });
const commentsIn = (tree) => parse(print(tree)).comments.map(({ value }) => value);

/** Each comment between the top statements, with the statement whose line it ends, or else the next. */
function commentOwners({ program: { body }, comments }, isListed = () => true) {
  const isBetween = ({ start }) => !body.some((each) => each.start <= start && start < each.end);
  return comments.filter(isBetween).map(({ start, loc, value }) => {
    const previous = body.findLast(({ end }) => end <= start);
    const next = body.find((each) => each.start > start);
    const endsLine =
      previous?.loc.end.line === loc.start.line && next?.loc.start.line !== loc.end.line;
    return [value, body.filter(isListed).indexOf(endsLine ? previous : next)];
  });
}

describe.each(fixtures)("$title", (fixture) => {
  const { filename, input, output, options } = fixture;
  const read = (code) => deepFreeze(parse(code, { filename }));
  /** The input's tree, in which the names in JSDoc are already the output's. */
  const withNewDocs = () => {
    const tree = parse(input, { filename });
    const docsIn = ({ comments }) => comments.filter(({ value }) => /^\*[^]*@/.test(value));
    const expected = docsIn(read(output));
    docsIn(tree).forEach((comment, at) => (comment.value = expected[at].value));
    return tree;
  };
  const asText = () => renameSource(input, { ...options(), filename });
  const asTree = (tree) =>
    copyAndRename(
      tree,
      treeOptions(fixture, (code) => parse(code)),
    );

  if (fixture.error) {
    test("is refused alike as text and as a tree", () => {
      const expected = { code: fixture.error, message: output.trim() };
      expect(errorOf(asText)).toMatchObject(expected);
      expect(errorOf(() => asTree(read(input)))).toMatchObject(expected);
    });
    return;
  }

  test("as text", () => {
    const { code, kept } = asText();
    expect(code).toBe(output);
    expect(describeKept(kept)).toBe(fixture.kept);
  });

  test("as a tree", () => {
    const tree = read(input);
    const { node, renamed, kept } = asTree(tree);
    expect(printed(read(print(node)))).toBe(printed(read(output)));
    const text = asText();
    expect({ renamed, kept }).toEqual({ renamed: text.renamed, kept: text.kept });
    if (/\/[/*]/.test(input)) expect(commentsIn(node)).toEqual(commentsIn(withNewDocs()));
    const originals = objectsIn(tree);
    expect([...objectsIn(node)].filter((object) => originals.has(object))).toEqual([]);
  });

  if (/\/[/*]/.test(input))
    test("leaves each comment with its statement", () => {
      const tree = read(input);
      const { node, originalOf } = asTree(tree);
      const isOld = (_, index) => originalOf(node.program.body[index]) !== undefined;
      const expected = commentOwners(withNewDocs());
      const values = new Set(expected.map(([value]) => value));
      const owners = commentOwners(read(print(node)), isOld);
      expect(owners.filter(([value]) => values.has(value))).toEqual(expected);
    });

  const { keepFunctionNames } = options();
  const namings = {
    "distinct names": () => ({ rename: distinctNames() }),
    "one name for all": () => ({ rename: () => "v", onConflict: "number" }),
  };
  test.each(Object.keys(namings))("means the same with %s", (naming) => {
    const { code } = renameSource(input, { ...namings[naming](), keepFunctionNames, filename });
    expect(alphaEquivalent(read(input), read(code))).toBe(true);
    if (input.includes("console.log"))
      expect(execute(code, filename)).toEqual(execute(input, filename));
  });
});
