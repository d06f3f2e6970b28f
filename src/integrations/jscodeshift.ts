/** `alphacopy/jscodeshift`: a transform for `jscodeshift -t`. */
import {
  readKeep,
  readLines,
  readNames,
  readPairs,
  readParserPlugins,
} from "../api/flag-values.js";
import { readSourceOptions, renderSource } from "../api/text.js";
import { AlphacopyError, formatPlace, type Place } from "../engine/errors.js";
import { SOURCE_CHECKS } from "../javascript/rename-source.js";
import { selectsPart } from "../javascript/selection/rename-selection.js";

const strings = (value: unknown) => [value].flat().every((each) => typeof each === "string");
const pairs = (name: string) => (value: unknown) =>
  strings(value) ? readPairs([value].flat() as string[], name) : value;

/**
 * jscodeshift gives a flag's value as a string, a list of them if it is repeated, or parsed JSON.
 */
const READERS: Record<string, ((value: unknown) => unknown) | undefined> = {
  rename: pairs("rename"),
  substitute: pairs("substitute"),
  keep: (value) => (strings(value) ? readKeep([value].flat() as string[]) : value),
  avoid: (value) => (strings(value) ? readNames([value].flat() as string[]) : value),
  parserPlugins: (value) =>
    strings(value) ? readParserPlugins([value].flat() as string[]) : value,
  lines: (value) =>
    typeof value === "string" || typeof value === "number" ? readLines(String(value)) : value,
  suffix: (value) => (typeof value === "number" ? String(value) : value),
};

/**
 * Renames a file as `renameSource` does, and reports warnings and each variable that it keeps.
 * Options are flags, in camel or kebab case, and each needs a value: `--types=false`.
 *
 * @example
 * jscodeshift --no-babel -t node_modules/alphacopy/dist/src/integrations/jscodeshift.js src --prefix=p_
 */
export default function transform(
  file: { readonly path?: string; readonly source: string },
  api: { readonly report?: (message: string) => void },
  flags: Readonly<Record<string, unknown>>,
): string {
  const options: Record<string, unknown> = { filename: file.path };
  for (const [flag, value] of Object.entries(flags)) {
    const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    // The rest are jscodeshift's own.
    if (Object.hasOwn(SOURCE_CHECKS, name)) options[name] = READERS[name]?.(value) ?? value;
  }
  if (selectsPart(options) && !options.duplicate) {
    throw new AlphacopyError(
      "invalid-option",
      "That would replace the whole file with the selected part. Add --duplicate=true.",
    );
  }
  const { code, kept, warnings } = renderSource(file.source, readSourceOptions(options), true);
  // jscodeshift puts the file's name in front.
  const report = (place: Place | undefined, text: string) =>
    api.report?.(place ? `${formatPlace({ ...place, filename: undefined })} ${text}` : text);
  for (const { name, place, message } of kept) report(place, `kept "${name}": ${message}`);
  for (const { place, message } of warnings) report(place, `warning: ${message}`);
  return code;
}
