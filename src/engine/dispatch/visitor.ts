import { AlphacopyError, notANode } from "../errors.js";
import { isList, isObject, isRecord } from "../trees/nodes.js";
import type { TreeShape } from "../trees/shape.js";
import { createDispatch, entriesOf, hasClassKeys, nameOfNode } from "./handler-chains.js";

/** The second argument of a visitor's handler. */
export interface VisitContext<Result, State, N = object> {
  /** Dispatches on another node. The state stays the same unless one is given. */
  readonly visit: (node: N, state?: State) => Result;
  /** Calls the next less specific handler for this node, and at last the fallback. */
  readonly next: (state?: State) => Result;
  readonly state: State;
}

export type VisitHandler<T, Result, State, N = object> = (
  node: T,
  context: VisitContext<Result, State, N>,
) => Result;

export function buildVisitor<Result, State>(
  handlers: unknown,
  fallback: VisitHandler<never, Result, State> | undefined,
  shape: TreeShape,
): (node: object, state?: State) => Result {
  const entries = entriesOf<VisitHandler<never, Result, State>>(handlers);
  const dispatch = createDispatch(entries, shape.aliases);
  const acceptsInstances = hasClassKeys(entries);

  function run(node: unknown, state: State, link: number): Result {
    if (!isObject(node) || isList(node)) throw notANode(node, shape.name);
    const kind = shape.kindOf(node);
    if (kind === undefined && (!acceptsInstances || isRecord(node))) {
      throw notANode(node, shape.name);
    }
    const { handlers, tie } = dispatch(node, kind);
    if (link === handlers.length && tie !== undefined) {
      throw new AlphacopyError("ambiguous-handler", tie, shape.place(node));
    }
    const handler = link === handlers.length ? fallback : handlers[link];
    if (handler === undefined) {
      const name = nameOfNode(node, kind);
      const message =
        link === 0
          ? `No handler matches ${name}. Add one, or the option "fallback".`
          : `next() was called for ${name}, but there is no less specific handler.`;
      throw new AlphacopyError("no-handler", message, shape.place(node));
    }
    return handler(node as never, {
      state,
      visit: (child, ...given) => run(child, given.length > 0 ? (given[0] as State) : state, 0),
      next: (...given) => run(node, given.length > 0 ? (given[0] as State) : state, link + 1),
    });
  }

  return (node, state) => run(node, state as State, 0);
}
