import { readFileSync } from "node:fs";
import { renameFiles } from "alphacopy/project";
import { describe, expect, onTestFinished, test } from "vitest";
import { project } from "../support/command.js";
import { compile, readSources } from "../support/compiler.js";
import { describeKept } from "../support/fixtures.js";

const filesIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^-- (\S+)\n((?:(?!-- ).*\n)*)/gm)].map(([, name, code]) => [name, code]),
  );

/** The format is described in fixtures/README.md. */
const cases = readFileSync(new URL("../../fixtures/projects.cases", import.meta.url), "utf8")
  .split(/\n(?==== )/)
  .map((text) => {
    const [, title, json, before, outcome, after] =
      /^=== (.*?) (\{.*)\n([^]*?)^---(.*)\n([^]*)/m.exec(text);
    const detail = (word) => new RegExp(` ${word} (.*?)(?= warned|$)`).exec(outcome)?.[1] ?? "";
    const { inputs = ".", ...options } = { exports: "rename", ...JSON.parse(json) };
    return {
      title,
      inputs,
      options,
      before: filesIn(before),
      after,
      error: detail("error"),
      kept: detail("kept"),
      warned: detail("warned"),
    };
  });

function enter(files) {
  const [folder, home] = [project(files), process.cwd()];
  process.chdir(folder.path());
  onTestFinished(() => process.chdir(home));
  return folder;
}

describe.each(cases)("$title", ({ inputs, options, before, after, error, kept, warned }) => {
  if (error) {
    test("is refused", async () => {
      const { path } = enter(before);
      const { code, message } = await renameFiles(inputs, options).catch((thrown) => thrown);
      expect(code).toBe(error);
      expect(message.replace(`${path()}/`, "")).toContain(after.trim());
    });
    return;
  }

  test("is written as a person would, and the compiler finds what it found", async () => {
    const { all, path } = enter(before);
    const typed = Object.keys(before)
      .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
      .map(path);
    const diagnose = () =>
      compile(readSources(typed), {
        noUnusedLocals: false,
        checkJs: true,
        lib: ["lib.es2022.d.ts"],
      }).diagnostics;
    const expected = diagnose();

    const { files, warnings, write } = await renameFiles(inputs, options);
    expect(all()).toEqual(before);
    await write();
    expect(all()).toEqual({ ...before, ...filesIn(after) });
    expect(describeKept(files.flatMap((file) => file.kept))).toBe(kept);
    expect(
      [...files.flatMap((file) => file.warnings), ...warnings].map(({ code }) => code).join(" "),
    ).toBe(warned);
    expect(diagnose()).toEqual(expected);
  });

  test.runIf(options.rename)("gives the same when no file is passed over unparsed", async () => {
    enter(before);
    // An empty list of names to avoid changes nothing, but a run with one parses every file.
    const [quick, plain] = [
      await renameFiles(inputs, options),
      await renameFiles(inputs, { ...options, avoid: [] }),
    ];
    expect(quick.files).toEqual(plain.files);
  });
});
