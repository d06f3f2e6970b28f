/** The options of the public functions: the engine's, and those of the default language. */
import type { JavaScriptOptions } from "../../visitors/javascript/options.js";
import { A_LANGUAGE, type Language } from "../engine/language.js";
import { NAME_CHECKS, type NameOptions } from "../engine/names/options.js";
import { A_BOOLEAN, type Check, oneOf } from "../engine/option-checks.js";
import { SCOPE_CHECKS, type ScopeOptions } from "../engine/scopes/options.js";

/** The options of `copy`. */
export interface CopyOptions {
  /**
   * The family of trees. Default: JavaScript with JSX, TypeScript and Flow, from Babel or as
   * ESTree.
   */
  readonly language?: Language | undefined;
}

/** The options of `analyze` and `alphaEquivalent`, which renaming takes too. */
export interface AnalyzeOptions extends CopyOptions, ScopeOptions, JavaScriptOptions {}

/** The options of `copyAndRename`. */
export interface RenameOptions<Expression = object>
  extends AnalyzeOptions, NameOptions<Expression> {}

export const COPY_CHECKS: Record<keyof CopyOptions, Check> = { language: A_LANGUAGE };

export const ANALYZE_CHECKS: Record<keyof AnalyzeOptions, Check> = {
  ...COPY_CHECKS,
  ...SCOPE_CHECKS,
  strict: A_BOOLEAN,
  exports: oneOf("keep", "rename", "skip"),
  keepFunctionNames: A_BOOLEAN,
  jsdoc: A_BOOLEAN,
  conventions: A_BOOLEAN,
};

export const RENAME_CHECKS: Record<keyof RenameOptions, Check> = {
  ...NAME_CHECKS,
  ...ANALYZE_CHECKS,
};
