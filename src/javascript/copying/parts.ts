/** What is copied out of one module, as a program of its own. It takes that module's tree apart. */
import type { Comment } from "@babel/types";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { skipTrivia } from "../../../visitors/dialects/tokens.js";
import { analyzeForPlan } from "../../engine/names/plan.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Variable } from "../../engine/scopes/model.js";
import type { Edit } from "../../text/segments.js";
import type { RenameOptions } from "../options.js";
import type { Substitutes } from "../substitutes.js";
import type { Cargo, Meaning, Module, Range, Unit } from "./model.js";
import type { Piece } from "./pieces.js";
import { nodeOf } from "./syntax-facts.js";

export interface Part {
  readonly module: Module;
  readonly analysis: Analysis;
  readonly options: RenameOptions<unknown>;
  /** The variables that occur in the copy. The part also has all imports, for the conventions. */
  readonly variables: ReadonlySet<Variable>;
  readonly meanings: ReadonlyMap<Variable, Meaning>;
  /** The nodes that put a name where the text has something else, or nothing. */
  readonly standIns: ReadonlyMap<object, Meaning>;
  /** Those that do not depend on names. */
  readonly edits: readonly Edit[];
}

export const editOf = (start: number, end: number, text = ""): Edit => ({
  start,
  end,
  text,
  name: undefined,
});

export function partOf(
  pieces: readonly Piece[],
  cargo: Cargo,
  given: RenameOptions<unknown>,
  substitutes: Substitutes | undefined,
): Part {
  const { module } = pieces[0]!;
  const { file, code } = module;
  const byName = new Map<string, Meaning>();
  const standIns = new Map<object, Meaning>();
  const edits: Edit[] = [];
  const standIn = (node: object, name: string, meaning: Meaning) => {
    standIns.set(node, meaning);
    byName.set(name, meaning);
    const type = (node as Node).type?.startsWith("JSX") ? "JSXIdentifier" : "Identifier";
    return Object.assign(node, { type, name }) as Node;
  };

  for (const { unit, node, occurrence, binding } of cargo.uses) {
    if (unit.module !== module) continue;
    const meaning = cargo.meanings.get(binding)!;
    if (occurrence) byName.set(occurrence.name.text, meaning);
    // No variable can have this name, so none captures it.
    else
      standIn(
        emptied(node),
        `${code.slice(node.start!, node.end!).replace(/^[a-z]|-/g, "#$&")}#`,
        meaning,
      );
  }
  const copied = pieces.flatMap((piece) => {
    for (const each of piece.units.flatMap(({ declares }) => declares))
      byName.set(each.name, cargo.meanings.get(each)!);
    const name = (unit: Unit, range: Range) =>
      standIn(
        { ...range, loc: unit.node!.loc },
        unit.declares[0]!.name,
        cargo.meanings.get(unit.declares[0]!)!,
      );
    return piece.statement ? statementOf(piece, name, edits) : [];
  });

  const marks = new Uint8Array(code.length);
  for (const { start, end } of pieces) marks.fill(1, start, end);
  for (const { start, end, text } of edits) if (text === "") marks.fill(0, start, end);
  const isCopied = (offset: number) => marks[offset] === 1;
  const comments = (file.comments ?? []).filter(
    ({ start, value }: Comment) => value.includes("@jsx") || isCopied(start!),
  );
  const body = [...importsOf(module, cargo, byName, substitutes), ...copied].sort(
    (a, b) => a.start! - b.start!,
  );
  const root = { ...file, comments, program: { ...file.program, body } };
  const options = { ...given, filename: module.name, substitute: substitutes?.nodes };
  const reading = { ...module.options, substitute: options.substitute };
  const analysis = analyzeForPlan({ root, code }, module.syntax.grammar, reading);

  const variables = new Set<Variable>();
  const meanings = new Map<Variable, Meaning>();
  for (const occurrence of analysis.found.occurrences) {
    const { variable } = occurrence.binding;
    if (variables.has(variable) || !isCopied(nodeOf(occurrence).start!)) continue;
    variables.add(variable);
    const meaning = byName.get(variable.name.text);
    if (meaning && (variable.topLevel || !variable.declared)) meanings.set(variable, meaning);
  }
  // Beside `const Request`, the type `Request` is still the global.
  const declared = new Set(
    [...meanings.keys()].filter((each) => each.declared).map(({ name }) => name),
  );
  for (const variable of meanings.keys())
    if (!variable.declared && declared.has(variable.name)) meanings.delete(variable);
  return { module, analysis, options, variables, meanings, standIns, edits };
}

