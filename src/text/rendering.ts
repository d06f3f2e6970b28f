/** A renamed text, and how it was put together. */
import type { Plan } from "../engine/names/plan.js";
import type { Report } from "../engine/names/report.js";
import { type Edit, render, type Segment } from "./segments.js";
import type { Source } from "./syntax.js";

export interface Rendering extends Report {
  readonly code: string;
  readonly source: Source;
  readonly segments: readonly Segment[];
  /** One for a whole text, or one for each group of copied parts. */
  readonly plans: readonly Plan[];
}

export function renderingOf(
  source: Source,
  segments: readonly Segment[],
  plans: readonly Plan[],
): Rendering {
  const all = <T>(listOf: (plan: Plan) => T[]) =>
    plans.length === 1 ? listOf(plans[0]!) : plans.flatMap(listOf);
  return {
    code: render(source.code, segments),
    renamed: all(({ renamed }) => renamed),
    kept: all(({ kept }) => kept),
    warnings: all(({ warnings }) => warnings),
    source,
    segments,
    plans,
  };
}

/** The whole text, with the edits of one plan. */
export function renderWhole(source: Source, plan: Plan, edits: readonly Edit[]): Rendering {
  return renderingOf(source, [{ start: 0, end: source.code.length, edits, plan }], [plan]);
}
