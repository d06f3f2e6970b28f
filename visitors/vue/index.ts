/** Vue's single-file components, in which the scripts, the template and the styles share names. */
import type { PluginDefinition } from "../../src/plugin-api.js";
import type { Compiler } from "./compiler.js";
import { handlers, spellingOf, type VueFacts, type VueNodes } from "./handlers.js";
import type { VueNode } from "./nodes.js";
import { parseComponent } from "./parse.js";
import { reasons } from "./reasons.js";

/** How a text without a file's name shows that it is a component. */
const STARTS_WITH_BLOCK = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*<(?:script|style|template)[\s>]/;

export function vuePlugin(
  compilerFor: (filename: string | undefined) => Compiler,
): PluginDefinition<VueNodes, VueNode, VueFacts> {
  return {
    name: "Vue",
    extensions: [".vue"],
    parse: (code, { filename }) =>
      /\.vue$/i.test(filename ?? "") || STARTS_WITH_BLOCK.test(code)
        ? parseComponent(code, compilerFor(filename))
        : undefined,
    spelling: spellingOf,
    appliesTo: (root) => "type" in root && root.type === "VueComponent",
    reasons,
    handlers,
  };
}
