/** The work on one file, which runs in the main thread or in a worker. It writes nothing. */
import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { File } from "@babel/types";
import { isGlobal } from "../../../visitors/javascript/names.js";
import type { Settings } from "../../cli/read-flags.js";
import { AlphacopyError } from "../../engine/errors.js";
import type { Kept, Renamed, Warning } from "../../engine/names/report.js";
import { type Analysis, analyzeTree } from "../../engine/scopes/analysis.js";
import { parseFile } from "../../javascript/parse.js";
import { renameText, type Rendering, type SourceOptions } from "../../javascript/rename-source.js";
import { selectsPart } from "../../javascript/selection/rename-selection.js";
import type { SourceMap } from "../../text/source-map.js";
import { verify } from "../../text/verify.js";
import { type Failure, failureOf, FileError } from "../failures.js";
import { checkSize, type Input } from "../find/inputs.js";
import { imposePage, isScript, survey, type Survey } from "../link/shared-globals.js";
import type { Handlers } from "../load-plugins.js";
import { isInside, realPath, toSlashes } from "../paths.js";
import { decode, type Decoded } from "../read/encoding.js";
import { isCommonJs, kindByPlace } from "../read/module-kind.js";
import { checkGuess, checkNewCharacters } from "../read/rival-readings.js";
import { findMapComments } from "../source-maps/map-comments.js";
import { type MapFile, mapOutput, type Mapped } from "../source-maps/output-map.js";
import { checkHeap } from "../workers/memory.js";
import { createPatch } from "./patch.js";
import { encodeEdited } from "./splice.js";

export interface Task extends Input {
  /** The file that the result will be written to. */
  readonly target?: string | undefined;
}

export interface Done {
  /** The renamed code or the patch, if the run needs it. */
  readonly output: Uint8Array | undefined;
  readonly isChanged: boolean;
  /** The bytes that were read, if the file is to be replaced. */
  readonly original: Uint8Array | undefined;
  /** With --source-map and --json. */
  readonly map: SourceMap | undefined;
  readonly mapFile: MapFile | undefined;
  /** All of them with --json, and otherwise those that the map lists. */
  readonly renamed: readonly Renamed[];
  readonly renamedCount: number;
  readonly kept: readonly Kept[];
  readonly declaredCount: number;
  /** The free names that stayed as they were, without the standard globals. */
  readonly uses: readonly string[];
  /** The renamed top-level variables of a script. */
  readonly renamedGlobals: readonly string[];
  readonly warnings: readonly Warning[];
}

/** The first pass of --shared-globals gives a survey. */
export type Outcome =
  | { readonly done: Done; readonly survey?: never; readonly failure?: never }
  | { readonly done?: never; readonly survey: Survey; readonly failure?: never }
  | { readonly done?: never; readonly survey?: never; readonly failure: Failure };

export async function runTask(
  task: Task,
  settings: Settings,
  handlers: Handlers,
): Promise<Outcome> {
  let decoded: Decoded | undefined;
  let bytes: Buffer | undefined;
  try {
    checkSize(task.size);
    checkHeap(task.size);
    bytes = task.bytes ? Buffer.from(task.bytes) : readFileSync(task.path!);
    decoded = decode(bytes, settings.encoding);
    const { text } = decoded;
    const analyze = (code: string) =>
      withOptions(task, settings, handlers, (options) =>
        analyzeTree(parseFile(code, options, false), handlers.grammar, options),
      );
    checkGuess(bytes, decoded, analyze);
    if (settings.sharedGlobals && !settings.page)
      return { survey: survey(analyze(text), task.name) };
    const rendering = withOptions(task, settings, handlers, (options) =>
      rename(text, options, settings, handlers),
    );
    return { done: describe(task, settings, bytes, decoded, rendering) };
  } catch (error) {
    return {
      failure: await explain(
        failureOf(task.name, error, bytes ? undefined : "unreadable"),
        decoded,
      ),
    };
  }
}

/** Adds what the file's surroundings say about how it is loaded. */
function withOptions<T>(
  task: Task,
  settings: Settings,
  { plugins }: Handlers,
  work: (options: SourceOptions) => T,
): T {
  const options = { ...settings.options, plugins, filename: task.name, sourceMap: false };
  const isSettled = options.sourceType ?? options.strict ?? settings.sharedGlobals;
  const kind =
    isSettled || options.strict === false ? undefined : kindByPlace(task.name, task.path);
  if (kind === undefined) return work(options);
  if (kind === "strict") return work({ ...options, strict: true });
  try {
    return work({ ...options, sourceType: kind });
  } catch (error) {
    if (!(error instanceof AlphacopyError) || error.code !== "syntax") throw error;
    // What is no valid module, such as a vendored script that uses `with`, can only run as a
    // script.
    return work(options);
  }
}

