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