function emptied(node: Node): object {
  for (const field of Object.keys(node))
    if (!/^(type|start|end|range|loc)$/.test(field)) Reflect.deleteProperty(node, field);
  return node;
}

function importsOf(
  module: Module,
  cargo: Cargo,
  byName: ReadonlyMap<string, Meaning>,
  substitutes: Substitutes | undefined,
): Node[] {
  const isNeeded = (name: string) => !substitutes?.nodes.has(name) || byName.has(name);
  return module.units.flatMap((unit): Node[] => {
    const { statement, node, isLink, declares } = unit;
    if (statement?.type === "ImportDeclaration")
      return [
        {
          ...statement,
          specifiers: statement.specifiers.filter(({ local }) => isNeeded(local.name)),
        },
      ];
    if (!isLink || cargo.units.has(unit) || node?.type !== "VariableDeclarator") return [];
    const { start, end } = node;
    return declares.every(({ name }) => isNeeded(name))
      ? [{ ...statement, start, end, declarations: [node] } as Node]
      : [];
  });
}

/** A comment above a declarator, or after it on its line, goes or stays with it. */
function cutDeclarators(all: readonly Node[], kept: readonly Node[], unit: Unit): Edit[] {
  const {
    module: { code },
    statement,
    extent,
  } = unit;
  const gapAfter = (at: number) => code.slice(all[at]!.end!, all[at + 1]!.start!);
  const startOf = (at: number) => {
    const above = /^\s*,(?:[ \t]*\/\/.*)?\s*(?=\/[/*])(?<=\n\s*|,\s*(?=\/\*\*))/.exec(
      gapAfter(at - 1),
    );
    return above ? all[at - 1]!.end! + above[0].length : all[at]!.start!;
  };
  const last = all.indexOf(kept.at(-1)!);
  const edits = all
    .slice(0, last)
    .flatMap((each, at) =>
      kept.includes(each) ? [] : editOf(at === 0 ? each.start! : startOf(at), startOf(at + 1)),
    );
  if (last === all.length - 1) return edits;
  edits.push(editOf(all[last]!.end!, all.at(-1)!.end!));
  const own = /^\s*,([ \t]*\/\/.*)?\r?\n/.exec(gapAfter(last));
  return own ? [...edits, editOf(statement!.end!, extent.end, own[1])] : edits;
}

/** The statement as it will be: without the declarators that stay, and with a name for its value. */
function statementOf(
  { statement, units, module: { code } }: Piece,
  name: (unit: Unit, range: Range) => Node,
  edits: Edit[],
): Node {
  const [unit] = units as [Unit];
  const { node, head, declares } = unit;
  if (node!.type === "VariableDeclarator") {
    const list = unit.module.index.parentOf(node) as Extract<Node, { type: "VariableDeclaration" }>;
    const kept = list.declarations.filter((each) => units.some((unit) => unit.node === each));
    edits.push(...cutDeclarators(list.declarations, kept, unit));
    for (const { node, head } of units) {
      if (!head) continue;
      edits.push(editOf(head.start, head.end + code.slice(head.end).search(/[^ ]|$/)));
      Object.assign(node!, { init: head.value });
    }
    list.declarations = kept;
  } else if (head) {
    const { start, end, value } = head;
    edits.push(editOf(start, start, "const "), editOf(end, end, " ="));
    const at = { start, end: statement!.end, loc: statement!.loc };
    const declarations = [
      { ...at, type: "VariableDeclarator", id: name(unit, { start, end }), init: value },
    ];
    return { ...at, type: "VariableDeclaration", kind: "const", declarations } as Node;
  } else if (declares[0] && !declares[0].variable) {
    const { decorators } = node as { decorators?: Node[] | null };
    let end = Math.max(node!.start!, decorators?.at(-1)?.end ?? 0);
    const KEYWORD = /(export|default|abstract|async|function|class)\b|\*/y;
    for (; (KEYWORD.lastIndex = skipTrivia(code, end)), KEYWORD.test(code);)
      end = KEYWORD.lastIndex;
    edits.push(editOf(end, end, " "));
    const skipsSpace = /^ [(<]/.test(code.slice(end, end + 2));
    Object.assign(node!, { id: name(unit, { start: end, end: end + Number(skipsSpace) }) });
  }
  return statement!;
}
