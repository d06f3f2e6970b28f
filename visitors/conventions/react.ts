/**
 * React Compiler, Fast Refresh and the hooks lint tell hooks and components from other functions by
 * their names alone, and know React's own functions by theirs.
 */
import type { Reference } from "../../src/plugin-api.js";
import {
  type BuiltInPlugin,
  type Facts,
  type Node,
  type Nodes,
  type Scope,
  unwrap,
} from "../dialects/nodes.js";
import { openOwnName } from "../javascript/functions.js";
import { importsFrom, mayMention, namesFreely, pathOf, perTree, type Root } from "./evidence.js";
import { isFunctionValue, nameOf, objectOf, propertyOf } from "./shapes.js";
import { withCapital, without, words } from "./spellings.js";

const HOOKS = words(`useActionState useCallback useContext useDebugValue useDeferredValue useEffect
  useEffectEvent useFormState useFormStatus useId useImperativeHandle useInsertionEffect
  useLayoutEffect useMemo useOptimistic useReducer useRef useState useSyncExternalStore
  useTransition`);
const OTHER_FUNCTIONS = ["createElement", "forwardRef", "memo", "use"];

const isHook = (name: string) => name[0] === "u" && /^use[A-Z\d]/.test(name);
const isCapitalised = (name: string) => name.charCodeAt(0) >= 65 && name.charCodeAt(0) <= 90;

export function asHook(name: string, old: string): string | undefined {
  if (!isHook(old)) return isHook(name) || name === "use" ? `_${name}` : name;
  const fitted = isHook(name) ? name : `use${withCapital(without("use", name, old))}`;
  if (HOOKS.has(fitted)) return `${fitted}_`;
  return isHook(fitted) ? fitted : undefined;
}

function asComponent(name: string, old: string): string | undefined {
  if (!isCapitalised(old)) return name.replace(/^[A-Z]/, (first) => first.toLowerCase());
  const fitted = withCapital(name);
  return isCapitalised(fitted) ? fitted : undefined;
}

const importsReact = (root: Root) => importsFrom(root, /^p?react($|\/|-dom|-native$)/).length > 0;

/** The evidence may come after a name, so each role waits for the whole tree. */
const notesOn = perTree((root) => {
  const notes = {
    isReact: importsReact(root),
    /** The functions that hold JSX or call a hook, and would be components if they had a capital. */
    renderers: new Set<string>(),
  };
  const role = (choose: (name: string) => string | undefined): Reference => ({
    convention: (name) => (notes.isReact ? choose(name) : undefined),
  });
  return Object.assign(notes, {
    own: role(() => "react"),
    hook: role(() => "react-hook"),
    component: role(() => "react-component"),
    helper: role((name) => (notes.renderers.has(name) ? "react-component" : undefined)),
  });
});

/** Whether the options could make a plain function look like a hook or a component. */
function mayDisguise(options: Facts): boolean {
  const { prefix = "" } = options;
  return namesFreely(options) || prefix[0] === "u" || isCapitalised(prefix);
}

function noteRendering(scope: Scope<never>): void {
  const notes = notesOn(scope.root);
  notes.isReact = true;
  if (scope.facts.functionName) notes.renderers.add(scope.facts.functionName);
}

/** For the variable that holds a function, before that is entered. */
function holdsFunction(name: string, scope: Scope<never>): void {
  const isKnown = isHook(name) || isCapitalised(name);
  if (!isKnown && !mayDisguise(scope.facts)) return;
  const { hook, component, helper } = notesOn(scope.root);
  scope.restrict(name, isCapitalised(name) ? component : hook);
  if (isKnown) return scope.assume({ mayCallHooks: true, functionName: undefined });
  if (/^[a-z]/.test(name)) scope.restrict(name, helper);
  scope.assume({ functionName: name });
}

