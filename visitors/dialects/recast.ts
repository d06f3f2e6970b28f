/** What recast, the printer of jscodeshift, needs in order to print a copy right. */
import type { Position, Reshape } from "../../src/plugin-api.js";
import type { Node } from "./nodes.js";

interface Point {
  line: number;
  column: number;
  /** The index of the token that starts or ends here. */
  token?: number;
}

/** recast's text of a file. */
interface Lines {
  slice(start: Point, end: Point): Lines;
  sliceString(start: Point, end: Point): string;
  concat(...others: (Lines | string)[]): Lines;
  lockIndentTail(): Lines;
}

interface Location {
  start: Point;
  end: Point;
  lines?: Lines;
  tokens?: { value: unknown; loc: Location }[];
}

/** A node as recast parsed it. */
interface Parsed {
  type: string;
  loc?: Location | null;
}

/** recast keeps a node's layout through a hidden link to what it parsed. */
export function createForRecast(node: object): object | undefined {
  const { original } = node as { original?: Parsed | null };
  if (original === undefined || Object.prototype.propertyIsEnumerable.call(node, "original")) {
    return undefined;
  }
  const prototype = Object.getPrototypeOf(node) as object | null;
  const locked = original && withLockedLines(original);
  const link = { value: locked ?? original, writable: true };
  const copy = Object.create(prototype, { original: link }) as object;
  if (locked) forceReprint(copy);
  return copy;
}

const VERBATIM = /^(TemplateLiteral\w*|TSTemplateLiteralType|(String|Directive)?Literal)$/;

/**
 * recast indents all lines of the text that it reuses, also those of `` `a⏎b` ``. So a copy of a
 * literal gets an original of its own, whose lines do not move. To print the literal afresh would
 * turn its tabs into spaces.
 */
function withLockedLines(original: Parsed): Parsed | undefined {
  const { loc, type } = original;
  if (!loc?.lines || loc.start.line === loc.end.line || !VERBATIM.test(type)) return undefined;
  const locked = withSlice(original, (lines, start, end) =>
    lines.slice(start, end).lockIndentTail(),
  );
  return Object.assign(locked, { reprint: true });
}

/** An original whose text recast gets from `slice`. */
function withSlice(
  original: Parsed,
  slice: (lines: Lines, start: Point, end: Point) => Lines,
): Parsed {
  const loc = original.loc!;
  const lines = Object.create(loc.lines!) as Lines;
  lines.slice = (start, end) => slice(loc.lines!, start, end);
  return { ...original, loc: { ...loc, lines } };
}

interface TypeParameter {
  name: string;
  const?: boolean;
  variance?: { kind: string } | null;
  original?: (Parsed & { name?: string }) | null;
}

/**
 * The name of Flow's type parameter is no node that recast could patch, so it would print all of
 * the parameter afresh, and make `AB` of `A: B` and of `A extends B`. This patches the text for it.
 */
export const RESPELL_TYPE_PARAMETER: Reshape<TypeParameter> = {
  tree(node) {
    const { name, original, variance } = node;
    if (!original?.loc?.tokens || original.name === name) return;
    const modifiers = (node.const ? 1 : 0) + (variance?.kind.split("-").length ?? 0);
    const old = original.loc.tokens[original.loc.start.token! + modifiers]!.loc;
    const respelled = withSlice(original, (lines, start, end) =>
      isBefore(old.start, start) || isBefore(end, old.end)
        ? lines.slice(start, end)
        : lines.slice(start, old.start).concat(name, lines.slice(old.end, end)),
    );
    node.original = { ...respelled, name };
  },
};

function isBefore(a: Point, b: Point): boolean {
  return a.line < b.line || (a.line === b.line && a.column < b.column);
}

/** recast patches the old text of a node, unless it has a field that the parsed node lacked. */
export function forceReprint(node: object): void {
  if ("original" in node) Object.assign(node, { reprint: true });
}

/**
 * recast forgets where the declaration of an `export` stands. Once on its own, it would be printed
 * afresh: without its layout, and not at all if it is Flow's `enum E {}`.
 */
export function keepTextOf(declaration: object, statement: object): void {
  const [inner, outer] = [declaration, statement] as { original?: Parsed | null }[];
  const loc = outer!.original?.loc;
  const [keyword, first] = loc?.tokens?.slice(loc.start.token, loc.start.token! + 2) ?? [];
  if (!inner!.original || keyword?.value !== "export" || !first) return;
  // The comment of `export /* a */ let b` would be left behind.
  if (loc!.lines!.sliceString(keyword.loc.end, first.loc.start).trim() !== "") return;
  // The comments that it took over from the `export` stand outside that text, and are no change.
  const comments = Object.entries(declaration).filter(([field]) => /comments$/i.test(field));
  const place = { ...loc!, start: first.loc.start };
  inner!.original = { ...inner!.original, ...Object.fromEntries(comments), loc: place };
}

/**
 * When recast reuses the text of a node, it patches each changed comment into it, and fails on one
 * that stands after the node. It prints the comments around the node anyway, so they are no change.
 */
export function overlookComments(node: object, field: string): void {
  const held = node as Record<string, unknown> & { original?: Parsed | null };
  if (held.original?.loc) held.original = { ...held.original, [field]: held[field] };
}

/** recast leaves out some parentheses, and puts no semicolon before one. */
export function protectFromRecast(expression: Node, use: Position<Node>): void {
  if (!("original" in use.node)) return;
  const endsChain =
    /^(Chain|Optional)/.test(expression.type) &&
    ["object", "callee", "tag"].includes(use.field ?? "");
  if (endsChain) {
    expression.extra = { ...expression.extra, parenthesized: true };
  }
  let at = use;
  while (
    at.parent &&
    at.parent.node.start === use.node.start &&
    at.node.type !== "ExpressionStatement"
  ) {
    at = at.parent;
  }
  if (expression.type === "Identifier" || at.node.type !== "ExpressionStatement" || !at.index)
    return;
  const siblings = (at.parent?.node as Record<string, Node[]> | undefined)?.[at.field!];
  if (siblings) forceReprint(siblings[at.index - 1]!);
}
