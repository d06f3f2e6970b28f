/** Scripts that are loaded into one page share their top-level variables. */
import type { Warning } from "../../engine/errors.js";
import type { Constraint, Constraints } from "../../engine/names/constraints.js";
import { planRename } from "../../engine/names/plan.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Variable } from "../../engine/scopes/model.js";
import type { Handlers } from "../load-plugins.js";
import type { Settings } from "../settings.js";
import { analyzeShared, describeShared, namingOf, type SharedName } from "./shared-names.js";

export interface GlobalsSurvey {
  readonly globals: readonly SharedName[];
  /** Why every global must keep its name. */
  readonly exposed: string | undefined;
}

/** What becomes of each global, in all files alike. */
export type Page = ReadonlyMap<string, Pick<Constraint, "newName" | "keep">>;

/** A module's or a CommonJS file's top level is its own. */
export function isScript({ root }: Analysis, filename: string): boolean {
  const { program } = root as { program?: { sourceType: string } };
  return program?.sourceType === "script" && !/\.c[jt]s$/i.test(filename);
}

function globalsOf(analysis: Analysis, filename: string): Variable[] {
  const sharesTop = isScript(analysis, filename);
  const all = [...analysis.variables, ...analysis.implied];
  return all.filter(({ declared, topLevel }) => !declared || (topLevel && sharesTop));
}

export function surveyGlobals(analysis: Analysis, filename: string): GlobalsSurvey {
  const globals = globalsOf(analysis, filename).map((each) =>
    describeShared(each, analysis.grammar),
  );
  return { globals, exposed: analysis.found.outside.exposed };
}

/** Gathers the surveys of all files. It holds each name once, however many files there are. */
export class PagePlanner {
  private readonly globals = new Map<string, SharedName>();
  private exposed: string | undefined;

  add({ globals, exposed }: GlobalsSurvey): void {
    this.exposed ??= exposed;
    for (const global of globals) {
      const known = this.globals.get(global.name) ?? global;
      const [first, second] = known.spaces[0] === "value" ? [known, global] : [global, known];
      this.globals.set(global.name, {
        ...(known.declared ? known : global),
        spaces: [...new Set([...first.spaces, ...second.spaces])],
        isTag: known.isTag || global.isTag,
        keep: known.keep ?? global.keep,
        conventions: [...new Set([...known.conventions, ...global.conventions])],
      });
    }
  }

  plan(settings: Settings, handlers: Handlers): { page: Page; warnings: Warning[] } {
    const globals = [...this.globals.values()].map((global) => ({
      ...global,
      keep: global.keep ?? (global.spaces[0] === "value" ? this.exposed : undefined),
    }));
    const analysis = analyzeShared(globals, handlers, false);
    const { newNames, kept, warnings } = planRename(analysis, namingOf(settings));
    const reasons = new Map(kept.map(({ name, reason }) => [name, reason]));
    const entries = analysis.variables.map(({ name: { text }, index, keep }) => {
      const newName = newNames[index];
      return [text, { newName, keep: keep ?? reasons.get(text) }] as const;
    });
    return { page: new Map(entries), warnings };
  }
}

export function constraintsOfPage(page: Page, analysis: Analysis, filename: string): Constraints {
  return new Map(
    globalsOf(analysis, filename).map((each) => [each, page.get(each.name.text) ?? {}]),
  );
}
