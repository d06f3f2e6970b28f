/** What a run says about itself at its end. */
import { formatPlace } from "../engine/errors.js";
import type { Kept } from "../engine/names/report.js";
import type { RenamedFile } from "../project/rename/rename-file.js";
import type { Settings } from "../project/settings.js";
import { count } from "./wording.js";

export const MOST_LISTED = 10;

export function describeKept(first: readonly Kept[], total: number): string[] {
  const lines = first
    .slice(0, MOST_LISTED)
    .map(({ name, place, message }) => `${formatPlace(place!)}: kept "${name}": ${message}.`);
  if (total > lines.length)
    lines.push(`… and ${total - lines.length} more. --json lists them all.`);
  return lines;
}

export function listOf(names: readonly string[]): string {
  const rest = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Holds counts, but nothing for each file. */
export class Summary {
  private readonly totals = { files: 0, changed: 0, renamed: 0, kept: 0, declared: 0 };
  private readonly firstKept: Kept[] = [];
  private readonly needs = new Set<string>();

  constructor(private readonly settings: Settings) {}

  add(done: RenamedFile): void {
    const { totals } = this;
    totals.files++;
    totals.changed += Number(done.isChanged);
    totals.renamed += done.renamedCount;
    totals.kept += done.kept.length;
    totals.declared += done.declaredCount;
    for (const { name } of done.needs ?? []) this.needs.add(name);
    this.firstKept.push(...done.kept.slice(0, MOST_LISTED - this.firstKept.length));
  }

  get hasChanges(): boolean {
    return this.totals.changed > 0;
  }

  lines(isTrial = false): string[] {
    const { files, changed, renamed, kept } = this.totals;
    const lines = describeKept(this.firstKept, kept);
    lines.push(
      `${count(files, "file")}, ${changed} ${isTrial ? "would change" : "changed"}: ${count(renamed, "variable")} renamed, ${kept} kept.`,
    );
    if (renamed === 0 && !this.settings.options.substitute)
      lines.push(`Nothing was renamed: ${this.whyNothing()}.`);
    if (this.needs.size > 0)
      lines.push(
        `The copy still needs ${listOf([...this.needs])}. --into takes along what the file has.`,
      );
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
      return rename
        ? `no variable${this.settings.options.keep ? " outside --keep" : ""} has a name that the map lists`
        : "no new names were given";
    if (this.totals.declared > 0)
      return `no variable is among --variables ${variables} and outside --keep and --no-types`;
    const takesFree = variables === "all" || variables === "free";
    if (takesFree)
      return "the code has no variables but standard globals and those that --keep lists";
    return "the code declares no variable. --variables all takes free names too";
  }
}
