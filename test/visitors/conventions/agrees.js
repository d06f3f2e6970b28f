import { expect } from "vitest";
import { verdicts } from "../../support/judges.js";

/** The tool sees no change, and would see one without the conventions. Gives what it saw. */
export async function agrees(judge, code, filename, options) {
  const { before, after, without } = await verdicts(judge, code, filename, options);
  for (const verdict of after) expect(verdict).toEqual(before);
  for (const verdict of without) expect(verdict).not.toEqual(before);
  return before;
}
