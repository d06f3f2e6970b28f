/** `alphacopy/hermes`: current Flow, which Babel's parser cannot read. */
import type { Node } from "../../visitors/dialects/nodes.js";
import { importsOrExports } from "../../visitors/javascript/source-type.js";
import { AlphacopyError, type Place } from "../engine/errors.js";
import { createPlugin } from "../engine/language.js";
import type { Plugin } from "../engine/scopes/grammar.js";
import { isFlow, parseFile, type ParseOptions, sourceTypeFor } from "../javascript/parse.js";
import { peer } from "./peer.js";

interface Hermes {
  parse(code: string, options: object): { body: Node[] };
  SimpleTraverser: {
    traverse(root: object, visitor: { enter(node: Node): void; leave(): void }): void;
  };
}

interface Rejection extends Error {
  loc?: { line: number; column: number };
}

const load = peer<Hermes>("hermes-parser", "0.37", "alphacopy/hermes");

function withHermes(code: string, options: ParseOptions): object | Rejection {
  const sourceType = sourceTypeFor(options);
  try {
    const program = load().parse(code, {
      sourceType,
      flow: isFlow(code, options.filename) ? "all" : "detect",
      allowReturnOutsideFunction: sourceType !== "module",
    });
    if (code.includes("match")) mendBindings(program);
    if (sourceType !== "unambiguous") return program;
    const isModule = program.body.some(importsOrExports);
    return Object.assign(program, { sourceType: isModule ? "module" : "script" });
  } catch (error) {
    return inCharacters(error as Rejection, code);
  }
}

/** In the patterns `const a` and `1 as a` of a `match`, Hermes gives `a` the range of the token after it. */
function mendBindings(program: object): void {
  const enter = (node: Node) => {
    const last =
      node.type === "MatchAsPattern" ? node.target : node.type === "MatchBindingPattern" && node.id;
    if (!last || last.type !== "Identifier") return;
    const [, end] = node.range!;
    last.range = [end - last.name.length, end];
  };
  load().SimpleTraverser.traverse(program, { enter, leave() {} });
}

/** Hermes counts the columns of its errors in bytes, and its lines by `\n`. */
function inCharacters(error: Rejection, code: string): Rejection {
  if (!error.loc) return error;
  const { line, column } = error.loc;
  const bytes = Buffer.from(code.split("\n")[line - 1] ?? "");
  return Object.assign(error, { loc: { line, column: String(bytes.subarray(0, column)).length } });
}

function withBabel(code: string, options: ParseOptions): object | AlphacopyError {
  try {
    return parseFile(code, options, false);
  } catch (error) {
    if (error instanceof AlphacopyError && error.code === "syntax") return error;
    throw error;
  }
}

/** Each knows syntax that the other lacks. Hermes goes first in a file that says `@flow`. */
function parse(code: string, options: ParseOptions): object | undefined {
  if (/\.[cm]?tsx?$/i.test(options.filename ?? "")) return undefined;
  const isMarked = isFlow(code, options.filename);
  // To Hermes, `<!--` never starts a comment.
  const order =
    isMarked && !code.includes("<!--") ? [withHermes, withBabel] : [withBabel, withHermes];
  const errors = new Map<unknown, Rejection & { place?: Place }>();
  for (const read of order) {
    const result = read(code, options);
    if (!(result instanceof Error)) return result;
    errors.set(read, result);
  }
  // The one that got further knows the file's syntax.
  const [ofHermes, ofBabel] = [errors.get(withHermes)!, errors.get(withBabel)!];
  const isFurther = (ofHermes.loc?.line ?? 0) > (ofBabel.place?.line ?? 0);
  throw isMarked || isFurther ? ofHermes : ofBabel;
}

/** For `plugins`: reads current Flow with hermes-parser. */
const hermes: Plugin = createPlugin({ name: "Hermes", parse });
export default hermes;