function rename(
  text: string,
  options: SourceOptions,
  { page }: Settings,
  { grammar }: Handlers,
): Rendering {
  const adjust = page && ((analysis: Analysis) => imposePage(page, analysis, options.filename!));
  const rendering = renameText(text, options, grammar, { adjust });
  const isWhole = !selectsPart(options) || options.duplicate;
  if (isWhole && rendering.code !== text) verify(text, rendering, options, grammar);
  return rendering;
}

function describe(
  task: Task,
  settings: Settings,
  bytes: Buffer,
  decoded: Decoded,
  rendering: Rendering,
): Done {
  const { code, renamed, kept, segments } = rendering;
  // With --duplicate, the first excerpt is of the original and the second of a copy.
  const { analysis } = segments.filter((segment) => typeof segment !== "string")[
    settings.options.duplicate ? 1 : 0
  ]!;
  const isChanged = code !== decoded.text;
  const free = analysis.variables.filter(({ declared }) => !declared);
  const hasGlobals = isScript(analysis, task.name) && !isCommonJs(analysis, decoded.text);
  const globals = hasGlobals ? renamed.filter(({ topLevel }) => topLevel) : [];

  const warnings = [...rendering.warnings];
  if (decoded.doubt) warnings.push({ code: "ambiguous-encoding", message: decoded.doubt });

  const isNeeded = isChanged || (settings.output !== "files" && settings.output !== "diff");
  const mapped = mapOf(task, settings, decoded.text, rendering, analysis, isChanged);
  if (mapped.warning) warnings.push(mapped.warning);

  let output: Buffer | undefined;
  if (isNeeded && settings.output !== "nowhere") {
    output = encodeEdited(bytes, decoded, mapped.segments);
    checkNewCharacters(code, decoded);
  }
  if (output && settings.output === "diff") {
    const path = task.path ?? resolve(task.name);
    const { file } = mapped;
    const patches = [patchFor(path, bytes, output)];
    if (file) patches.push(patchFor(realPath(file.path), file.original!, file.bytes));
    output = Buffer.concat(patches);
    if (!isInside(path, process.cwd())) warnings.push(OUTSIDE);
  }
  return {
    output,
    isChanged,
    original: isChanged && settings.output === "files" ? bytes : undefined,
    map: settings.json && settings.options.sourceMap ? mapped.map : undefined,
    mapFile: output && task.target !== undefined ? mapped.file : undefined,
    renamed: settings.json
      ? renamed
      : renamed.filter(({ name }) => settings.options.rename?.has(name)),
    renamedCount: renamed.length,
    kept,
    declaredCount: analysis.variables.length - free.length,
    uses: free
      .filter(
        ({ name, newName, substituted }) =>
          newName === name.text && !substituted && !isGlobal(newName),
      )
      .map(({ newName }) => newName),
    renamedGlobals: globals.map(({ name }) => name),
    warnings,
  };
}

function mapOf(
  task: Task,
  { options, output }: Settings,
  text: string,
  { segments }: Rendering,
  { root }: Analysis,
  isChanged: boolean,
): Mapped {
  const isAskedFor = options.sourceMap === true;
  const hasComment = text.includes("sourceMappingURL=");
  // A copy needs its map beside it, even if nothing in it has moved.
  const outdatesMap = hasComment && (output === "copies" || (isChanged && output !== "nowhere"));
  if (!isAskedFor && !outdatesMap) return { segments };

  const { name, path = realPath(name) } = task;
  // The root of a part is not the file.
  const comments = hasComment
    ? ((root as File).comments ?? parseFile(text, { ...options, filename: name }, false).comments!)
    : [];
  const isUntouched = output === "files" && !isChanged;
  const target = output === "diff" ? path : isUntouched ? undefined : task.target;
  return mapOutput({
    name,
    path,
    target,
    text,
    segments,
    comments: findMapComments(comments),
    isAskedFor,
  });
}

const OUTSIDE: Warning = {
  code: "outside-patch",
  message:
    "It is outside the working folder, so git apply will reject the patch. Run from a folder that holds it.",
};

function patchFor(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [old, now] = [before, after].map((bytes) => Buffer.from(bytes).toString("latin1"));
  return Buffer.from(createPatch(toSlashes(relative(".", path)), old!, now!), "latin1");
}

async function explain(failure: Failure, decoded: Decoded | undefined): Promise<Failure> {
  const { file, code, place, message } = failure;
  if (code === "too-deep") {
    return {
      ...failure,
      message: `${file}: It is nested too deeply. At least 10,000 levels are supported.`,
    };
  }
  if (!decoded || !place) return failure;
  // A valid program may hold such characters in a string, so only one that does not parse is
  // binary.
  // eslint-disable-next-line no-control-regex
  if (code === "syntax" && /[\0-\x08\x0E-\x19]/.test(decoded.text.slice(0, 8000))) {
    return failureOf(file, new FileError("unsupported", "It is a binary file, not source code."));
  }
  const { frameAround } = await import("./code-frame.js");
  const note = decoded.doubt ? ` (${decoded.doubt})` : "";
  return { ...failure, message: message + note, frame: frameAround(decoded.text, place) };
}
