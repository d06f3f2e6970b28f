// Git is the judge of which files are ignored.
import { existsSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { project } from "../support/command.js";

const empty = (names) => Object.fromEntries(names.map((name) => [name, ""]));
const COMMIT = "git -c user.name=a -c user.email=a@example.com commit -qm a";

/** The repository is the folder `r`, beside a home folder of its own. */
function repository(files, setUp = "true") {
  const folder = project({
    "r/.keep": "",
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`r/${name}`, text])),
  });
  const env = { HOME: folder.path(), XDG_CONFIG_HOME: "", GIT_CONFIG_NOSYSTEM: "1" };
  const shell = (line) => folder.shell(`cd r && ${line}`, env);
  expect(shell(`git init -q && ${setUp}`).status).toBe(0);
  const report = (line) => JSON.parse(shell(`${line} -p p_ --json`).stdout);
  return {
    ...folder,
    report,
    ours: (line = "$A .") =>
      report(line)
        .files.map(({ file }) => file)
        .sort(),
    gits: (at = ".") =>
      shell(`git -C ${at} ls-files -z --cached --others --exclude-standard`)
        .stdout.split("\0")
        .filter((name) => /\.js$/i.test(name))
        .sort(),
  };
}

const FILES = empty(["a.js", "B.js", "build/a.js", "build/b.js", "pkg/a.js", "pkg/build/a.js"]);

test.each([
  ["a nested negation", "echo build/ > .gitignore; echo '!build/' > pkg/.gitignore"],
  ["a negation in an ignored folder", "echo build/ > .gitignore; echo '!a.js' > build/.gitignore"],
  ["info/exclude", "echo a.js > .git/info/exclude; echo '!a.js' > pkg/.gitignore"],
  [
    "core.excludesFile",
    "git config core.excludesFile '~/mine'; echo '*.js' > ~/mine; echo '!a.js' > .git/info/exclude",
  ],
  ["the personal ignore file", "mkdir -p ~/.config/git; echo build > ~/.config/git/ignore"],
  ["core.ignoreCase", "git config core.ignoreCase true; printf 'b.js\\nBUILD' > .gitignore"],
  ["tracked files", "printf 'build\\na.js' > .gitignore; git add -f a.js build/b.js"],
  ["a linked .gitignore", "echo a.js > list; ln -s ../list pkg/.gitignore; echo B.js > .gitignore"],
  ["a byte-order mark", "printf '\\xEF\\xBB\\xBFa.js\\r\\n' > .gitignore"],
])("%s", (_, setUp) => {
  const { ours, gits } = repository(FILES, setUp);
  expect(gits().length).toBeLessThan(Object.keys(FILES).length);
  expect(ours()).toEqual(gits());
  expect(ours("cd pkg; $A .")).toEqual(gits("pkg"));
});

test("a worktree has its own index, and shares info/exclude", () => {
  const setUp = `git add . && ${COMMIT} && git worktree add -q ../w && echo '*.js' > .git/info/exclude`;
  const { ours, gits } = repository(
    FILES,
    `${setUp} && cd ../w && touch c.js d.js && git add -f c.js`,
  );
  expect(ours("cd ../w; $A .")).toEqual(gits("../w"));
});

test("submodules and nested repositories have their own rules", () => {
  const { ours, gits } = repository(
    {
      ...empty(["a.js", "c.js", "sub/a.js", "sub/b.js", "in/a.js", "in/b.js", "gone/c.js"]),
      ".gitignore": "a.js\nsub\ngone",
    },
    `for each in sub in gone; do git init -q $each; echo b.js > $each/.git/info/exclude; done;
     (cd sub && git add . && ${COMMIT}) && git submodule -q add -f ./sub sub && git submodule -q absorbgitdirs`,
  );
  const inner = ["in", "sub"].flatMap((name) => gits(name).map((file) => `${name}/${file}`));
  expect(ours()).toEqual([...gits(), ...inner]);
  expect(inner).toEqual(["in/a.js", "sub/a.js"]);
});

