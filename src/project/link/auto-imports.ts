/** Some build tools give a module the exports that it uses without an import. */
import type { Settings } from "../settings.js";
import type { ModuleGraph } from "./module-graph.js";
import type { Pins } from "./pins.js";

const TOOLS = ["nitropack", "nuxt", "unplugin-auto-import", "wxt"];

export function pinAutoImported(
  graph: ModuleGraph,
  pins: Pins,
  { options: { rename } }: Settings,
): void {
  for (const { survey, path, input } of graph.modules) {
    if (!survey || !TOOLS.some((tool) => graph.packages.declares(path, tool))) continue;
    const pin = { reason: "auto-import", why: `${input.name} uses it without an import` };
    // A map renames the free name too.
    const names = survey.free.filter((name) => !(typeof rename === "object" && rename.has(name)));
    for (const site of names.flatMap((name) => pins.named(name))) pins.pin(site, pin);
  }
}
