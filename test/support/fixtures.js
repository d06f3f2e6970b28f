import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../fixtures/", import.meta.url);
const CASE = /^=== (\S+)(?: (.*))?\n([^]*?)^---(?: (error|kept) (.*))?$/m;

/** A `rename` that numbers the variables of each name: a1, a2, b1. */
export function distinctNames() {
  const counts = new Map();
  return ({ name }) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${name}${/\d$/.test(name) ? "_" : ""}${counts.get(name)}`;
  };
}

function readOptions(json) {
  const options = json ? JSON.parse(json) : { prefix: "p_" };
  return options.rename === "distinct" ? { ...options, rename: distinctNames() } : options;
}

export function describeKept(kept) {
  return kept.map(({ name, reason }) => `${name}:${reason}`).join(" ");
}

/** The format is described in fixtures/README.md. */
export const fixtures = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".txt"))
  .flatMap((file) =>
    readFileSync(new URL(file, FOLDER), "utf8")
      .split(/\n(?==== )/)
      .map((text) => {
        const [, filename, json, input, tag, detail] = CASE.exec(text);
        return {
          title: `${file.replace(".txt", "")}/${filename}`,
          filename,
          input,
          options: () => readOptions(json),
          output: text.replace(/^[^]*?^---.*\n/m, ""),
          error: tag === "error" ? detail : undefined,
          kept: tag === "kept" ? detail : "",
        };
      }),
  );

/** A fixture's options for a tree, whose substitutes are nodes from the same parser. */
export function treeOptions(fixture, parse) {
  const options = fixture.options();
  const toNode = ([name, code]) => {
    const tree = parse(`async () => [(${code})]`);
    return [name, (tree.program ?? tree).body[0].expression.body.elements[0]];
  };
  const { substitute } = options;
  return substitute
    ? { ...options, substitute: new Map(Object.entries(substitute).map(toNode)) }
    : options;
}
