/** Scripts that are loaded into one page share their top-level variables. */
import { definition } from "../../../visitors/index.js";
import { capitalise } from "../../../visitors/jsx/elements.js";
import type { Place } from "../../engine/errors.js";
import { defineLanguage, grammarOf } from "../../engine/language.js";
import type { Constraint, Constraints } from "../../engine/names/constraints.js";
import { planRename } from "../../engine/names/plan.js";
import { placeOf } from "../../engine/names/report.js";
import { type Analysis, analyzeTree } from "../../engine/scopes/analysis.js";
import type { Variable } from "../../engine/scopes/model.js";
import type { RenameOptions } from "../../javascript/options.js";

/** What one file, or all together, know of a global. */
interface Global {
  readonly type: "Global";
  readonly name: string;
  readonly declared: boolean;
  readonly isValue: boolean;
  readonly isTag: boolean;
  readonly keep: string | undefined;
  readonly place: Place | undefined;
}

export interface Survey {
  readonly globals: readonly Global[];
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

export function survey(analysis: Analysis, filename: string): Survey {
  const globals = globalsOf(analysis, filename).map((variable): Global => {
    const { name, declared, isValue, keep, spells } = variable;
    const isTag = spells?.includes(capitalise) === true;
    const place = placeOf(variable, analysis.grammar);
    return { type: "Global", name: name.text, declared, isValue, isTag, keep, place };
  });
  return { globals, exposed: analysis.found.outside.exposed };
}

/**
 * The page is a list of globals, so the engine that names a tree's variables can name these too.
 */
const pageLanguage = defineLanguage<Global>({
  name: definition.name,
  isValidName: definition.isValidName,
  isGlobal: definition.isGlobal,
  reasons: definition.reasons,
  place: ({ place }) => place,
  handlers: {
    Global({ declared, isValue, isTag, keep }, scope) {
      const role = {
        spaces: [isValue ? "value" : "type"],
        keep,
        spell: isTag ? capitalise : undefined,
      };
      if (declared) scope.declare("name", role);
      else scope.refer("name", role);
    },
  },
});

/** Gathers the surveys of all files. It holds each name once, however many files there are. */
export class PagePlanner {
  private readonly globals = new Map<string, Global>();
  private exposed: string | undefined;

  add({ globals, exposed }: Survey): void {
    this.exposed ??= exposed;
    for (const global of globals) {
      const known = this.globals.get(global.name) ?? global;
      this.globals.set(global.name, {
        ...(known.declared ? known : global),
        isValue: known.isValue || global.isValue,
        isTag: known.isTag || global.isTag,
        keep: known.keep ?? global.keep,
      });
    }
  }

  plan(options: RenameOptions<unknown>): Page {
    const globals = [...this.globals.values()].map((global) => ({
      ...global,
      keep: global.keep ?? (global.isValue ? this.exposed : undefined),
    }));
    const naming = { ...options, substitute: undefined, plugins: undefined };
    const analysis = analyzeTree({ root: globals, isProgram: true }, grammarOf(pageLanguage), {});
    const { newNames } = planRename(analysis, naming);
    return new Map(
      analysis.variables.map(({ name, index, keep }) => [
        name.text,
        { newName: newNames[index], keep },
      ]),
    );
  }
}

export function constraintsOfPage(page: Page, analysis: Analysis, filename: string): Constraints {
  return new Map(
    globalsOf(analysis, filename).map((each) => [each, page.get(each.name.text) ?? {}]),
  );
}
