// These import the source, as the built command knows only the platform that it runs on.
import { win32 } from "node:path";
import { expect, test } from "vitest";
import { readIgnores } from "../../src/project/find/given-ignores.ts";
import { readGlob } from "../../src/project/find/globs.ts";
import { commonFolder, wayFrom } from "../../src/project/paths.ts";

test.each([
  ["C:/*.js", "C:/"],
  ["C:\\*.js", "C:/"],
  ["C:*.js", "C:"],
  ["C:\\Program Files (x86)\\app\\*.js", "C:/Program Files (x86)/app/"],
  ["\\\\server\\share\\*.js", "//server/share/"],
  ["..\\lib\\*.js", "../lib/"],
])("the glob %s starts in %s", (pattern, base) => {
  const glob = readGlob(pattern, win32);
  expect([glob.base, glob.matches("a.js"), glob.matches("a.ts")]).toEqual([base, true, false]);
});

test.each([
  ["src\\gen", "C:\\app\\src\\gen\\a.js"],
  [".\\src\\gen\\", "C:\\app\\src\\gen\\a.js"],
  ["c:\\app\\src\\gen", "C:\\app\\src\\gen\\a.js"],
  ["..\\lib\\*.js", "C:\\lib\\a.js"],
  ["D:\\app\\src", "D:\\app\\src\\a.js"],
])("--ignore %s skips %s", (pattern, path) => {
  const ignores = readIgnores([pattern], "C:\\app", win32);
  const isSkipped = (file) => ignores(file, false, win32.dirname(file));
  expect([path, "C:\\app\\src\\a.js"].map(isSkipped)).toEqual([true, false]);
});

test.each([
  [
    ["C:\\app\\x\\a.js", "c:\\app\\y\\a.js"],
    ["x\\a.js", "y\\a.js"],
  ],
  [
    ["C:\\x\\a.js", "D:\\x\\a.js", "\\\\server\\share\\a.js"],
    ["C\\x\\a.js", "D\\x\\a.js", "server\\share\\a.js"],
  ],
])("in --out-dir, %j become %j", (files, expected) => {
  const base = commonFolder(files.map(win32.dirname), win32);
  expect(files.map((file) => wayFrom(base, file, win32))).toEqual(expected);
});
