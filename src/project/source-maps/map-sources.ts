/** A map's `sources` are URLs, which count from the map's own folder. */
import { isAbsolute, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { urlOfPath } from "../../text/source-map.js";
import { toSlashes } from "../paths.js";
import type { ForeignMap } from "./input-map.js";

export function urlFrom(folder: string, path: string): string {
  const way = relative(folder, path);
  // There is no way to another drive.
  if (isAbsolute(way)) return pathToFileURL(path).href;
  return urlOfPath(toSlashes(way)).replaceAll("\\", "%5C");
}

/** The same map, for a place in another folder. */
export function moveMap({ sourceRoot, ...map }: ForeignMap, from: URL, folder: string): ForeignMap {
  const root = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
  const move = (source: string) => {
    const url = URL.canParse(source) ? source : root + source;
    if (URL.canParse(url) || url.startsWith("/")) return url;
    // Tools write paths too, and `100%.js` is no URL.
    const resolved = new URL(url.replace(/%(?![\da-f]{2})|%(?=2f)/gi, "%25"), from);
    return urlFrom(folder, fileURLToPath(resolved)) + resolved.search + resolved.hash;
  };
  return { ...map, sources: map.sources.map((source) => source && move(source)) };
}
