/** What a run says about itself at its end. */
import { formatPlace } from "../engine/errors.js";
import type { Kept, Warning } from "../engine/names/report.js";
import type { Done } from "../project/rename/rename-file.js";
import type { Settings } from "./read-flags.js";

export const MOST_LISTED = 10;

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** Holds counts and distinct names, but nothing for each file. */
export class Summary {
  private readonly totals = { files: 0, changed: 0, renamed: 0, kept: 0, declared: 0 };
  private readonly firstKept: Kept[] = [];
  private readonly unmatched: Set<string>;
  /**
   * Each name with the first file that renames it as a global, or that uses it without declaring
   * it.
   */
  private readonly renamedIn = new Map<string, string>();
  private readonly usedIn = new Map<string, string>();

  constructor(private readonly settings: Settings) {
    const entries = [...(settings.options.rename ?? [])];
    this.unmatched = new Set(
      entries.filter(([name, newName]) => name !== newName).map(([name]) => name),
    );
  }

  add(file: string, done: Done): void {
    const { totals } = this;
    totals.files++;
    totals.changed += Number(done.isChanged);
    totals.renamed += done.renamedCount;
    totals.kept += done.kept.length;
    totals.declared += done.declaredCount;
    this.firstKept.push(...done.kept.slice(0, MOST_LISTED - this.firstKept.length));
    for (const { name } of done.renamed) this.unmatched.delete(name);
    // The clone lets go of the file's text, of which a parsed name is only a slice.
    const note = (files: Map<string, string>, names: readonly string[]) => {
      for (const name of names) if (!files.has(name)) files.set(structuredClone(name), file);
    };
    note(this.renamedIn, done.renamedGlobals);
    note(this.usedIn, done.uses);
  }

  warnings(): Warning[] {
    const warnings: Warning[] = [];
    for (const [name, file] of this.renamedIn) {
      const user = this.usedIn.get(name) ?? file;
      if (user === file) continue;
      warnings.push({
        code: "parted-global",
        message:
          `${file} declares the global "${name}", which is renamed, but ${user} uses it. ` +
          `If they share a page, pass --shared-globals.`,
      });
    }
    if (this.unmatched.size > 0) {
      const message = `These map entries matched nothing: ${[...this.unmatched].join(", ")}.`;
      warnings.push({ code: "unmatched-rename", message });
    }
    return warnings;
  }

  lines(): string[] {
    const { files, changed, renamed, kept } = this.totals;
    const lines = this.firstKept.map(
      ({ name, place, message }) => `${formatPlace(place!)}: kept "${name}": ${message}.`,
    );
    if (kept > lines.length)
      lines.push(`… and ${kept - lines.length} more. --json lists them all.`);
    lines.push(
      `${count(files, "file")}, ${changed} changed: ${count(renamed, "variable")} renamed, ${kept} kept.`,
    );
    if (renamed === 0 && !this.settings.options.substitute)
      lines.push(`Nothing was renamed: ${this.whyNothing()}.`);
    return lines;
  }

  private whyNothing(): string {
    const { variables = "declared", prefix, suffix, rename, duplicate } = this.settings.options;
    if (this.totals.kept > 0) return "the variables must keep their names, for the reasons above";
    if (duplicate && this.totals.declared === 0)
      return "the part declares no variable, and was copied as it is";
    if (!prefix && !suffix)
      return rename ? "no variable has a name that the map lists" : "no new names were given";
    if (this.totals.declared > 0)
      return `no variable is among --variables ${variables} and outside --keep and --no-types`;
    const takesFree = variables === "all" || variables === "free";
    if (takesFree)
      return "the code has no variables but standard globals and those that --keep lists";
    return "the code declares no variable. --variables all takes free names too";
  }
}
