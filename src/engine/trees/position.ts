import { AdvisedError, AlphacopyError, type ErrorCode, type Place } from "../errors.js";
import type { Phrase } from "../phrases.js";

/** A node and the way to it from the root. */
export interface Position<N = object> {
  readonly node: N;
  /** The position of the node that holds this one. The root has none. */
  readonly parent: Position<N> | undefined;
  /** The parent's field that holds the node. */
  readonly field: string | undefined;
  /** The node's index, when that field is a list. */
  readonly index: number | undefined;
}

/**
 * A position that can tell when it lies on a cycle, without a set of the nodes seen. It remembers
 * one ancestor, renewed at every power of two of the depth, so a walk that goes round and round
 * meets that ancestor again soon (Brent's method).
 */
export class Step<N extends object> implements Position<N> {
  declare node: N;
  declare parent: Step<N> | undefined;
  declare field: string | undefined;
  declare index: number | undefined;
  declare depth: number;
  declare landmark: object;

  constructor(node: N, parent: Step<N> | undefined, field?: string, index?: number) {
    this.moveTo(node, parent, field, index);
  }

  moveTo(node: N, parent: Step<N> | undefined, field?: string, index?: number): void {
    const depth = parent === undefined ? 0 : parent.depth + 1;
    this.node = node;
    this.parent = parent;
    this.field = field;
    this.index = index;
    this.depth = depth;
    this.landmark = parent === undefined || (depth & (depth - 1)) === 0 ? node : parent.landmark;
    if (parent !== undefined && parent.landmark === node) throw cycleAt(this);
  }
}

function cycleAt(position: Position): AlphacopyError {
  const seen = new Set<object>();
  const repeated = ancestry(position).find(({ node }) => seen.size === seen.add(node).size);
  return new AlphacopyError(
    "cycle",
    `The tree contains itself at ${pathOf(repeated ?? position)}. ` +
      `If a field there points back on purpose, list it in the language's "backLinks" or "shared".`,
  );
}

/** The positions from the root down to this one. */
export function ancestry<N>(position: Position<N>): Position<N>[] {
  const way: Position<N>[] = [];
  for (let at: Position<N> | undefined = position; at; at = at.parent) way.push(at);
  return way.reverse();
}

const SHOWN_STEPS = 8;

/** Such as `root.body[0].expression`. */
function pathOf(position: Position): string {
  const steps = ancestry(position).map(
    ({ field, index }) =>
      (field === undefined ? "" : `.${field}`) + (index === undefined ? "" : `[${index}]`),
  );
  return (steps.length > SHOWN_STEPS ? "root…" : "root") + steps.slice(-SHOWN_STEPS).join("");
}

/** An error at a node: at its line and column, or at its path when it was built without them. */
export function errorAt(
  code: ErrorCode,
  message: string | Phrase,
  position: Position,
  place: Place | undefined,
  options?: { cause: unknown },
): AlphacopyError {
  const path = place ? "" : `At ${pathOf(position)}: `;
  return typeof message === "string"
    ? new AlphacopyError(code, path + message, place, options)
    : new AdvisedError(code, [path, ...message], place);
}
