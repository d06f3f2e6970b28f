/** Tells which statements may bear on the names of a copy, many times faster than an analysis. */
import { VISITOR_KEYS } from "@babel/types";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { type Comment, hasTags } from "../../../visitors/jsdoc/read.js";
import { type Fields, isList, isObject } from "../../engine/trees/nodes.js";
import type { BabelOptions } from "./rename.js";

/** What a name has in common with its numbered and capitalised forms. */
function stemOf(name: string): string {
  return name.replace(/\d+$/, "").toLowerCase();
}

/**
 * A statement matters if it spells `eval`, a name that the copy declares, or one that such a
 * variable could get. The names in `avoided` are out of the question already.
 */
export function relevanceTo(
  declared: readonly string[],
  avoided: ReadonlySet<string>,
  { prefix = "", suffix = "", rename, plugins }: BabelOptions,
): (statement: Node) => boolean {
  // The one may give any name, and the other may imply any.
  if (rename || plugins) return () => true;
  const stems = new Set(declared.flatMap((name) => [name, prefix + name + suffix]).map(stemOf));
  const exact = new Set([...declared, "eval"]);
  const matters = (name: string) =>
    exact.has(name) || (!avoided.has(name) && stems.has(stemOf(name)));
  return (statement) => maySpell(statement, matters);
}

function maySpell(root: Node, matters: (name: string) => boolean): boolean {
  const mayMention = (comment: Comment) =>
    hasTags(comment) && comment.value.split(/[^$\p{ID_Continue}]+/u).some(matters);
  const stack: unknown[] = [root];
  while (stack.length > 0) {
    const value = stack.pop();
    if (isList(value)) for (const element of value) stack.push(element);
    else if (isObject(value)) {
      const { type, name } = value as Fields & { type: string };
      const fields = VISITOR_KEYS[type];
      // JSX calls its factory without spelling it.
      if (!fields || type === "JSXElement" || type === "JSXFragment") return true;
      if (typeof name === "string" && matters(name)) return true;
      if ((value as unknown as Node).leadingComments?.some(mayMention)) return true;
      for (const field of fields) stack.push(value[field]);
    }
  }
  return false;
}
