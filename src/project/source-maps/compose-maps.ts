/** Makes one map of two: from the output, past the input, to what the input was made from. */
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
  TraceMap,
  traceSegment,
} from "@jridgewell/trace-mapping";
import type { SourceMap } from "../../text/source-map.js";
import type { ForeignMap, InputMap } from "./input-map.js";

/** These hold positions in the input, which are no longer true. */
const OUTDATED = { scopes: undefined, rangeMappings: undefined };

/** The sources keep their order and spelling, so that the fields that count on them stay true. */
export function composeMaps(ours: SourceMap, { map, trace }: InputMap): ForeignMap {
  const names = new Map<string, number>();
  const indexOf = (name: string) => names.get(name) ?? names.set(name, names.size).size - 1;

  const lines = decodedMappings(new TraceMap(ours)).map((line) => {
    const composed: SourceMapSegment[] = [];
    let previous: Readonly<SourceMapSegment> | null = null;
    for (const [column, , inputLine, inputColumn, oldName] of line) {
      const found = traceSegment(trace, inputLine!, inputColumn!);
      if (found === previous) continue;
      previous = found;
      if (!found || found.length === 1) {
        composed.push([column]);
        continue;
      }
      const place: SourceMapSegment = [column, found[1], found[2], found[3]];
      // A tool names only what it renamed, so any other name is as the original has it.
      const name =
        trace.names[found[4] ?? -1] ??
        (found[0] === inputColumn ? ours.names[oldName ?? -1] : undefined);
      composed.push(name === undefined ? place : [...place, indexOf(name)]);
    }
    return composed;
  });
  const encoder = presortedDecodedMap({ version: 3, sources: [], names: [], mappings: lines });
  return { ...map, ...OUTDATED, names: [...names.keys()], mappings: encodedMappings(encoder) };
}
