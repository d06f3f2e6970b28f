/** How a file is loaded, where its syntax does not say. */
import { dirname, extname, resolve } from "node:path";
import type { Analysis } from "../../engine/scopes/analysis.js";
import { isInModulePackage } from "./package-type.js";

/**
 * What a file's place says of it. Node goes by the file that a link leads to, and reads one without
 * an extension as it reads `.js`.
 */
export function kindByPlace(
  name: string,
  path = resolve(name),
): "module" | "script" | "strict" | undefined {
  if (/\.[cm][jt]s$/i.test(name) || name === "<stdin>") return undefined;
  const extension = extname(path).toLowerCase();
  if (extension === ".mjs") return "module";
  if (extension === ".cjs") return "script";
  if (!isInModulePackage(dirname(path))) return undefined;
  // TypeScript may still take a file without imports or exports for a script, with its globals.
  return /\.tsx?$/i.test(name) ? "strict" : "module";
}

/** What follows each name in CommonJS. A page may have AMD's `require(["a"])`. */
const COMMON_JS = new Map([
  ["require", /^\s*(\(\s*[^\s[]|\.(resolve|main)\b)/],
  ["module", /^\s*[.[]/],
  ["exports", /^\s*[.[,)=]/],
]);

/** Whether a script runs only in Node. One that asks `typeof module` runs on a page too. */
export function isCommonJs({ found }: Analysis, text: string): boolean {
  if (/^\uFEFF?#!/.test(text)) return true;
  let isUsed = false;
  for (const { name, binding, node } of found.occurrences) {
    const use = binding.variable.declared ? undefined : COMMON_JS.get(name.text);
    if (!use) continue;
    const { start, end } = node as { start: number; end: number };
    if (/\btypeof[\s(]+$/.test(text.slice(Math.max(0, start - 20), start))) return false;
    isUsed ||= use.test(text.slice(end, end + 200));
  }
  return isUsed;
}
