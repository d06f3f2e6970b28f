/** Renames a copy of some of a file's statements. */
import type { File } from "@babel/types";
import type { Node } from "../../visitors/nodes.js";
import { factsInside } from "../../visitors/programs.js";
import { findExportKeyword } from "../../visitors/text.js";
import { type Analysis, analyzeTree } from "../engine/analysis.js";
import { AlphacopyError } from "../engine/errors.js";
import type { Grammar } from "../engine/language.js";
import type { Variable } from "../engine/model.js";
import type { RenameOptions } from "../engine/options.js";
import { ancestry } from "../engine/position.js";
import { planRename } from "../engine/rename.js";
import type { Report } from "../engine/report.js";
import { editsFor } from "./edits.js";
import {
  copiesAfterOriginals,
  copiesAlone,
  rangeWithComments,
  type Run,
  splitIntoRuns,
} from "./runs.js";
import { byOffset, type Edit, type Segment } from "./segments.js";
import {
  type Candidate,
  groupSelection,
  listCandidates,
  selectByLines,
  selectByName,
} from "./select.js";

/** The options of `renameSource` that choose a part. */
export interface PartOptions {
  /** Gives the renamed copy of these declarations only. A nested one is `"outer.inner"`. */
  readonly select?: string | readonly string[] | undefined;
  /** Gives the renamed copy of the statements from the first of these lines to the second. */
  readonly lines?: readonly [first: number, last: number] | undefined;
  /** With `select` or `lines`: gives the whole text, with the copy after the original. */
  readonly duplicate?: boolean | undefined;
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
  const candidates = listCandidates(file, grammar);
  const groups = groupSelection([
    ...[select].flat().flatMap((name) => selectByName(candidates, name, filename)),
    ...(lines ? selectByLines(candidates, lines, filename) : []),
  ]);
  if (duplicate) for (const candidate of groups.flat()) checkDuplicable(candidate, grammar);

  const whole = analyzeTree(file, grammar, options);
  const inUse = new Set([...whole.variables, ...whole.implied].map(({ name }) => name.text));
  const report: Report = { renamed: [], kept: [] };
  const avoid = [...(options.avoid ?? [])];
  const runs: Run[] = [];
  for (const group of groups) {
    const { parent } = group[0]!;
    const body = group.map(({ node }) => node);
    const facts = factsInside(
      ancestry(parent).map(({ node }) => node),
      options,
    );
    // Only a program has room for the statements that keep exported names.
    const keepsExports = options.exports === "keep" && !duplicate && parent.node.type === "Program";
    const plan = planRename(
      keepsExports ? { ...parent.node, body } : body,
      grammar,
      { ...options, ...facts, avoid, exports: keepsExports ? "keep" : "rename" },
      {
        isProgram: true,
        // A `var` that is declared outside the part too is one variable with its copy.
        avoidsAtTop: ({ keep }, name) =>
          duplicate === true && keep !== "declared-outside" && inUse.has(name),
        adjust: (part) => keepWhatTheFileKeeps(part, whole),
      },
    );
    const edits = editsFor(plan, code, expressions);
    if (duplicate) edits.push(...body.flatMap((statement) => dropExportDefault(statement, code)));
    edits.sort(byOffset);
    for (const statements of splitIntoRuns(group)) {
      const { start, end } = rangeWithComments(statements, code, file.comments ?? [], lines);
      const inside = edits.filter((edit) => edit.start >= start && edit.end <= end);
      runs.push({ start, end, statements, edits: inside, analysis: plan.analysis });
    }
    for (const { newName } of plan.renamed) inUse.add(newName);
    report.renamed.push(...plan.renamed);
    report.kept.push(...plan.kept);
  }
  runs.sort((a, b) => a.start - b.start);
  return {
    ...report,
    segments: duplicate ? copiesAfterOriginals(runs, code, whole) : copiesAlone(runs, code),
  };
}

/** A part cannot tell that it stands inside `declare`, or that its `var a` is a parameter too. */
function keepWhatTheFileKeeps(part: Analysis, whole: Analysis): void {
  const inPart = new Map<object, Variable>();
  for (const { node, field, role, binding } of part.found.occurrences) {
    if (field !== undefined && role.declares) inPart.set(node, binding.variable);
  }
  const declarations = whole.found.occurrences.filter(({ field, role }) => field && role.declares);
  const declaredOutside = new Set(
    declarations.filter(({ node }) => !inPart.has(node)).map(({ binding }) => binding.variable),
  );
  for (const { node, binding, keep } of declarations) {
    const variable = inPart.get(node);
    if (variable && keep === "ambient") variable.keep ??= keep;
    if (variable && declaredOutside.has(binding.variable)) variable.keep ??= "declared-outside";
  }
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
