/**
 * The declarations that TypeScript adds. Those of one name in one scope merge into one variable.
 */
import type { Declaration } from "../../src/plugin-api.js";
import type { Handlers, Node, Nodes, Scope } from "../dialects/nodes.js";
import { avoiding } from "../javascript/contextual-words.js";
import {
  asMember,
  declaredBy,
  enterAmbient,
  inStatement,
  isGlobalAugmentation,
  isTypeOnly,
  merging,
} from "../javascript/declarations.js";
import { importOf, publicName } from "../javascript/modules.js";
import { isGlobalType } from "../javascript/names.js";
import { ANY_MEANING, NAMESPACE, TYPE } from "../javascript/spaces.js";

const ALIAS: Declaration = { kind: "type", spaces: TYPE.spaces };
const INTERFACE: Declaration = { kind: "interface", spaces: TYPE.spaces };
const ENUM: Declaration = { kind: "enum", spaces: ["value", "type", "namespace"] };
const ENUM_MEMBER: Declaration = { kind: "enum-member", keep: "property" };
const PARAMETER_PROPERTY: Declaration = { kind: "parameter", keep: "property" };
const VALUE_NAMESPACE: Declaration = { kind: "namespace", spaces: ["value", "namespace"] };
const TYPE_NAMESPACE: Declaration = { kind: "namespace", spaces: ["namespace"] };
const AFTER_IMPORT_TYPE = avoiding("from");
/** Nothing is declared in this space, so such a reference finds the free variable. */
const GLOBAL = { spaces: ["global"], keep: "ambient" };

const AT_TOP_OF_SCRIPT = new Map(
  [INTERFACE, VALUE_NAMESPACE, TYPE_NAMESPACE].map((usual) => [
    usual,
    { ...usual, avoid: isGlobalType },
  ]),
);

type Namespace = Nodes["TSModuleDeclaration"];

/** At the top of a script, `interface Array<T> { … }` adds to the global type. */
function mayExtendGlobal(usual: Declaration, name: string, scope: Scope<never>): Declaration {
  if (!scope.facts.script || scope.parent?.type !== "Program") return usual;
  const role = AT_TOP_OF_SCRIPT.get(usual)!;
  return isGlobalType(name) ? { ...role, keep: "global" } : role;
}

/** Babel 7 nests the parts of `namespace A.B`; the other dialects have a qualified name. */
function partsOf(id: Node): string[] {
  return id.type === "TSQualifiedName" ? [...partsOf(id.left), id.right.name] : [publicName(id)];
}

/** What a namespace exports, its other blocks see too. */
function namespace(node: Namespace, scope: Scope<Namespace>): void {
  const [outermost, ...inner] = partsOf(node.id) as [string, ...string[]];
  const usual = isTypeOnly(node) ? TYPE_NAMESPACE : VALUE_NAMESPACE;
  const isPart = scope.parent?.type === "TSModuleDeclaration";
  const role = isPart
    ? asMember(usual)
    : inStatement(node, scope, mayExtendGlobal(usual, outermost, scope));
  scope.declare("id", role);
  scope.open({ ...merging(`namespace ${outermost}`, scope), tag: "members" });
  for (const part of inner) {
    scope.provide(part, asMember(usual));
    scope.open({ reopens: `namespace ${part}`, tag: "members" });
  }
}

/** `declare global { … }` and `declare module "name" { … }` */
function augmentation(node: Namespace, scope: Scope<Namespace>): void {
  scope.ignore("id");
  enterAmbient(scope);
  if (isGlobalAugmentation(node)) {
    const statements = node.body?.type === "TSModuleBlock" ? node.body.body : [];
    for (const { name } of statements.flatMap(declaredBy)) scope.need(name, GLOBAL);
    scope.open({ tag: "members", reopens: "global" });
  } else {
    // A name in here may mean one of that module's own exports.
    scope.open({ tag: "members", opaque: "ambient" });
  }
}

export const typescriptDeclarations: Handlers = {
  TSTypeAliasDeclaration(node, scope) {
    scope.declare("id", inStatement(node, scope, ALIAS));
    scope.open();
  },

  TSInterfaceDeclaration(node, scope) {
    const { name } = node.id;
    const role = mayExtendGlobal(INTERFACE, name, scope);
    scope.declare("id", inStatement(node, scope, role));
    if (!node.typeParameters) return;
    scope.open(merging(`type ${name}`, scope));
    // They are spelled alike in every part, and the other parts of a global are not ours.
    if (role.keep) scope.keep("global");
  },

  TSEnumDeclaration(node, scope) {
    scope.declare("id", inStatement(node, scope, ENUM));
    scope.open(merging(`enum ${node.id.name}`, scope));
  },

  TSEnumMember({ id }, scope) {
    if (id.type === "Identifier") scope.declare("id", ENUM_MEMBER);
    else if (typeof id.value === "string") scope.provide(id.value, ENUM_MEMBER);
  },

  TSModuleDeclaration(node, scope) {
    const isNamed = node.id.type === "Identifier" || (node.id as Node).type === "TSQualifiedName";
    if (isNamed && !isGlobalAugmentation(node)) namespace(node, scope);
    else augmentation(node, scope);
  },

  TSModuleBlock(node, scope) {
    const listsExports = node.body.some(
      (each) =>
        each.type === "TSExportAssignment" ||
        (each.type === "ExportNamedDeclaration" && !each.declaration),
    );
    scope.assume({
      namespace: true,
      script: false,
      exportsAll: scope.facts.ambient && !listsExports,
    });
    scope.open({ tag: "var", joined: true });
  },

  TSParameterProperty: (_, scope) => scope.declare("parameter", PARAMETER_PROPERTY),

  TSImportEqualsDeclaration(node, scope) {
    let role = importOf(node.id.name, node.importKind);
    if (node.isExport || scope.parent?.type === "ExportNamedDeclaration") {
      // An added export would have to say whether the alias is a type, and we cannot know.
      if (scope.facts.namespace) role = asMember(role);
      else if ((scope.facts.exports ?? "rename") !== "rename") role = { ...role, keep: "export" };
    }
    scope.declare("id", node.importKind === "type" ? { ...role, ...AFTER_IMPORT_TYPE } : role);
    scope.refer("moduleReference", NAMESPACE);
  },

  TSExportAssignment(node, scope) {
    if (node.expression.type === "Identifier") scope.refer("expression", ANY_MEANING);
  },

  TSNamespaceExportDeclaration: (_, scope) => scope.ignore("id"),
};
