import { forEachChild } from "../trees/child-fields.js";
import { type Fields, isList, isObject, type Kind } from "../trees/nodes.js";
import { errorAt, Step } from "../trees/position.js";
import type { TreeShape } from "../trees/shape.js";
import { checkRoot } from "../trees/tree-checks.js";
import { type Chain, createDispatch, entriesOf } from "./handler-chains.js";

/** The second argument of a walk's handler. */
export interface WalkContext<State, N = object> {
  /** The node that holds this one. */
  readonly parent: N | undefined;
  /** The parent's field that holds this node. */
  readonly field: string | undefined;
  /** The node's index, when that field is a list. */
  readonly index: number | undefined;
  /** The option `state`. */
  readonly state: State;
  /** Passes over this node's children. */
  readonly skip: () => void;
  /** Calls the next less specific handler for this node, if there is one. */
  readonly next: () => void;
}

export type WalkFunction<T, State, N = object> = (node: T, context: WalkContext<State, N>) => void;

/** What to do before and after a node's children. */
export interface WalkPhases<T, State, N = object> {
  readonly enter?: WalkFunction<T, State, N>;
  readonly leave?: WalkFunction<T, State, N>;
}

type Handler = WalkFunction<Fields, unknown>;
type Phase = "enter" | "leave";

interface PhaseHandlers {
  readonly always: Handler | undefined;
  readonly dispatch: (node: object, kind: Kind | undefined) => Chain<Handler>;
}

function isHandler(value: unknown): boolean {
  if (!isObject(value)) return typeof value === "function";
  return Object.entries(value).every(
    ([phase, handler]) =>
      isPhase(phase) && (handler === undefined || typeof handler === "function"),
  );
}

function isPhase(key: unknown): key is Phase {
  return key === "enter" || key === "leave";
}

function handlersByPhase(handlers: unknown, shape: TreeShape): Record<Phase, PhaseHandlers> {
  const entries = entriesOf<Handler | WalkPhases<Fields, unknown>>(handlers, isHandler);
  const forPhase = (phase: Phase): PhaseHandlers => {
    const keyed = entries.flatMap(({ key, handler }) => {
      const found = typeof handler === "function" ? phase === "enter" && handler : handler[phase];
      return found && !isPhase(key) ? [{ key, handler: found }] : [];
    });
    const always = entries.find(({ key }) => key === phase)?.handler as Handler | undefined;
    return { always, dispatch: createDispatch(keyed, shape.aliases) };
  };
  return { enter: forPhase("enter"), leave: forPhase("leave") };
}

export function walkTree(root: object, handlers: unknown, state: unknown, shape: TreeShape): void {
  checkRoot(root, shape);
  const phases = handlersByPhase(handlers, shape);

  /** Runs one phase for one node, and tells whether to go on into its children. */
  function run(step: Step<Fields>, phase: Phase): boolean {
    const { node, field, index } = step;
    const { always, dispatch } = phases[phase];
    const { handlers, tie } = dispatch(node, shape.kindOf(node));
    let descends = true;
    const call = (handler: Handler | undefined, next: () => void) => {
      const skip = () => void (descends = false);
      handler?.(node, { parent: step.parent?.node, field, index, state, skip, next });
    };
    const callLink = (link: number): void => {
      if (link === handlers.length && tie !== undefined) {
        throw errorAt("ambiguous-handler", tie, step, shape.place(node));
      }
      call(handlers[link], () => callLink(link + 1));
    };
    if (phase === "enter") call(always, () => {});
    callLink(0);
    if (phase === "leave") call(always, () => {});
    return descends;
  }

  const roots = (isList(root) ? root : [root]) as Fields[];
  const stack = roots.map((node): [Step<Fields>, Phase] => [new Step(node, undefined), "enter"]);
  stack.reverse();
  for (let item = stack.pop(); item; item = stack.pop()) {
    const [step, phase] = item;
    const descends = run(step, phase);
    if (phase === "leave") continue;
    stack.push([step, "leave"]);
    if (!descends) continue;
    const children: Step<Fields>[] = [];
    forEachChild(step.node, shape, (child, field, index) => {
      children.push(new Step(child, step, field, index));
    });
    for (const child of children.reverse()) stack.push([child, "enter"]);
  }
}
