/** The options that JavaScript's handlers read. */
export interface JavaScriptOptions {
  /** Whether the code runs in strict mode, where it does not say so itself. */
  readonly strict?: boolean | undefined;
  /**
   * Whether exported names stay, or follow their variables. `"skip"` leaves those variables alone.
   * Default: `"keep"` for a module, `"rename"` for a part.
   */
  readonly exports?: "keep" | "rename" | "skip" | undefined;
  /** Keeps each variable that gives a function or class its `.name`. */
  readonly keepFunctionNames?: boolean | undefined;
  /** Whether the names in JSDoc comments follow their variables. Default: true. */
  readonly jsdoc?: boolean | undefined;
  /** Whether names stay fit for the tools that read them, such as React and Jest. Default: true. */
  readonly conventions?: boolean | undefined;
}
