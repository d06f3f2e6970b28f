import { A_STRING, type Check, listOf, oneOf } from "../option-checks.js";
import { isLayer, type Plugin } from "./grammar.js";

/** The options that bear on scopes. Handlers see them as facts, with all others of the call. */
export interface ScopeOptions {
  /** Handlers for new kinds, or overrides. A later plugin goes before an earlier one. */
  readonly plugins?: readonly Plugin[] | undefined;
  /**
   * `"plain"` treats kinds without a handler as holding only ordinary children. Default: `"error"`.
   */
  readonly unknownKinds?: "error" | "plain" | undefined;
  /** The file that the tree comes from, for the rules that depend on it. Default: `loc.filename`. */
  readonly filename?: string | undefined;
}

export const SCOPE_CHECKS: Record<keyof ScopeOptions, Check> = {
  plugins: listOf(["", isLayer], "a list of results of definePlugin"),
  unknownKinds: oneOf("error", "plain"),
  filename: A_STRING,
};
