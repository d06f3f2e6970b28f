import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/command.js";

const text = (prefix) =>
  `#!/usr/bin/env node\r\nlet ${prefix}café = "é ÿ";\r// \\u0061\n${prefix}café, \\u0062`;
const utf16 = (string) => Buffer.from(string, "utf16le");

const ENCODERS = {
  "UTF-8": (string) => Buffer.from(string),
  "UTF-8 with a mark": (string) => Buffer.from(`\uFEFF${string}`),
  "UTF-16LE": (string) => utf16(`\uFEFF${string}`),
  "UTF-16BE": (string) => utf16(`\uFEFF${string}`).swap16(),
  "UTF-16LE without a mark": utf16,
  "UTF-16BE without a mark": (string) => utf16(string).swap16(),
  "Latin-1": (string) => Buffer.from(string, "latin1"),
};

test.each(Object.keys(ENCODERS))(
  "%s: only the names change, in a file and on standard output",
  (name) => {
    const encode = ENCODERS[name];
    const { run, path } = project({
      "a.js": encode(text("")),
      "map.json": encode('{ "café": "p_café" }\r\n'),
    });
    expect(run("- -p p_", { input: encode(text("")) }).bytes).toEqual(encode(text("p_")));
    const { stderr } = run("a.js --map map.json --write");
    expect(readFileSync(path("a.js"))).toEqual(encode(text("p_")));
    expect(stderr.includes("ambiguous")).toBe(name === "Latin-1");
  },
);

test("every byte of Windows-1252 survives, and its letters may be in names", () => {
  const high = String.fromCharCode(...Array.from({ length: 128 }, (_, index) => 128 + index));
  const bytes = (prefix) => Buffer.from(`let ${prefix}\x9Cuf; // ${high}`, "latin1");
  const { bytes: output, stderr } = project().run("- -p p_", { input: bytes("") });
  expect(output).toEqual(bytes("p_"));
  expect(stderr).toContain("line 1 is not UTF-8, and the encoding is ambiguous");
  expect(project().run("- -p p_ -q --encoding windows-1252", { input: bytes("") }).stderr).toBe("");
});

test.each([
  ["-p π", Buffer.from("let é;", "latin1"), 'has "π", which windows-1252 cannot hold'],
  ["-p p_ --encoding utf-8", Buffer.from("\nlet é;", "latin1"), "Line 2 is not valid UTF-8"],
  ["-p p_", Buffer.from("fffe6100ff", "hex"), "half a character"],
  ["-p p_", Buffer.from("fffe000061000000", "hex"), "UTF-32"],
])("%s refuses what it cannot read or write (%#)", (args, input, message) => {
  expect(project().run(`- ${args}`, { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

const raw = (string) => Buffer.from(string, "latin1");

/** Each has bytes that read as a backslash or a backtick. */
test.each([
  ["Shift_JIS", "var @n = 1; var @s = `\x95\\${@n}`;"],
  ["sjis", 'var @n = "\x95\\", @m = @n; // "'],
  ["ms932", 'var @n = "\x95\\";'],
  ["gbk", "var @n; `\x81` + n + \x81``;"],
  ["big5", "var @n; `\xB3\\${@n}`;"],
  ["iso-2022-jp", "var @n; `\x1B$BI\\\x1B(B${@n}\x1B$B!`\x1B(B+n+\x1B$B!`\x1B(B`;"],
  ["cp866", "var @n, @\xA0n;"],
])("%s is renamed with its label, and refused without: %j", (label, pattern) => {
  const [before, after] = ["", "p_"].map((prefix) => raw(pattern.replaceAll("@", prefix)));
  const { run, path } = project({ "a.js": before });
  const { stdout, stderr } = run("a.js -p p_ --write --json");
  expect(JSON.parse(stdout).errors).toMatchObject([{ code: "encoding" }]);
  expect(stderr).toContain("--encoding");
  expect(readFileSync(path("a.js"))).toEqual(before);
  expect(run(`a.js -p p_ --write -q --encoding ${label}`).stderr).toBe("");
  expect(readFileSync(path("a.js"))).toEqual(after);
});

test.each([
  ["a comment in Shift-JIS", "var @n; // \x95\\\n@n;"],
  ["Latin-1 before an escape or a backtick", 'var @n = "\xE9\\n\xA0" + `\xE9`; @n;'],
])("the guess does not matter for %s", (_, pattern) => {
  const [input, output] = ["", "p_"].map((prefix) => raw(pattern.replaceAll("@", prefix)));
  expect(project().run("- -p p_", { input }).bytes).toEqual(output);
});

test.each([
  ["shift_jis", "\x81\xE0\x87\x90\xED\x40\xFA\x5C", "表", "\x95\\"],
  ["euc-jp", "\x8F\xB0\xA1", "表", "\xC9\xBD"],
  ["big5", "\x88\x62\x87\x45", "表", "\xAA\xED"],
  ["gb18030", "\x80\x94\x39\xFC\x36", "表", "\xB1\xED"],
  ["iso-2022-jp", "\x1B$@I=\x1B(B", "表", "\x1B$BI=\x1B(B"],
  ["euc-kr", "\x81\x41", "가", "\xB0\xA1"],
  ["koi8-r", "\xC1", "я", "\xD1"],
  ["iso-8859-16", "\xA4", "ș", "\xBA"],
])(
  "%s keeps its rare spellings, and takes new names from a UTF-8 map",
  (label, rare, name, spelled) => {
    const code = (variable) => raw(`"${rare}"; let ${variable}; // ${rare}`);
    const { run } = project({ "a.js": code("a"), "map.json": `{ "a": "${name}" }` });
    expect(run(`a.js --map map.json --encoding ${label}`).bytes).toEqual(code(spelled));
  },
);

test.each([
  ["-p é", "let a; // \x95\\", 1, '"é", whose bytes depend on the encoding'],
  ["-p é --encoding sjis", "let a;", 1, '"é", which shift_jis cannot hold'],
  ["-p œ --encoding latin1", "let a;", 1, '"œ", which latin1 cannot hold'],
  ["--substitute a='¥' --encoding sjis", "a;", 1, "cannot be written faithfully"],
  ["-p p_ --encoding sjis", "\n\n// \x95\n", 1, "Line 3 is not valid shift_jis"],
  ["-p p_ --encoding ebcdic", "", 2, 'not "ebcdic"'],
  ["-p p_ --encoding iso-2022-kr", "", 2, 'not "iso-2022-kr"'],
])("%s refuses %j", (args, input, status, message) => {
  expect(project().run(`- ${args}`, { input: raw(input) })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
