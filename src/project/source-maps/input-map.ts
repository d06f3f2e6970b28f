/** Reads the source map that an input came with. It never goes to the network. */
import { readFileSync, statSync } from "node:fs";
import { unescape } from "node:querystring";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decodedMappings, encodedMap, FlattenMap, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceMap } from "../../text/source-map.js";
import { decode } from "../read/encoding.js";

/** As other tools write it: with more fields than ours, and perhaps without `sourcesContent`. */
export interface ForeignMap extends SourceMap {
  sourceRoot?: string;
}

export interface InputMap {
  readonly map: ForeignMap;
  readonly trace: TraceMap;
  /** What its sources are relative to. */
  readonly url: URL;
  /** Absent when the map is inline. */
  readonly file?: { readonly path: string; readonly bytes: Buffer };
}

/** Throws the reason why the map cannot be used. `owner` is the file that has the comment. */
export function readInputMap(reference: string, owner: string): InputMap {
  const [, header, data] = /^data:([^,]*),(.*)/i.exec(reference) ?? [];
  if (data !== undefined) {
    const bytes = Buffer.from(unescape(data), /;base64$/i.test(header!) ? "base64" : "utf8");
    return { ...parseMap(bytes), url: pathToFileURL(owner) };
  }
  const url = new URL(reference, pathToFileURL(owner));
  if (url.protocol !== "file:" || url.host !== pathToFileURL(owner).host)
    throw new Error("it is not a local file");
  const path = fileURLToPath(url);
  if (!statSync(path).isFile()) throw new Error("it is not a regular file");
  const bytes = readFileSync(path);
  return { ...parseMap(bytes), url, file: { path, bytes } };
}

function parseMap(bytes: Buffer): Pick<InputMap, "map" | "trace"> {
  // A server may guard a map with a first line that is no JSON.
  const json = decode(bytes, undefined).text.replace(/^\uFEFF?(\)]}'.*)?/, "");
  let map: ForeignMap | null;
  try {
    map = JSON.parse(json) as ForeignMap | null;
  } catch {
    throw new Error("it is not JSON");
  }
  if (map?.version !== 3) throw new Error("it is no source map of version 3");
  if ("sections" in map) map = encodedMap(new FlattenMap(json)) as ForeignMap;
  const { sources, mappings } = map;
  if (!Array.isArray(sources) || typeof mappings !== "string" || /[^A-Za-z\d+/,;]/.test(mappings))
    throw new Error("its sources or mappings are damaged");

  const trace = new TraceMap({ ...map, names: map.names ?? [] });
  const leadsAstray = ([, source = 0, line = 0, column = 0, ...name]: number[]) =>
    Math.min(source, line, column, ...name) < 0 || source >= Math.max(sources.length, 1);
  if (decodedMappings(trace).some((line) => line.some(leadsAstray)))
    throw new Error("its mappings are damaged");
  return { map, trace };
}
