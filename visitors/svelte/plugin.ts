/** Svelte 5 components, with runes or in the legacy syntax. */
import type { PluginDefinition } from "../../src/plugin-api.js";
import { attributes } from "./attributes.js";
import { bareNames } from "./bare-names.js";
import { blocks } from "./blocks.js";
import { elements } from "./elements.js";
import type { AnyNode, Root, SvelteFacts, SvelteNodes } from "./nodes.js";
import { outlineOf } from "./outline.js";
import { type Compiler, readComponent } from "./read.js";
import { scripts } from "./scripts.js";
import { stores } from "./stores.js";

/** Whatever these hold is an ordinary child. */
const PLAIN_KINDS =
  `AttachTag Comment ConstTag DebugTag DeclarationTag ExpressionTag HtmlTag IfBlock
  KeyBlock OnDirective RenderTag SpreadAttribute Text`.split(/\s+/);

/** `compilerFor` gives the module `svelte/compiler` that is to read a file. */
export function svelte(
  compilerFor: (filename: string | undefined) => Compiler,
): PluginDefinition<SvelteNodes, AnyNode, SvelteFacts> {
  return {
    name: "Svelte",
    extensions: [".svelte"],
    parse: (code, { filename }) => readComponent(code, compilerFor(filename)),
    appliesTo: (root) => "type" in root && root.type === "Root" && "fragment" in root,
    start: (scope) => scope.assume({ outline: outlineOf(scope.root as Root, scope.code) }),
    handlers: {
      ...Object.fromEntries(PLAIN_KINDS.map((kind) => [kind, () => {}])),
      ...scripts,
      ...stores,
      ...bareNames,
      ...blocks,
      ...elements,
      ...attributes,
    },
    reasons: {
      "svelte-prop": "it is a snippet that is passed as a prop, by its name",
      "svelte-reserved": "Svelte gives it its meaning by name",
      "svelte-snippet": "a snippet of that name may be meant here, or what the snippet hides",
      "svelte-unread": "a part of the component that is in another language or file may use it",
    },
    conventions: {
      "svelte-accessor": {
        message:
          "Svelte takes an accessor for a constant only if it is exported where it is declared",
      },
    },
  };
}
