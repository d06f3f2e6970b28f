import { expect, test } from "vitest";
import { project } from "../support/command.js";

/** Overlooks a parameter's decorators while the input is read, as a faulty shortcut would. */
const SHORTCUT = `let programs = 0;
export default { name: "shortcut", handlers: {
  Program(node, scope) { programs++; scope.next(); },
  Identifier(node, scope) { if (programs === 1 && node.decorators) scope.ignore("decorators"); scope.next(); },
} };`;

test.each(["--write", "--out-dir out", "--diff", ""])(
  "a name that the rename overlooked is caught with %j",
  (output) => {
    const files = {
      "a.ts": 'import { Req } from "web";\nclass C { get(@Req() req) {} }\n',
      "shortcut.mjs": SHORTCUT,
    };
    const { run, all } = project(files);
    expect(run(`a.ts -p p_ --plugin shortcut.mjs ${output}`)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/a\.ts:2:16: The check .* "Req" is not accounted for/),
    });
    expect(all()).toEqual(files);
    expect(run(`a.ts -p p_ ${output}`).status).toBe(0);
  },
);

test("a reshape that writes an old name is caught", () => {
  const stale = `export default { name: "stale", handlers: { DebuggerStatement(node, scope) {
    scope.reshape({ tree() {}, text: (node, editor) => editor.replace(node.start, node.end, "a;") });
  } } };`;
  const { run } = project({ "a.js": "let a; debugger;", "stale.mjs": stale });
  expect(run("a.js -p p_ --plugin stale.mjs").stderr).toContain('"a" is not accounted for');
});
