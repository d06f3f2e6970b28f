/** Optional peer dependencies, which are found at once and loaded when first used. */
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { AlphacopyError } from "../engine/errors.js";

/**
 * The working folder is asked too, for a command that is installed globally. package.json takes any
 * version, or npm would refuse to install us beside an older one that the project has for other ends.
 */
export function peer<T>(name: string, oldest: string, entry: string): () => T {
  for (const from of [import.meta.url, resolve("_")]) {
    const require = createRequire(from);
    try {
      const path = require.resolve(name);
      const { version } = require(`${name}/package.json`) as { version: string };
      if (version.localeCompare(oldest, "en", { numeric: true }) < 0) {
        throw new AlphacopyError(
          "invalid-option",
          `${entry} needs ${name} ${oldest} or later, and found ${version}.`,
        );
      }
      let loaded: T | undefined;
      return () => (loaded ??= require(path) as T);
    } catch (error) {
      if ((error as { code?: string }).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  const message = `${entry} needs the package ${name}. Install it with "npm install -D ${name}".`;
  throw new AlphacopyError("invalid-option", message);
}
