/** `alphacopy/oxc`: a faster parser. It declines whatever it might not read as Babel's does. */
import type * as Oxc from "oxc-parser";
import { isDeclarationFile } from "../../visitors/javascript/programs.js";
import { importsOrExports } from "../../visitors/javascript/source-type.js";
import { createPlugin } from "../engine/language.js";
import type { Plugin } from "../engine/scopes/grammar.js";
import { isFlow, sourceTypeFor } from "../javascript/parse.js";
import type { SourceOptions } from "../javascript/rename-source.js";
import { selectsPart } from "../javascript/selection/rename-selection.js";
import { mayNestDeeply } from "./nesting.js";
import { peer } from "./peer.js";

const load = peer<typeof Oxc>("oxc-parser", "0.163", "alphacopy/oxc");
let canRun = true;

function languageOf(code: string, filename = ""): Oxc.ParserOptions["lang"] {
  if (/\.tsx$/i.test(filename)) return "tsx";
  if (/\.[cm]?ts$/i.test(filename)) return isDeclarationFile(filename) ? "dts" : "ts";
  return isFlow(code, filename) ? undefined : "jsx";
}

function tryToParse(code: string, options: Oxc.ParserOptions): Oxc.ParseResult | undefined {
  try {
    // As JSON, the tree would take as long to arrive as Babel takes to make its own.
    const fast = { rawTransfer: true, preserveParens: false, showSemanticErrors: true };
    const result = load().parseSync("input", code, { ...options, ...fast });
    return result.errors.length > 0 ? undefined : result;
  } catch (error) {
    // No binary for this platform, or no room for its buffer, as under `ulimit -v`.
    canRun = error instanceof RangeError && /call stack/.test(error.message);
    return undefined;
  }
}

/** Some words may start what the two parsers build differently. Most files have none. */
const DIFFERS =
  /\b(?:namespace|module)[\s/]|\b(?:in|out|const)[\s/](?<=(?:[<,/]|\/\/.*\n)\s*\w+[^])/;

/** Reports show these differences: the `B` of `namespace A.B`, and where `<in T>` starts. */
function reshapeAsBabel(program: Oxc.Program): void {
  new (load().Visitor)({
    "TSTypeParameter:exit"(node) {
      if (node.start !== node.name.start) Object.assign(node, { name: node.name.name });
    },
    "TSModuleDeclaration:exit"(node) {
      for (
        let { id } = node;
        id.type === "TSQualifiedName";
        id = id.left as Oxc.TSModuleDeclaration["id"]
      ) {
        const body = { ...node, id: id.right, start: id.right.start, declare: false };
        Object.assign(node, { id: id.left, body });
      }
    },
  }).visit(program);
}

function parse(code: string, options: SourceOptions): object | undefined {
  if (!canRun || options.parserPlugins?.length || selectsPart(options)) return undefined;
  const lang = languageOf(code, options.filename);
  if (!lang || mayNestDeeply(code, lang.endsWith("x"))) return undefined;
  const sourceType = sourceTypeFor(options);
  const result = tryToParse(code, { lang, sourceType });
  if (!result) return undefined;

  const { program, comments } = result;
  const { hashbang } = program;
  if (sourceType === "unambiguous") {
    const isModule = (program.body as never[]).some(importsOrExports);
    // By what else a file is a module, and what `await` and `<!--` then mean, is Babel's to say.
    if (isModule !== (program.sourceType === "module")) return undefined;
  }
  if (lang !== "jsx" && DIFFERS.test(code)) reshapeAsBabel(program);
  return Object.assign(program, {
    hashbang: null,
    comments: hashbang ? comments.filter(({ start }) => start !== hashbang.start) : comments,
  });
}

function parsedFields(kind: string | number): readonly string[] {
  return load().visitorKeys[kind] ?? [];
}

/** For `plugins`: reads JavaScript and TypeScript with oxc-parser, with the same results. */
const oxc: Plugin = createPlugin({ name: "oxc", parse, parsedFields });
export default oxc;
