import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../engine/errors.js";
import { createPlugin, type Grammar, type Plugin, PLUGINS } from "../engine/language.js";
import { bareJavaScript } from "../javascript/rename-source.js";
import { UsageError } from "./failures.js";

export interface Handlers {
  readonly grammar: Grammar;
  readonly plugins: readonly Plugin[];
}

/**
 * The default export of each module is a plugin, the argument for `definePlugin`, or a list of
 * these.
 */
export async function loadPlugins(specifiers: readonly string[]): Promise<Handlers> {
  if (specifiers.length === 0) return { grammar: bareJavaScript, plugins: [] };
  const plugins: Plugin[] = [];
  for (const specifier of specifiers) {
    try {
      const path = existsSync(specifier)
        ? resolve(specifier)
        : createRequire(resolve("_")).resolve(specifier);
      const loaded = (await import(pathToFileURL(path).href)) as { default?: unknown };
      if (loaded.default === undefined) throw new Error("It has no default export.");
      for (const each of [loaded.default].flat()) {
        plugins.push(PLUGINS[1]([each]) ? (each as Plugin) : createPlugin(each as never));
      }
    } catch (error) {
      throw new UsageError(`--plugin ${specifier}: ${messageOf(error).split("\n")[0]}`);
    }
  }
  const { javascript } = await import("../api/language.js");
  return { grammar: javascript, plugins };
}
