/** Finds the statements that `select` and `lines` mean. */
import type { File } from "@babel/types";
import { distance } from "fastest-levenshtein";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { continuesStatement } from "../../../visitors/dialects/tokens.js";
import { declaredBy } from "../../../visitors/javascript/declarations.js";
import { type WalkContext, walkTree } from "../../engine/dispatch/walk.js";
import { AlphacopyError } from "../../engine/errors.js";
import type { Grammar } from "../../engine/scopes/grammar.js";
import type { Position } from "../../engine/trees/position.js";
import { countLineBreaks } from "../../text/lines.js";

/** A statement that stands in a list of statements. */
export interface Candidate extends Position<Node> {
  readonly parent: Position<Node>;
  readonly index: number;
  /** The names of the declarations around it, such as `outer.inner.`. */
  readonly path: string;
  readonly depth: number;
}

const STATEMENT_LISTS = ["BlockStatement", "Program", "StaticBlock", "SwitchCase", "TSModuleBlock"];

function namesOf(statement: Node): string[] {
  const declaration = "declaration" in statement ? statement.declaration : statement;
  // `export default a` declares nothing.
  return declaration && declaration.type !== "Identifier"
    ? declaredBy(declaration).map(({ name }) => name)
    : [];
}

/** What a node adds to the paths of the declarations inside it. Anonymous functions add nothing. */
function stepOf(node: Node): string | undefined {
  if (node.type === "VariableDeclaration") return undefined;
  const holder = "key" in node && !("computed" in node && node.computed) ? node.key : undefined;
  if (holder?.type === "Identifier") return holder.name;
  return node.type === "VariableDeclarator" || node.type.endsWith("Declaration")
    ? declaredBy(node)[0]?.name
    : undefined;
}

/**
 * In code without semicolons, the one in `a\n;[b].c()` is the first statement's to the parser only.
 */
function disownSemicolon(
  statement: Node,
  code: string,
  commentStarts: ReadonlyMap<unknown, number>,
): void {
  const semicolon = statement.end! - 1;
  if (code[semicolon] !== ";" || !continuesStatement(code[semicolon + 1])) return;
  let end = semicolon;
  while (end > statement.start! && (commentStarts.has(end) || /\s/.test(code[end - 1]!)))
    end = commentStarts.get(end) ?? end - 1;
  const lines = countLineBreaks(code.slice(end, semicolon));
  if (lines === 0) return;
  statement.end = end;
  if ("declaration" in statement && statement.declaration?.end === semicolon + 1)
    statement.declaration.end = end;
  statement.loc!.end = { ...statement.loc!.end, line: statement.loc!.end.line - lines };
}

export function listCandidates(file: File, code: string, grammar: Grammar): Candidate[] {
  const comments = new Map(file.comments?.map((comment) => [comment.end, comment.start!]));
  const candidates: Candidate[] = [];
  const open: { position: Position<Node>; path: string }[] = [];
  const enter = (node: Node, { field, index }: WalkContext<undefined>) => {
    const { position: parent, path = "" } = open.at(-1) ?? {};
    const position = { node, parent, field, index };
    if (
      parent &&
      index !== undefined &&
      field !== "directives" &&
      STATEMENT_LISTS.includes(parent.node.type)
    ) {
      disownSemicolon(node, code, comments);
      candidates.push({ ...position, parent, index, path, depth: open.length });
    }
    const step = stepOf(node);
    open.push({ position, path: step === undefined ? path : `${path}${step}.` });
  };
  walkTree(file, { enter, leave: () => open.pop() }, undefined, grammar);
  return candidates;
}

function invalid(message: string, filename: string | undefined): AlphacopyError {
  return new AlphacopyError("invalid-selection", (filename ? `${filename}: ` : "") + message);
}

const lineOf = ({ node }: Candidate) => node.loc!.start.line;
const lastLineOf = ({ node }: Candidate) => node.loc!.end.line;

