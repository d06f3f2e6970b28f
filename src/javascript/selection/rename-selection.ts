/** Renames a copy of some of a file's statements. */
import type { File } from "@babel/types";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { findExportKeyword } from "../../../visitors/dialects/tokens.js";
import { factsInside } from "../../../visitors/javascript/programs.js";
import { AlphacopyError } from "../../engine/errors.js";
import type { Grammar } from "../../engine/language.js";
import type { RenameOptions } from "../../engine/names/options.js";
import type { Report } from "../../engine/names/report.js";
import { planRename } from "../../engine/output/renamed-copy.js";
import { analyzeTree } from "../../engine/scopes/analysis.js";
import { firstNotBefore } from "../../engine/sorted.js";
import { ancestry } from "../../engine/trees/position.js";
import { editsFor } from "../../text/edits.js";
import { byOffset, type Edit, type Segment } from "../../text/segments.js";
import { contextOf } from "./file-constraints.js";
import {
  type Candidate,
  groupSelection,
  listCandidates,
  selectByLines,
  selectByNames,
} from "./find-statements.js";
import {
  copiesAfterOriginals,
  copiesAlone,
  rangeWithComments,
  type Run,
  splitIntoRuns,
} from "./lay-out-copies.js";
import { listedExports } from "./listed-exports.js";

/** The options of `renameSource` that choose a part. */
export interface PartOptions {
  /** Gives the renamed copy of these declarations only. A nested one is `"outer.inner"`. */
  readonly select?: string | readonly string[] | undefined;
  /** Gives the renamed copy of the statements from the first of these lines to the second. */
  readonly lines?: readonly [first: number, last: number] | undefined;
  /** With `select` or `lines`: gives the whole text, with the copy after the original. */
  readonly duplicate?: boolean | undefined;
}

export function selectsPart({
  select = [],
  lines,
}: Pick<PartOptions, "select"> & { lines?: unknown }): boolean {
  return lines !== undefined || [select].flat().length > 0;
}

/** A parsed text, and what is to be done with it. */
export interface Job {
  readonly code: string;
  readonly file: File;
  readonly grammar: Grammar;
  readonly options: RenameOptions<unknown> &
    PartOptions & { readonly filename?: string | undefined };
  /** The text of each substitute. */
  readonly expressions: ReadonlyMap<string, string>;
}

export function renameParts(job: Job): Report & { segments: Segment[] } {
  const { code, file, grammar, options, expressions } = job;
  const { select = [], lines, duplicate, filename } = options;
  const candidates = listCandidates(file, code, grammar);
  const groups = groupSelection([
    ...selectByNames(candidates, [select].flat(), filename),
    ...(lines ? selectByLines(candidates, lines, filename) : []),
  ]);
  if (duplicate) for (const candidate of groups.flat()) checkDuplicable(candidate, grammar);

  const whole = analyzeTree(file, grammar, { ...options, exports: "rename" });
  const adjust = contextOf(whole);
  const inUse = new Set([...whole.variables, ...whole.implied].map(({ name }) => name.text));
  const reports: Report[] = [];
  const avoid = [...(options.avoid ?? [])];
  const factsOfFile = factsInside([file, file.program], options);
  const numbersAtTop = duplicate ? new Map<string, number>() : undefined;
  const runs: Run[] = [];
  for (const group of groups) {
    const { parent } = group[0]!;
    const body = group.map(({ node }) => node);
    const facts = factsInside(
      ancestry(parent)
        .slice(2)
        .map(({ node }) => node),
      factsOfFile,
    );
    // Only a program has room for the statements that keep exported names.
    const keepsExports = options.exports === "keep" && !duplicate && parent.node.type === "Program";
    const exportsFor =
      duplicate && parent.node.type === "Program"
        ? listedExports(group, file.program, code)
        : () => [];
    const plan = planRename(
      keepsExports ? { ...parent.node, body } : body,
      grammar,
      { ...options, ...facts, avoid, exports: keepsExports ? "keep" : "rename" },
      {
        isProgram: true,
        // A `var` that is declared outside the part too is one variable with its copy.
        avoidsAtTop: ({ keep }, name) =>
          duplicate === true && keep !== "declared-outside" && inUse.has(name),
        numbersAtTop,
        adjust,
      },
    );
    const dropped = duplicate
      ? body.flatMap((statement) => dropExportDefault(statement, code))
      : [];
    const edits = [...editsFor(plan, code, expressions), ...dropped, ...exportsFor(plan)].sort(
      byOffset,
    );
    for (const statements of splitIntoRuns(group)) {
      const { start, end } = rangeWithComments(statements, code, file.comments ?? [], lines);
      const inside = edits.slice(
        firstNotBefore(edits, (edit) => edit.start < start),
        firstNotBefore(edits, (edit) => edit.end <= end),
      );
      runs.push({ start, end, statements, edits: inside, analysis: plan.analysis });
    }
    for (const { newName } of plan.renamed) inUse.add(newName);
    reports.push(plan);
  }
  runs.sort((a, b) => a.start - b.start);
  return {
    renamed: reports.flatMap(({ renamed }) => renamed),
    kept: reports.flatMap(({ kept }) => kept),
    warnings: reports.flatMap(({ warnings }) => warnings),
    segments: duplicate ? copiesAfterOriginals(runs, code, whole) : copiesAlone(runs, code),
  };
}

function checkDuplicable({ node }: Candidate, grammar: Grammar): void {
  const isExport = node.type.startsWith("Export") || node.type === "TSExportAssignment";
  const declaration = "declaration" in node ? node.declaration : undefined;
  const isNamed =
    node.type !== "ExportDefaultDeclaration" ||
    (declaration && "id" in declaration && declaration.id);
  if (!isExport || (declaration && isNamed)) return;
  const message = "This export declares nothing, so a copy would export the same name twice.";
  throw new AlphacopyError("invalid-selection", message, grammar.place(node as never));
}

/** A module has one default export, and the original remains it. */
function dropExportDefault(statement: Node, code: string): Edit[] {
  if (statement.type !== "ExportDefaultDeclaration") return [];
  const [start, end] = findExportKeyword(statement, code);
  return [{ start, end, text: "", name: undefined }];
}
