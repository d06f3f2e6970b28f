/** Flow's `component`, `hook` and `record`. */
import type { Declaration, Reshape } from "../../src/plugin-api.js";
import { asHook } from "../conventions/react.js";
import type { BuiltInPlugin, Handlers, Nodes } from "../dialects/nodes.js";
import { inStatement } from "../javascript/declarations.js";
import { ordinaryFunction, ownName } from "../javascript/functions.js";
import { capitalise } from "../jsx/elements.js";
import { describes, namesType } from "./annotations.js";

const COMPONENT: Declaration = { kind: "component", spell: capitalise };
const RECORD: Declaration = { kind: "record", spaces: ["value", "type"], spell: capitalise };
const HOOK: Declaration = { kind: "hook", convention: "flow-hook" };

/** A rule of the language, so no option turns it off. As a convention, it reaches the importers. */
export const flowHooks: BuiltInPlugin = {
  name: "Flow",
  conventions: {
    "flow-hook": {
      message: "Flow wants the name of a hook to start with `use`",
      fit: (name, old) => (/^use[A-Z\d]/.test(old) ? asHook(name, old) : name),
    },
  },
};

type Parameter = Nodes["ComponentParameter"];

/** The name of the prop, if the variable no longer has it. */
function outdatedProp({ name, local }: Parameter): string | undefined {
  const target = local.type === "AssignmentPattern" ? local.left : local;
  const isSame = target.type === "Identifier" && target.name === name.name;
  return isSame ? undefined : name.name;
}

/** `component A(b: B)` becomes `component A(b as p_b: B)`. */
const SHORTHAND: Reshape<Parameter> = {
  tree(node) {
    if (outdatedProp(node)) node.shorthand = false;
  },
  text(node, editor) {
    const prop = outdatedProp(node);
    if (prop) editor.replace(node.start!, node.start!, `${prop} as `);
  },
};

export const flowComponents: Handlers = {
  ComponentDeclaration(node, scope) {
    scope.declare("id", inStatement({}, scope, ownName(COMPONENT, scope)));
    ordinaryFunction(node, scope);
  },

  HookDeclaration(node, scope) {
    scope.declare("id", inStatement({}, scope, ownName(HOOK, scope)));
    ordinaryFunction(node, scope);
  },

  ComponentParameter(node, scope) {
    scope.ignore("name");
    scope.pass("local");
    if (node.shorthand) scope.reshape(SHORTHAND);
  },

  DeclareComponent: describes({ kind: "component" }),
  ComponentTypeAnnotation: (_, scope) => scope.open(),
  ComponentTypeParameter: (_, scope) => scope.ignore("name"),

  RecordDeclaration(_, scope) {
    scope.declare("id", inStatement({}, scope, ownName(RECORD, scope)));
    scope.open();
    scope.assume({ strict: true });
  },

  RecordDeclarationImplements: namesType,
  RecordDeclarationProperty: (_, scope) => scope.ignore("key"),
  RecordDeclarationStaticProperty: (_, scope) => scope.ignore("key"),

  // Babel has this kind too, for `#{}`. In Flow `a {}` is no record, but `A {}` is.
  RecordExpression(node, scope) {
    if ("recordConstructor" in node) scope.refer("recordConstructor", { spell: capitalise });
  },
};
