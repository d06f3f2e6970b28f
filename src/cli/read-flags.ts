/** Turns flags into the settings of a run, and refuses those that do not go together. */
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import {
  readKeep,
  readLines,
  readNames,
  readPairs,
  readParserPlugins,
} from "../api/flag-values.js";
import { describeValue } from "../engine/errors.js";
import { checkTemplate } from "../engine/names/template.js";
import { isList, isObject } from "../engine/trees/nodes.js";
import { checkParserPlugins } from "../javascript/parse.js";
import { selectsPart } from "../javascript/selection/rename-selection.js";
import { parseSubstitutes } from "../javascript/substitutes.js";
import { describeError, type Notice } from "../project/failures.js";
import { decode, type Encoding, encodingNamed } from "../project/read/encoding.js";
import type { Settings } from "../project/settings.js";
import type { Flags } from "./flags.js";
import { UsageError } from "./usage-error.js";

export function readSettings(
  flags: Flags,
  isValidName: (name: string) => boolean,
  notify: (notice: Notice) => void,
): Settings {
  checkCombinations(flags);
  const { prefix, suffix, template, variables, onConflict, types, exports, keepFunctionNames } =
    flags;
  const { select, duplicate, sourceType, strict, unknownKinds, sourceMap, jsdoc, conventions } =
    flags;
  if (!["A", "a"].some((name) => isValidName(`${prefix ?? ""}${name}${suffix ?? ""}`))) {
    throw new UsageError(
      `--prefix and --suffix would make "${prefix ?? ""}name${suffix ?? ""}", which is no identifier.`,
    );
  }
  if (template !== undefined) checkTemplate(template);
  const substitute = flags.substitute && readPairs(flags.substitute, "substitute");
  const parserPlugins = flags.parserPlugin && readParserPlugins(flags.parserPlugin);
  if (parserPlugins) checkParserPlugins(parserPlugins);
  if (substitute) parseSubstitutes(substitute, { parserPlugins });
  const encoding = flags.encoding === undefined ? undefined : readEncoding(flags.encoding);
  return {
    options: {
      ...{
        prefix,
        suffix,
        template,
        variables,
        onConflict,
        types,
        exports,
        keepFunctionNames,
        substitute,
      },
      ...{ select, duplicate, sourceType, strict, unknownKinds, sourceMap, jsdoc, conventions },
      rename: readRenames(flags, isValidName, encoding, notify),
      parserPlugins,
      keep: flags.keep && readKeep(flags.keep),
      avoid: flags.avoid && readNames(flags.avoid),
      lines: flags.lines === undefined ? undefined : readLines(flags.lines),
    },
    plugins: flags.plugin ?? [],
    encoding,
    output: outputOf(flags),
    jobs: flags.jobs === undefined ? undefined : Number(flags.jobs),
    public: flags.public,
    outDir: flags.outDir,
    isDetailed: flags.json === true,
    sharedGlobals: flags.sharedGlobals === true,
  };
}

function outputOf({ write, outDir, diff, json, check }: Flags): Settings["output"] {
  if (write) return "files";
  if (outDir !== undefined) return "copies";
  if (diff) return "diff";
  return json || check ? "nowhere" : "text";
}

function checkCombinations(flags: Flags): void {
  const isPart = selectsPart(flags);
  const isCopy = flags.into !== undefined;
  if (isCopy && !isPart) throw new UsageError("--into needs --select or --lines.");
  if (flags.into === "") throw new UsageError("--into needs the name of a file.");
  if (flags.dependencies && !isCopy) throw new UsageError("--dependencies goes with --into.");
  const { prefix, suffix, template, rename, map, substitute, avoid, plugin } = flags;
  if (
    !isPart &&
    !flags.duplicate &&
    ![prefix, suffix, template, rename, map, substitute, avoid, plugin].some(Boolean)
  ) {
    throw new UsageError(
      "Say what the new names are, with --prefix, --suffix, --template, --rename or --map.",
    );
  }
  if (flags.duplicate && !isPart) throw new UsageError("--duplicate needs --select or --lines.");
  if (isPart && !isCopy && !flags.duplicate && (flags.write || flags.diff || flags.check)) {
    throw new UsageError(
      "That would replace the whole file with the selected part. Add --duplicate or --into.",
    );
  }
  if (flags.jobs !== undefined && !/^[1-9]\d*$/.test(flags.jobs)) {
    throw new UsageError(`--jobs takes a whole number from 1, not "${flags.jobs}".`);
  }
  if (flags.public && flags.exports !== "rename")
    throw new UsageError("--public goes with --exports rename.");
  if (flags.outDir === "") throw new UsageError("--out-dir needs the name of a folder.");
}

function readEncoding(label: string): Encoding {
  const encoding = encodingNamed(label);
  if (encoding) return encoding;
  throw new UsageError(
    `--encoding takes a label that browsers decode, such as utf-8 or shift_jis, not "${label}".`,
  );
}

function readRenames(
  flags: Flags,
  isValidName: (name: string) => boolean,
  encoding: Encoding | undefined,
  notify: (notice: Notice) => void,
): Map<string, string> | undefined {
  if (flags.map === undefined && flags.rename === undefined) return undefined;
  const renames = new Map([
    ...(flags.map === undefined ? [] : readMapFile(flags.map, encoding, notify)),
    ...readPairs(flags.rename ?? [], "rename"),
  ]);
  for (const [name, newName] of renames) {
    if (newName === name || isValidName(newName)) continue;
    throw new UsageError(
      `"${name}" cannot be renamed to "${newName}", which is reserved or no identifier.`,
    );
  }
  return renames;
}

function readMapFile(
  path: string,
  encoding: Encoding | undefined,
  notify: (notice: Notice) => void,
) {
  try {
    const bytes = readFileSync(path);
    // JSON is mostly UTF-8, whatever the code is. It has no escape character, as ISO-2022-JP has.
    const { text, doubt } = decode(
      bytes,
      isUtf8(bytes) && !bytes.includes(0x1b) ? undefined : encoding,
    );
    if (doubt) notify({ code: "ambiguous-encoding", phrase: [`${path}: `, ...doubt] });
    const map: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
    if (!isObject(map) || isList(map))
      throw new Error(`it holds ${describeValue(map)}, not { "old": "new" }`);
    return Object.entries(map).map(([name, value]): [string, string] => {
      if (typeof value === "string") return [name, value];
      throw new Error(`the new name of "${name}" is ${describeValue(value)}, not a string`);
    });
  } catch (error) {
    throw new UsageError(`--map ${path}: ${describeError(error)}`);
  }
}
