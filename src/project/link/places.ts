/** Hands each key of the map that is a place to the file that it names. */
import { AlphacopyError } from "../../engine/errors.js";
import { placeIn } from "../../engine/names/places.js";
import type { Assignment } from "../assignment.js";
import { FailedFile, failureOf } from "../failures.js";
import { realPath } from "../paths.js";
import type { Settings } from "../settings.js";

export function withPlaces(
  inputs: readonly Assignment[],
  { options: { rename } }: Settings,
): readonly Assignment[] {
  const places = new Map<Assignment, Map<string, string>>();
  for (const [key, newName] of typeof rename === "object" ? rename : []) {
    const place = placeIn(key);
    if (!place) continue;
    const { filename, line, column } = place;
    const path = filename && realPath(filename);
    const input = filename
      ? inputs.find((each) => each.path === path || each.name === filename)
      : inputs.length === 1
        ? inputs[0]
        : undefined;
    if (!input) {
      const problem = filename
        ? "It is not among the files of the run"
        : "With several files, a place starts with its file";
      throw new FailedFile(
        failureOf(
          filename ?? key,
          new AlphacopyError("invalid-selection", `${problem}, so ${key} cannot be renamed.`),
        ),
      );
    }
    places.set(
      input,
      (places.get(input) ?? new Map<string, string>()).set(`${line}:${column}`, newName),
    );
  }
  return inputs.map((input) =>
    places.has(input) ? { ...input, places: places.get(input) } : input,
  );
}
