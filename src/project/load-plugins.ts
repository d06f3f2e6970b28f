import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { AdvisedError, messageOf } from "../engine/errors.js";
import { createPlugin } from "../engine/language.js";
import { isLayer, type Plugin } from "../engine/scopes/grammar.js";
import { bareJavaScript, type Dialect } from "../javascript/syntax.js";

export interface Handlers extends Dialect {
  readonly plugins: readonly Plugin[];
}

/**
 * The default export of each module is a plugin, the argument for `definePlugin`, or a list of
 * these.
 */
export async function loadPlugins(specifiers: readonly string[]): Promise<Handlers> {
  if (specifiers.length === 0) return { ...bareJavaScript, plugins: [] };
  const plugins: Plugin[] = [];
  for (const specifier of specifiers) {
    try {
      const path = existsSync(specifier)
        ? resolve(specifier)
        : createRequire(resolve("_")).resolve(specifier);
      const loaded = (await import(pathToFileURL(path).href)) as { default?: unknown };
      if (loaded.default === undefined) throw new Error("It has no default export.");
      for (const each of [loaded.default].flat()) {
        plugins.push(isLayer(each) ? each : createPlugin(each as object));
      }
    } catch (error) {
      const cause = messageOf(error).split("\n")[0];
      throw new AdvisedError("invalid-option", [{ option: "plugin" }, ` ${specifier}: ${cause}`]);
    }
  }
  const { javascript } = await import("../api/language.js");
  return { grammar: javascript, plugins };
}
