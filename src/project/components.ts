/** The files of frameworks: which of them a run can read, and with what handlers. */
import { lackOf } from "../frameworks/compilers.js";
import type { Framework } from "../frameworks/table.js";
import { EXTENSIONS } from "../javascript/parse.js";
import { hasEnding } from "../text/parsers.js";
import { type Failure, failureOf, FileError, type Notice } from "./failures.js";
import type { Input } from "./find/inputs.js";
import { type Handlers, handlersFor } from "./load-plugins.js";
import type { Settings } from "./settings.js";

export function frameworkOf({ name }: Input, { frameworks }: Handlers): Framework | undefined {
  return frameworks.find(({ extensions }) => hasEnding(name, extensions));
}

/** The files that cannot be read for want of a compiler, each with what it lacks. */
export function withoutCompiler(files: readonly Input[], handlers: Handlers): Map<Input, string> {
  const skipped = new Map<Input, string>();
  for (const input of files) {
    const { name, path = name } = input;
    const framework = frameworkOf(input, handlers);
    const lack = framework && !hasEnding(name, EXTENSIONS) && lackOf(framework.compiler, path);
    if (lack) skipped.set(input, lack);
  }
  return skipped;
}

/** Where the new text is to be printed, printing nothing must not pass for it. */
export function reportSkipped(
  skipped: ReadonlyMap<Input, string>,
  { output }: Settings,
  fail: (failure: Failure) => void,
): Notice[] {
  const notices: Notice[] = [];
  for (const [{ name }, lack] of skipped) {
    if (output === "text") fail(failureOf(name, new FileError("unsupported", `It ${lack}.`)));
    else notices.push({ code: "missing-compiler", phrase: [`${name} is skipped: it ${lack}.`] });
  }
  return notices;
}

const extended = new WeakMap<Handlers, Map<Framework, Promise<Handlers>>>();

/** A framework's plugin goes before the user's, which may override it, and sees no other file. */
export async function handlersOf(input: Input, handlers: Handlers): Promise<Handlers> {
  const framework = frameworkOf(input, handlers);
  if (!framework) return handlers;
  const known = extended.get(handlers) ?? new Map<Framework, Promise<Handlers>>();
  if (!known.has(framework)) {
    const loading = framework
      .load()
      .then((loaded) => handlersFor({ plugins: [loaded.default, ...handlers.plugins] }));
    extended.set(handlers, known.set(framework, loading));
  }
  return known.get(framework)!;
}
