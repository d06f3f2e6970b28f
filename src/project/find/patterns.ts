/** Patterns in the syntax of .gitignore, matched as Git matches them. */
import ignore, { type Ignore } from "ignore";

/** Git compares bytes, so `?` does not match `é`. */
export const asBytes = (text: string) => Buffer.from(text).toString("latin1");

export class Patterns {
  private readonly byDepth: Ignore[] = [];

  /** The lines have one character for each byte. */
  constructor(
    readonly lines: readonly string[],
    private readonly ignoresCase = false,
  ) {}

  /**
   * True if the last pattern that matches ignores the path, false if it is a negation. The path has
   * slashes, also at the end of a folder. Its parents have no say: `build/` in one file and
   * `!build/` in a nearer one leave `build/a.js` in.
   */
  judge(path: string): boolean | undefined {
    const depth = path.slice(0, -1).split("/").length - 1;
    const { ignored, unignored } = (this.byDepth[depth] ??= this.compile(depth)).test(
      asBytes(path),
    );
    return ignored || unignored ? ignored : undefined;
  }

  private compile(depth: number): Ignore {
    const parents = Array.from({ length: depth }, (_, level) => `!/${"*/".repeat(level + 1)}`);
    const options = { ignorecase: this.ignoresCase, allowRelativePaths: true };
    return ignore(options).add([...this.lines, ...parents]);
  }
}
