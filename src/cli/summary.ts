/** What a run says about itself at its end. */
import { formatPlace } from "../engine/errors.js";
import type { Kept } from "../engine/names/report.js";
import type { RenamedFile } from "../project/rename/rename-file.js";
import type { Settings } from "../project/settings.js";
import { count } from "./wording.js";

export const MOST_LISTED = 10;

/** Holds counts, but nothing for each file. */
export class Summary {
  private readonly totals = { files: 0, changed: 0, renamed: 0, kept: 0, declared: 0 };
  private readonly firstKept: Kept[] = [];

  constructor(private readonly settings: Settings) {}

  add(done: RenamedFile): void {
    const { totals } = this;
    totals.files++;
    totals.changed += Number(done.isChanged);
    totals.renamed += done.renamedCount;
    totals.kept += done.kept.length;
    totals.declared += done.declaredCount;
    this.firstKept.push(...done.kept.slice(0, MOST_LISTED - this.firstKept.length));
  }

  get hasChanges(): boolean {
    return this.totals.changed > 0;
  }

  lines(isTrial = false): string[] {
    const { files, changed, renamed, kept } = this.totals;
    const lines = this.firstKept.map(
      ({ name, place, message }) => `${formatPlace(place!)}: kept "${name}": ${message}.`,
    );
    if (kept > lines.length)
      lines.push(`… and ${kept - lines.length} more. --json lists them all.`);
    lines.push(
      `${count(files, "file")}, ${changed} ${isTrial ? "would change" : "changed"}: ${count(renamed, "variable")} renamed, ${kept} kept.`,
    );
    if (renamed === 0 && !this.settings.options.substitute)
      lines.push(`Nothing was renamed: ${this.whyNothing()}.`);
    return lines;
  }

  private whyNothing(): string {
    const {
      variables = "declared",
      prefix,
      suffix,
      template,
      rename,
      duplicate,
    } = this.settings.options;
    if (this.totals.kept > 0) return "the variables must keep their names, for the reasons above";
    if (duplicate && this.totals.declared === 0)
      return "the part declares no variable, and was copied as it is";
    if (!prefix && !suffix && !template)
      return rename ? "no variable has a name that the map lists" : "no new names were given";
    if (this.totals.declared > 0)
      return `no variable is among --variables ${variables} and outside --keep and --no-types`;
    const takesFree = variables === "all" || variables === "free";
    if (takesFree)
      return "the code has no variables but standard globals and those that --keep lists";
    return "the code declares no variable. --variables all takes free names too";
  }
}