test.each(["out", "/out/", "out/**", "*"])(
  "a named folder that %s ignores is read, with the other patterns",
  (line) => {
    const files = empty(["out/lib/a.js", "out/lib/a.gen.js", "out/lib/tmp/b.js", "out/lib/x/c.js"]);
    const { ours } = repository({ ...files, ".gitignore": `${line}\n*.gen.js\ntmp/` });
    expect(ours("$A out/lib")).toEqual(["out/lib/a.js", "out/lib/x/c.js"]);
  },
);

test("without Git, the ignore files count, and a warning says what does not", () => {
  const { report } = repository(
    FILES,
    "git add a.js; echo a.js > .gitignore; echo build > .git/info/exclude",
  );
  expect(report("PATH=/nowhere $A .")).toMatchObject({
    files: [{ file: "B.js" }],
    warnings: [{ code: "git-unavailable" }],
  });
});

test("a repository's configuration runs no program", () => {
  const { ours, gits, path } = repository(
    { ...FILES, ".gitignore": "a.js", git: "#!/bin/sh\ntouch ~/ran" },
    "git add -f a.js; chmod +x git; git config core.fsmonitor $PWD/git",
  );
  expect(ours("PATH=.:$PATH $A .")).toContain("a.js");
  expect(existsSync(path("ran"))).toBe(false);
  gits();
  expect(existsSync(path("ran"))).toBe(true);
});

const joined = (part, maxLength) =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join("/"));
const FOLDERS = ["a", "b", "A", "a b", "[a]", "é", "..."];
const NAMES = ["a.js", "b.js", "B.js", "ab.js", "é.js", "#a.js", "!a.js", "1.js"];
const WILDCARDS =
  String.raw`* ** *** ? ?? *.js ?.js ??.js a* *b* a**.js [ab] [!a] [^a].js [a-c].js [A-Z].js
  [[:digit:]].js [a \[a] \#a.js \!a.js a\.js \a`.split(/\s+/);
const folders = fc.oneof(
  fc.constant(""),
  joined(fc.constantFrom(...FOLDERS), 3).map((way) => `${way}/`),
);
const lines = fc
  .array(
    fc
      .tuple(
        fc.constantFrom("", "", "", "!", "!", "/", "!/", "**/"),
        joined(fc.constantFrom(...FOLDERS, ...NAMES, ...WILDCARDS), 2),
        fc.constantFrom("", "", "", "/", "/**", " ", "\r"),
      )
      .map((parts) => parts.join("")),
    { maxLength: 8 },
  )
  .map((each) => each.join("\n"));
const trees = fc.record({
  files: fc.array(fc.tuple(folders, fc.constantFrom(...NAMES)), { minLength: 40, maxLength: 60 }),
  ignores: fc.array(fc.tuple(folders, lines), { minLength: 3, maxLength: 6 }),
});

test.each([false, true])("generated trees and patterns, with core.ignoreCase %s", (ignoreCase) => {
  const { SEED = 1, RUNS = 100 } = process.env;
  const all = {};
  fc.sample(trees, { seed: Number(SEED), numRuns: Number(RUNS) }).forEach(
    ({ files, ignores }, index) => {
      for (const [folder, name] of files) all[`${index}/${folder}${name}`] = "";
      for (const [folder, text] of ignores) all[`${index}/${folder}.gitignore`] = text;
    },
  );
  const { ours, gits } = repository(
    all,
    `git add -f '*/b/*1.js'; git config core.ignoreCase ${ignoreCase}`,
  );
  const [found, expected] = [new Set(ours()), new Set(gits())];
  const sources = Object.keys(all).filter((name) => name.endsWith(".js"));
  expect(sources.filter((name) => found.has(name) !== expected.has(name))).toEqual([]);
  expect(expected.size).toBeLessThan(sources.length * 0.9);
});
