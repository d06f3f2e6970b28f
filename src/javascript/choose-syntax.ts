/** Picks the language of a text, the plugins that go with it, and the way to read it. */
import { AdvisedError } from "../engine/errors.js";
import { type Grammar, isGrammar, type Layer, type Plugin } from "../engine/scopes/grammar.js";
import { hasEnding, syntaxOfLanguage } from "../text/parsers.js";
import type { Syntax } from "../text/syntax.js";
import type { RenameOptions } from "./options.js";
import { EXTENSIONS, type ParseOptions } from "./parse.js";
import { type Dialect, isJavaScript, javaScriptSyntax } from "./syntax.js";

/** A language with a parser may stand among the plugins, and then takes the files that it names. */
export function isGuest(plugin: Plugin): plugin is Grammar {
  return isGrammar(plugin) && [plugin, ...plugin.plugins].some(({ reading }) => reading.parse);
}

/** The endings of all the files that a language and these plugins read. */
export function extensionsOf(grammar: Grammar, plugins: readonly Plugin[] = []): string[] {
  const own = isJavaScript(grammar) ? EXTENSIONS : (grammar.reading.extensions ?? []);
  const added = [...grammar.plugins, ...(plugins as Layer[])].flatMap((each) =>
    isGuest(each) ? extensionsOf(each) : (each.reading.extensions ?? []),
  );
  return [...new Set([...own, ...added])];
}

/** A text without an extension goes to the last language that was asked for. */
export function languageOf(
  grammar: Grammar,
  plugins: readonly Plugin[],
  filename = "",
): { grammar: Grammar; plugins: readonly Plugin[] } {
  const guests = plugins.filter(isGuest);
  if (guests.length === 0) return { grammar, plugins };
  const rest = plugins.filter((each) => !isGuest(each)) as Layer[];
  const guest =
    guests.findLast((each) => hasEnding(filename, extensionsOf(each))) ??
    (hasEnding(filename, extensionsOf(grammar, rest)) ? undefined : guests.at(-1));
  // A handler for JavaScript's `Identifier` has nothing to say of Lua's.
  return guest
    ? {
        grammar: guest,
        plugins: rest.filter((each) => hasEnding(filename, each.reading.extensions)),
      }
    : { grammar, plugins: rest };
}

export function chooseSyntax<Options extends RenameOptions<unknown> & ParseOptions>(
  dialect: Dialect,
  given: Options,
): [Syntax, Options] {
  const { grammar, plugins } = languageOf(dialect.grammar, given.plugins ?? [], given.filename);
  const options = given.plugins ? { ...given, plugins } : given;
  if (isJavaScript(grammar)) return [javaScriptSyntax(dialect, options), options];
  if (options.substitute) throw onlyForJavaScript("substitute", grammar.name);
  return [syntaxOfLanguage(grammar, options), options];
}

export function onlyForJavaScript(option: string, what: string): AdvisedError {
  const phrase = ["Only JavaScript and TypeScript can take ", { option }, `, and this is ${what}.`];
  return new AdvisedError("invalid-option", phrase);
}
