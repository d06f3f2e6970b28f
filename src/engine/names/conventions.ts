/** Rules for names that tools have. Unlike the language's, a map may overrule them. */
import type { Grammar } from "../scopes/grammar.js";
import type { Variable } from "../scopes/model.js";

type Named = Pick<Variable, "name" | "conventions">;

function fit(
  key: string,
  name: string,
  variable: Named,
  { conventions }: Grammar,
): string | undefined {
  return Object.hasOwn(conventions, key)
    ? conventions[key]!.fit?.(name, variable.name.text)
    : undefined;
}

/** The key of the first convention that a name does not follow. */
export function brokenBy(name: string, variable: Named, grammar: Grammar): string | undefined {
  return variable.conventions?.find((key) => fit(key, name, variable, grammar) !== name);
}

/** The nearest that the conventions come to a name. It may still break one of them. */
export function fitted(name: string, variable: Named, grammar: Grammar): string {
  return (variable.conventions ?? []).reduce(
    (text, key) => fit(key, text, variable, grammar) ?? text,
    name,
  );
}

/** The key of a convention that does not even let the name have a number. */
export function forbidsNumber(variable: Named, grammar: Grammar): string | undefined {
  return variable.conventions && brokenBy(`${variable.name.text}2`, variable, grammar);
}
