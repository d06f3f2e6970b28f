/** Files in the run's folders that are not renamed, and that would be left with an old name. */
import { readFileSync, statSync } from "node:fs";
import { specifiersIn, wordsIn } from "../../javascript/links/signs.js";
import { type Input, MOST_BYTES } from "../find/inputs.js";
import { realPath } from "../paths.js";
import { decode } from "../read/encoding.js";
import type { ModuleGraph } from "./module-graph.js";
import type { Pins } from "./pins.js";

/** Their scripts may get a name without an import that we could find. */
const COMPONENTS = /\.(astro|civet|coffee|gjs|gts|imba|marko|mdx|riot|svelte|svx|vue)$/i;
const NO_CODE =
  /\.(avif|css|csv|gif|gz|ico|jpe?g|json|less|lock|log|map|markdown|md|mp[34]|orig|pdf|png|scss|snap|svg|tsbuildinfo|ttf|txt|wasm|webp|woff2?|ya?ml|zip)$/i;

export async function pinForBystanders(
  folders: readonly string[],
  skipped: readonly Input[],
  outDir: string | undefined,
  graph: ModuleGraph,
  pins: Pins,
): Promise<void> {
  if (folders.length + skipped.length === 0) return;
  const { createSearch } = await import("../find/search.js");
  // The search for the inputs has reported whatever is wrong with these folders.
  const search = createSearch(
    [""],
    [],
    outDir,
    () => {},
    () => {},
  );
  const inRun = new Set(graph.modules.map(({ path }) => path));
  const names = folders.flatMap((folder) => search.inFolder(folder).names);
  for (const name of new Set([...names, ...skipped.map((input) => input.name)])) {
    const path = realPath(name);
    if (inRun.has(path) || NO_CODE.test(name)) continue;
    const text = textOf(path);
    const isComponent = COMPONENTS.test(name);
    const imported = specifiersIn(text).flatMap(
      (specifier) => graph.resolve(path, specifier).modules,
    );
    if (!isComponent && imported.length === 0) continue;
    const pin = { reason: "unread-file", why: `${name} mentions it, and is not renamed` } as const;
    for (const word of new Set(wordsIn(text))) {
      const sites = isComponent
        ? pins.named(word)
        : imported.flatMap((each) => graph.tableOf(each).get(word) ?? []);
      for (const site of sites) pins.pin(site, pin);
    }
  }
}

function textOf(path: string): string {
  try {
    return statSync(path).size > MOST_BYTES ? "" : decode(readFileSync(path), undefined).text;
  } catch {
    // What is no text imports nothing.
    return "";
  }
}
