/** What only all files together show: a global parted from its uses, a map entry that met nothing. */
import type { VariableInfo } from "../../engine/names/options.js";
import { placeIn } from "../../engine/names/places.js";
import { isJavaScript } from "../../javascript/syntax.js";
import type { Rendering } from "../../text/rendering.js";
import type { Notice } from "../failures.js";
import { isCommonJs } from "../read/module-kind.js";
import type { Settings } from "../settings.js";
import { isScript } from "./shared-globals.js";

export interface GlobalsReport {
  /** The free names that stayed as they were, without the standard globals. */
  readonly uses: readonly string[];
  /** The renamed top-level variables of a script. */
  readonly renamedGlobals: readonly string[];
}

export function reportGlobals({ plans, source }: Rendering, filename: string): GlobalsReport {
  // Another language's globals are not those of a page.
  if (!isJavaScript(source.syntax.grammar)) return { uses: [], renamedGlobals: [] };
  const uses = plans.flatMap(({ analysis, newNames, substituted }) =>
    analysis.variables
      .filter((each) => !each.declared && !newNames[each.index] && !substituted.has(each))
      .map(({ name }) => name.text)
      .filter((name) => !analysis.grammar.isGlobal(name)),
  );
  const renamedGlobals = plans
    .filter(({ analysis }) => isScript(analysis, filename) && !isCommonJs(analysis, source.code))
    .flatMap(({ renamed }) => renamed.filter(({ topLevel }) => topLevel).map(({ name }) => name));
  return { uses, renamedGlobals };
}

/** Holds distinct names, but nothing for each file. */
export class LooseEnds {
  private readonly unmatched: Set<string>;
  /** Each name with the first file that renames it as a global, or uses it without declaring it. */
  private readonly renamedIn = new Map<string, string>();
  private readonly usedIn = new Map<string, string>();

  constructor({ options: { rename } }: Settings) {
    const entries = typeof rename === "object" ? [...rename] : [];
    // A place that matches nothing is an error.
    this.unmatched = new Set(
      entries.filter(([key, newName]) => key !== newName && !placeIn(key)).map(([key]) => key),
    );
  }

  add(
    file: string,
    report: GlobalsReport & Record<"renamed" | "kept", readonly VariableInfo[]>,
  ): void {
    for (const { name } of [...report.renamed, ...report.kept]) this.unmatched.delete(name);
    // The clone lets go of the file's text, of which a parsed name is only a slice.
    const note = (files: Map<string, string>, names: readonly string[]) => {
      for (const name of names) if (!files.has(name)) files.set(structuredClone(name), file);
    };
    note(this.renamedIn, report.renamedGlobals);
    note(this.usedIn, report.uses);
  }

  notices(): Notice[] {
    const notices: Notice[] = [];
    for (const [name, file] of this.renamedIn) {
      const user = this.usedIn.get(name) ?? file;
      if (user === file) continue;
      const problem = `${file} declares the global "${name}", which is renamed, but ${user} uses it.`;
      const phrase = [`${problem} If they share a page, pass `, { option: "sharedGlobals" }, "."];
      notices.push({ code: "parted-global", phrase });
    }
    if (this.unmatched.size > 0) {
      const phrase = [`These map entries matched nothing: ${[...this.unmatched].join(", ")}.`];
      notices.push({ code: "unmatched-rename", phrase });
    }
    return notices;
  }
}
