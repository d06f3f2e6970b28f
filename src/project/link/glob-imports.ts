import { dirname, join, relative } from "node:path";
import picomatch from "picomatch";
import { isInside, toSlashes } from "../paths.js";
import type { Module } from "./modules.js";
import { isRelative } from "./resolver.js";

/** A pattern that is not relative starts at an alias or a root that we do not know. */
export function modulesMatching(
  pattern: string,
  from: Module,
  modules: readonly Module[],
): Module[] {
  const { base, glob } = picomatch.scan(pattern);
  const folder = join(dirname(from.path), base);
  const matches = isRelative(pattern)
    ? picomatch(glob || "**", { dot: true })
    : picomatch(`**/${pattern.replace(/^[^/]*\//, "")}`, { dot: true });
  return modules.filter(({ path }) =>
    isRelative(pattern)
      ? isInside(path, folder) && (path === folder || matches(toSlashes(relative(folder, path))))
      : matches(toSlashes(path)),
  );
}
