import { copyTree } from "../copy/copy-tree.js";
import { Pairs } from "../copy/pairs.js";
import type { Grammar } from "../language.js";
import { chooseNames, type Surroundings } from "../names/choose-names.js";
import { asMap, type RenameOptions } from "../names/options.js";
import type { Report } from "../names/report.js";
import {
  makeReplacements,
  prepareSubstitution,
  type Replacement,
  unusedSubstitutes,
} from "../names/substitute.js";
import { type Analysis, analyzeTree } from "../scopes/analysis.js";
import type { Hints } from "../scopes/collect.js";
import { misspeltKeys } from "../scopes/misspelt-keys.js";
import { linkParents, Rewriter, writeNames } from "./rewrite.js";

/** The result of `copyAndRename`. */
export interface RenamedCopy<T> extends Report {
  /** The copy. */
  readonly node: T;
  /** The node of the input that a node of the copy came from. New nodes have none. */
  readonly originalOf: <N extends object>(copied: N) => N | undefined;
  /** The node of the copy that a node of the input became. */
  readonly copyOf: <N extends object>(original: N) => N | undefined;
}

/** All that is decided about a tree. Making a plan changes nothing, and is what can be refused. */
export interface Plan extends Report {
  readonly analysis: Analysis;
  readonly replacements: readonly Replacement[];
}

/** For a caller that knows more about the place of a tree than the tree says. */
export interface Setting extends Omit<Surroundings, "guests">, Omit<Hints, "watched"> {
  /** Runs before names are chosen, and may give variables a reason to keep theirs. */
  readonly adjust?: (analysis: Analysis) => void;
}

export function planRename(
  root: object,
  grammar: Grammar,
  options: RenameOptions<unknown>,
  { avoidsAtTop, numbersAtTop, isProgram, fields, offsetOf, adjust }: Setting = {},
): Plan {
  const expressions = options.substitute && asMap(options.substitute);
  const analysis = analyzeTree(root, grammar, options, { watched: expressions, fields, offsetOf });
  adjust?.(analysis);
  const guests = expressions ? prepareSubstitution(analysis, expressions, options) : [];
  const { renamed, kept } = chooseNames(analysis, options, {
    guests,
    avoidsAtTop,
    numbersAtTop,
    isProgram,
  });
  const replacements = expressions ? makeReplacements(analysis, expressions) : [];
  const warnings = [
    ...(options.plugins ? misspeltKeys(root, grammar, options.plugins) : []),
    ...(expressions ? unusedSubstitutes(analysis, expressions) : []),
  ];
  return { analysis, replacements, renamed, kept, warnings };
}

/**
 * Copies first and patches afterwards, so that handlers only ever see nodes that they may change.
 */
export function renameCopy<T extends object>(
  original: T,
  grammar: Grammar,
  options: RenameOptions<unknown>,
  setting?: Setting,
): RenamedCopy<T> {
  const pairs = new Pairs();
  const { root, parentFields } = copyTree(original, grammar, pairs);
  const { analysis, renamed, kept, warnings, replacements } = planRename(root, grammar, options, {
    ...setting,
    fields: grammar.plainData ? "as copied" : undefined,
  });
  writeNames(analysis);
  const rewriter = new Rewriter(analysis);
  rewriter.substitute(replacements);
  rewriter.reshape();
  if (parentFields && replacements.length + analysis.found.reshapes.length > 0) {
    linkParents(rewriter.root, parentFields, grammar);
  }
  pairs.follow(rewriter.replaced);
  return {
    node: rewriter.root as T,
    renamed,
    kept,
    warnings,
    originalOf: <N extends object>(copied: N) => pairs.originalOf(copied) as N | undefined,
    copyOf: <N extends object>(node: N) => pairs.copyOf(node) as N | undefined,
  };
}