/** All the declarations of each name, such as overloads. Of several scopes, the outermost counts. */
export function selectByNames(
  candidates: readonly Candidate[],
  names: readonly string[],
  filename?: string,
): Candidate[] {
  const byPath = new Map(names.map((name) => [name, [] as Candidate[]]));
  for (const candidate of names.length > 0 ? candidates : []) {
    for (const path of new Set(pathsOf(candidate))) byPath.get(path)?.push(candidate);
  }
  return [...byPath].flatMap(([name, matches]) => outermostOf(matches, name, candidates, filename));
}

function pathsOf({ node, path }: Candidate): string[] {
  return namesOf(node).map((name) => path + name);
}

function outermostOf(
  matches: readonly Candidate[],
  wanted: string,
  candidates: readonly Candidate[],
  filename?: string,
): Candidate[] {
  if (matches.length === 0) {
    const near = nearest(wanted, candidates.flatMap(pathsOf));
    const hint = near.length > 0 ? ` The nearest names: ${near.join(", ")}.` : "";
    throw invalid(`No statement declares "${wanted}".${hint}`, filename);
  }
  const depth = matches.reduce((least, each) => Math.min(least, each.depth), Infinity);
  const outermost = matches.filter((each) => each.depth === depth);
  if (outermost.some(({ parent }) => parent !== outermost[0]!.parent)) {
    const lines = outermost.map(lineOf).join(", ");
    throw invalid(
      `"${wanted}" is declared in several scopes, on lines ${lines}. Select by lines.`,
      filename,
    );
  }
  return outermost;
}

function nearest(wanted: string, paths: readonly string[]): string[] {
  const last = (path: string) => path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return [...new Set(paths)]
    .map((path) => ({
      path,
      rank: distance(last(wanted), last(path)) + distance(wanted, path) / 100,
    }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, 3)
    .map(({ path }) => path);
}

export function selectByLines(
  candidates: readonly Candidate[],
  [first, last]: readonly [number, number],
  filename?: string,
): Candidate[] {
  const touched = candidates.filter((each) => lineOf(each) <= last && lastLineOf(each) >= first);
  const isWhole = (each: Candidate) => lineOf(each) >= first && lastLineOf(each) <= last;
  const whole = touched.filter(isWhole);
  const holdsAll = ({ node }: Candidate) =>
    whole.length > 0 &&
    whole.every((each) => node.start! <= each.node.start! && each.node.end! <= node.end!);
  const cut = touched.findLast((each) => !isWhole(each) && !holdsAll(each));
  if (cut) {
    const lines = `${lineOf(cut)}-${lastLineOf(cut)}`;
    throw invalid(`Lines ${first}-${last} cut through the statement on lines ${lines}.`, filename);
  }
  if (whole.length === 0) throw invalid(`Lines ${first}-${last} hold no statement.`, filename);
  // Such as a method's lines, which would select its body.
  const { type, loc } = whole[0]!.parent.node;
  if (
    type !== "Program" &&
    type !== "SwitchCase" &&
    (loc!.start.line >= first || loc!.end.line <= last)
  ) {
    const block = `${loc!.start.line}-${loc!.end.line}`;
    throw invalid(
      `Lines ${first}-${last} take in an edge of the block on lines ${block}. Only whole statements can be copied.`,
      filename,
    );
  }
  return whole;
}

/**
 * In source order, without those that lie inside another, and grouped by the list that holds them.
 */
export function groupSelection(selected: readonly Candidate[]): Candidate[][] {
  const groups = new Map<object, Candidate[]>();
  let end = -1;
  for (const candidate of selected.toSorted((a, b) => a.node.start! - b.node.start!)) {
    if (candidate.node.start! < end) continue;
    end = candidate.node.end!;
    const group = groups.get(candidate.parent);
    if (group) group.push(candidate);
    else groups.set(candidate.parent, [candidate]);
  }
  return [...groups.values()];
}
