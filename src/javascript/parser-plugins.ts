/** The option `parserPlugins`: Babel's plugins for syntax that it does not read by default. */
import type { ParserPlugin } from "@babel/parser";
import { type Check, listOf } from "../engine/option-checks.js";
import type { Phrase } from "../engine/phrases.js";
import { isList, isObject } from "../engine/trees/nodes.js";

/** A name, or a name with options. */
export type GivenPlugin = string | readonly [name: string, options: object];

const isPlugin = (value: unknown) =>
  typeof value === "string" ||
  (isList(value) && typeof value[0] === "string" && isObject(value[1]));

export const PARSER_PLUGINS: Check = listOf(["", isPlugin], "a list of names or [name, options]");

/** Babel takes only one of each pair. */
const RIVALS: Record<string, string | undefined> = {
  decorators: "decorators-legacy",
  "decorators-legacy": "decorators",
  flow: "typescript",
  typescript: "flow",
};

const nameOf = (plugin: GivenPlugin) => (typeof plugin === "string" ? plugin : plugin[0]);

export function withGiven(ours: ParserPlugin[], given: readonly GivenPlugin[]): ParserPlugin[] {
  const replaced = given.map(nameOf).flatMap((name) => [name, RIVALS[name]]);
  return [...ours.filter((each) => !replaced.includes(nameOf(each))), ...given] as ParserPlugin[];
}

/** Babel's own advice is to edit a configuration that our users do not have. */
export function adviceOn(missing: string | readonly string[]): Phrase {
  const names = [missing].flat().map((name) => `"${name}"`);
  const need = `This syntax needs the plugin ${names.join(" or ")} of Babel's parser.`;
  return [`${need} Name it with `, { option: "parserPlugins" }, "."];
}