/** As Fast Refresh sees it: `memo(() => {})`, or `connect(a)(wrap(Cart))`. */
function wrapsComponent(node: Node): boolean {
  let inner: Node | undefined = node;
  while (inner?.type === "CallExpression") inner = inner.arguments[0];
  return inner !== node && (isFunctionValue(inner) || isCapitalised(nameOf(inner) ?? ""));
}

function assignment(target: Node, given: Node | null | undefined, scope: Scope<never>): void {
  if (target.type !== "Identifier" || !given) return scope.next();
  const { name } = target;
  const value = unwrap(given);
  const isMade = isHook(name)
    ? value.type === "CallExpression"
    : isCapitalised(name) && wrapsComponent(value);
  if (isMade || isFunctionValue(value)) holdsFunction(name, scope);
  scope.next();
}

function call({ callee }: { callee: Node }, scope: Scope<never>): void {
  const { facts, root } = scope;
  const own = nameOf(callee);
  const name = own ?? propertyOf(callee);
  if (name === undefined) return scope.next();
  const object = own === undefined ? objectOf(callee) : undefined;
  // `vi.useFakeTimers()` is no hook, but `Cart.useTotal()` is.
  const callsHook = isHook(name) && (own !== undefined || isCapitalised(object ?? ""));

  if (object === "React" && (callsHook || OTHER_FUNCTIONS.includes(name))) {
    noteRendering(scope);
    scope.restrict(object, notesOn(root).own);
  } else if (callsHook) {
    if (HOOKS.has(name) || facts.mayCallHooks) noteRendering(scope);
    const notes = notesOn(root);
    if (object !== undefined) scope.restrict(object, notes.component);
    else scope.restrict(name, HOOKS.has(name) ? notes.own : notes.hook);
  } else if (own !== undefined) {
    if (OTHER_FUNCTIONS.includes(own)) scope.restrict(own, notesOn(root).own);
    else if (mayDisguise(facts)) scope.restrict(own, notesOn(root).hook);
  }
  scope.next();
}

function element(_: unknown, scope: Scope<never>): void {
  noteRendering(scope);
  scope.next();
}

function isComponentClass({ superClass }: Nodes["ClassDeclaration"]): boolean {
  return /^(Pure)?Component$/.test(nameOf(superClass) ?? propertyOf(superClass) ?? "");
}

export const react: BuiltInPlugin = {
  name: "React",
  // Vue has a `useId` too, and functions are named like hooks there and in Svelte.
  appliesTo: (root, options, code) =>
    !/\.(vue|svelte(\.[jt]s)?)$/i.test(pathOf(root, options)) &&
    (mayMention(code, /\buse[A-Z\d]|React|<\s*\/|\/\s*>/) || importsReact(root)),
  conventions: {
    react: { message: "React Compiler, Fast Refresh and the hooks lint know it by its name" },
    "react-hook": {
      message: "React's tools take a function for a hook just when it is named like `useThis`",
      fit: asHook,
    },
    "react-component": {
      message: "React's tools take a function for a component just when it has a capital",
      fit: asComponent,
    },
  },
  handlers: {
    JSXElement: element,
    JSXFragment: element,
    CallExpression: call,
    OptionalCallExpression: call,
    VariableDeclarator: ({ id, init }, scope) => assignment(id, init, scope),
    AssignmentExpression: ({ left, right }, scope) => assignment(left, right, scope),

    FunctionDeclaration({ id }, scope) {
      // The name in `if (a) function f() {}` is in a scope that is not yet open.
      if (id && scope.parent?.type !== "IfStatement") holdsFunction(id.name, scope);
      scope.next();
    },

    FunctionExpression({ id }, scope) {
      if (id) {
        openOwnName(scope);
        holdsFunction(id.name, scope);
      }
      scope.next();
    },

    ClassDeclaration(node, scope) {
      if (node.id && isCapitalised(node.id.name) && isComponentClass(node))
        scope.restrict(node.id.name, notesOn(scope.root).component);
      scope.next();
    },
  },
};
