/** Splits a file into its units, and finds what each top-level name stands for. */
import type { Comment, File } from "@babel/types";
import type { Node } from "../../../visitors/dialects/nodes.js";
import { factsInside } from "../../../visitors/javascript/programs.js";
import { importsOrExports } from "../../../visitors/javascript/source-type.js";
import { analyzeTree } from "../../engine/scopes/analysis.js";
import type { Occurrence } from "../../engine/scopes/model.js";
import { firstNotBefore } from "../../engine/sorted.js";
import type { Source } from "../../text/syntax.js";
import { FileIndex } from "../links/file-index.js";
import { addLines } from "../other-trees.js";
import type { SourceOptions } from "../rename-source.js";
import { type Candidate, listCandidates } from "../selection/find-statements.js";
import { rangeWithComments } from "../selection/lay-out-copies.js";
import { readCommonJs } from "./commonjs-links.js";
import { readModuleSyntax } from "./es-links.js";
import type { Declared, Format, Module, Range, Unit } from "./model.js";
import { holds, nodeOf } from "./syntax-facts.js";

/** These speak of the whole file, wherever they stand. */
export const FILE_COMMENT =
  /@(jsx\w*|flow|noflow|ts-(no)?check|file(overview)?|module|license)\b|^\/ *<reference\b/;

export function readModule(source: Source, given: SourceOptions, path: string): Module {
  const { code, syntax } = source;
  const options = { ...given, exports: "rename", substitute: undefined } as const;
  const tree = syntax.parse(code);
  const file = tree.root as File;
  if (!file.loc) addLines(file, syntax.grammar, code);
  const analysis = analyzeTree(tree, syntax.grammar, options);
  const name = options.filename!;
  const isTypeScript = /\.[cm]?tsx?$/i.test(name);
  const module: Module = {
    ...{ code, syntax, name, path, options, file, analysis, isTypeScript },
    index: new FileIndex(analysis, source, new Set(["CallExpression"])),
    candidates: listCandidates(file, code, syntax.grammar),
    format: formatOf({ file, analysis }),
    isStrict: factsInside([file, file.program], options).strict ?? isTypeScript,
    ...{ units: [], bindings: new Map(), exports: new Map(), stars: [], loads: [] },
  };
  split(module);
  readModuleSyntax(module);
  readCommonJs(module);
  return module;
}

function formatOf({ file, analysis }: Pick<Module, "file" | "analysis">): Format | undefined {
  const { body, sourceType } = file.program;
  if (sourceType === "module" || body.some(importsOrExports)) return "esm";
  const isCommonJs = analysis.variables.some(
    ({ declared, name }) =>
      !declared && /^(require|module|exports|__(dir|file)name)$/.test(name.text),
  );
  return isCommonJs ? "commonjs" : undefined;
}

function split(module: Module): void {
  const { analysis, candidates, file, units } = module;
  const statements = candidates.filter(({ parent }) => parent.node === file.program);
  const comments = file.comments ?? [];
  const declaring = new Set(
    analysis.found.occurrences
      .filter((each) => each.role.isPassive && declaresAtTop(each))
      .map((each) => comments[firstNotBefore(comments, ({ end }) => end! <= nodeOf(each).start!)]!),
  );
  // A comment that declares a type stays with the next statement only if it describes that too.
  const apart = [...declaring].filter(({ value }) =>
    /@callback\b/.test(value) ? true : !/@(param|returns?|type)\b/.test(value),
  );
  const attachable = comments.filter(
    (each) => !FILE_COMMENT.test(each.value) && !apart.includes(each),
  );
  let last = 0;
  for (const statement of statements) {
    const { start, end } = rangeWithComments([statement], module.code, attachable);
    const extent = { start: start < last ? statement.node.start! : start, end };
    for (const unit of unitsOf(statement, extent, module)) units.push(unit);
    last = end;
  }
  for (const comment of declaring) {
    if (!units.some(({ extent }) => holds(extent, comment.start!)))
      units.push(unitOfComment(comment, module));
  }
  units.sort((a, b) => a.start - b.start);

  for (const occurrence of analysis.found.occurrences) {
    const offset = nodeOf(occurrence).start!;
    const unit = units[firstNotBefore(units, ({ end }) => end <= offset)];
    // What a whole program or statement restricts is no use of a name.
    const isSpelledOrJsx = occurrence.field !== undefined || occurrence.keep === "jsx-factory";
    if (!unit || !holds(unit, offset) || !isSpelledOrJsx) continue;
    unit.occurrences.push(occurrence);
    if (declaresAtTop(occurrence)) declare(occurrence, unit);
  }
}

function declaresAtTop({ role, field, binding }: Occurrence): boolean {
  return role.declares && field !== undefined && binding.variable.topLevel;
}

export function declare({ binding: { variable }, name }: Occurrence, unit: Unit): Declared {
  const { module } = unit;
  const declared = (module.bindings.get(variable) as Declared | undefined) ?? {
    ...{ kind: "declared", module, name: name.text, variable },
    units: [],
  };
  module.bindings.set(variable, declared);
  if (!declared.units.includes(unit)) {
    declared.units.push(unit);
    unit.declares.push(declared);
  }
  return declared;
}

/** The units of a statement cover it, with its comments. */
export function unitsOf({ node: statement }: Candidate, extent: Range, module: Module): Unit[] {
  const inner = ("declaration" in statement && statement.declaration) || statement;
  const nodes: Node[] = inner.type === "VariableDeclaration" ? inner.declarations : [inner];
  return nodes.map((node, at) => ({
    ...{ module, statement, node, extent, declares: [], occurrences: [] },
    start: at === 0 ? extent.start : nodes[at - 1]!.end!,
    end: at === nodes.length - 1 ? extent.end : node.end!,
  }));
}

function unitOfComment(comment: Comment, module: Module): Unit {
  const extent = { start: comment.start!, end: comment.end! };
  return {
    ...{ ...extent, extent, module, statement: undefined, node: undefined },
    ...{ declares: [], occurrences: [] },
  };
}
