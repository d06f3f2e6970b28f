/** Keeps a module's exported names: `export let a` becomes `let p_a; export { p_a as a }`. */
import type { Reshape } from "../../src/plugin-api.js";
import { moveComments, type Node, type Nodes, type Scope } from "../dialects/nodes.js";
import { forceReprint, keepTextOf } from "../dialects/recast.js";
import { findExportKeyword, needsSemicolon } from "../dialects/tokens.js";
import { declaredBy, isTypeOnly } from "./declarations.js";
import { isShorthandExport, publicName } from "./modules.js";
import { EVERY_MEANING } from "./spaces.js";

type Program = Nodes["Program"];
type Comment = NonNullable<Program["comments"]>[number];

/** An `export` in front of a declaration. */
interface Exporter {
  readonly statement: Nodes["ExportNamedDeclaration"];
  readonly declaration: Node;
  readonly names: readonly Exported[];
}

interface Exported {
  readonly name: string;
  /** Once the names are written, this holds the new one. */
  readonly identifier: Nodes["Identifier"];
}

/** One added statement. */
interface ExportList {
  readonly isType: boolean;
  readonly names: readonly Exported[];
}

const STAYS_EXPORTED = { spaces: EVERY_MEANING, keep: "export" };

export function handleExports(program: Program, scope: Scope<Program>): void {
  const keeps = scope.facts.exports === "keep";
  const exporters: Exporter[] = [];
  /** The exported names that stay as they are, whatever the variables are called. */
  const settled = new Set<string>();
  for (const statement of program.body as Node[]) {
    if (statement.type === "ExportAllDeclaration" && statement.exported) {
      settled.add(publicName(statement.exported));
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    const { declaration, specifiers, source } = statement;
    for (const specifier of specifiers ?? []) {
      if (keeps || source || !isShorthandExport(specifier))
        settled.add(publicName(specifier.exported));
    }
    if (!declaration) continue;
    const names = declaredBy(declaration).map((identifier) => ({
      name: identifier.name,
      identifier,
    }));
    exporters.push({ statement, declaration, names });
  }
  if (!keeps) return scope.reserve(settled);

  if (exporters.length === 0) return;

  // A specifier exports all that a name means, and only once. So it cannot stand for the `export`
  // in `const A = 1; export type A = …`, nor for that in `export type A = …; export { b as A }`.
  const unexported = new Set(program.body.flatMap(declaredBy).map(({ name }) => name));
  const declarers = groupByName(exporters);
  const mustStay = ({ declaration, names }: Exporter) =>
    names.some(({ name }) => settled.has(name) || unexported.has(name)) ||
    isNamespaceOfTypes(declaration, declarers) ||
    (scope.facts.typescript === true && hasEvolvingType(declaration));
  for (const { names } of withRelatives(exporters.filter(mustStay), exporters)) {
    for (const { name } of names) scope.need(name, STAYS_EXPORTED);
  }
  scope.reshape(separateExports(exporters));
}

/**
 * No list can export these: `import C = N.C` fails after `export type { N }` (TS1379), and
 * `export { N }` fails under `verbatimModuleSyntax` (TS1205). A value of the same name helps.
 */
function isNamespaceOfTypes(declaration: Node, declarers: Map<string, Exporter[]>): boolean {
  if (declaration.type !== "TSModuleDeclaration") return false;
  const merged = declarers.get(declaredBy(declaration)[0]?.name ?? "") ?? [];
  // Asking once for each name keeps a namespace of many blocks linear.
  const isFirst =
    merged.find((each) => each.declaration.type === declaration.type)?.declaration === declaration;
  return isFirst && merged.every((each) => isTypeOnly(each.declaration));
}

/**
 * Without `export`, TypeScript infers the type of `const a = []` or `let a = null` from its uses.
 */
function hasEvolvingType(declaration: Node): boolean {
  if (declaration.type !== "VariableDeclaration") return false;
  const evolves = ({ id, init }: Nodes["VariableDeclarator"]) => {
    if (!init || id.type !== "Identifier" || id.typeAnnotation) return false;
    if (init.type === "ArrayExpression") return init.elements.length === 0;
    const isNothing = isNull(init) || (init.type === "Identifier" && init.name === "undefined");
    return isNothing && declaration.kind !== "const";
  };
  return declaration.declarations.some(evolves);
}

function isNull(node: { type: string; raw?: string }): boolean {
  return node.type === "NullLiteral" || (node.type === "Literal" && node.raw === "null");
}

function groupByName(exporters: readonly Exporter[]): Map<string, Exporter[]> {
  const byName = new Map<string, Exporter[]>();
  for (const exporter of exporters) {
    for (const { name } of exporter.names) {
      const known = byName.get(name);
      if (known) known.push(exporter);
      else byName.set(name, [exporter]);
    }
  }
  return byName;
}

/** Adds the statements that share a name with these, as overloads are all exported or none is. */
function withRelatives(some: readonly Exporter[], all: readonly Exporter[]): Set<Exporter> {
  const found = new Set(some);
  const unvisited = groupByName(some.length > 0 ? all : []);
  // A Set visits what it gains on the way.
  for (const { names } of found) {
    for (const { name } of names) {
      for (const other of unvisited.get(name) ?? []) found.add(other);
      unvisited.delete(name);
    }
  }
  return found;
}

/** The statements that lose their `export`, each with the list that follows it, if one does. */
function planLists(exporters: readonly Exporter[]): Map<Exporter, ExportList | undefined> {
  const isRenamed = ({ names }: Exporter) =>
    names.some(({ name, identifier }) => identifier.name !== name);
  const unlisted = groupByName(exporters);
  const plans = new Map<Exporter, ExportList | undefined>();
  for (const exporter of withRelatives(exporters.filter(isRenamed), exporters)) {
    let isType = false;
    // A name is listed after its last declaration, since nothing may stand between overloads.
    const names = exporter.names.filter(({ name }) => {
      const declarers = unlisted.get(name);
      if (declarers?.at(-1) !== exporter) return false;
      isType = declarers.every(({ declaration }) => isTypeOnly(declaration));
      return unlisted.delete(name);
    });
    plans.set(exporter, names.length > 0 ? { isType, names } : undefined);
  }
  return plans;
}

function separateExports(exporters: readonly Exporter[]): Reshape<Program> {
  return {
    tree(program) {
      const plans = new Map<Node, ExportList | undefined>();
      for (const [{ statement }, list] of planLists(exporters)) plans.set(statement, list);
      if (plans.size === 0) return;
      // Once the list of statements changes, recast would run the shebang into the first of them.
      if (program.interpreter) forceReprint(program.interpreter);
      program.body = program.body.flatMap((statement, index, body) => {
        const list = plans.get(statement);
        if (!plans.has(statement) || statement.type !== "ExportNamedDeclaration")
          return [statement];
        const declaration = statement.declaration!;
        moveComments(statement, declaration);
        const added = list && buildList(list, statement);
        if (added) passOnComments(statement, added, body[index + 1]);
        keepTextOf(declaration, statement);
        return added ? [declaration, added] : [declaration];
      });
    },

    text(_, editor) {
      const { code } = editor;
      for (const [{ statement, declaration }, list] of planLists(exporters)) {
        editor.replace(...findExportKeyword(statement, code), "");
        const end = statement.end!;
        if (list)
          editor.replace(
            end,
            end,
            (needsSemicolon(declaration, code) ? ";" : "") + printList(list),
          );
      }
    },
  };
}

/**
 * Babel hangs a comment between two statements on both. Unless it ends the line of the first, it
 * speaks of what follows, and so belongs after the added statement.
 */
function passOnComments(
  statement: Exporter["statement"],
  added: Node,
  next: Node | undefined,
): void {
  const declaration = statement.declaration!;
  const comments = declaration.trailingComments;
  if (!comments?.length) return;
  const { loc } = statement;
  const endsTheLine = (comment: Comment) =>
    !!loc &&
    comment.loc?.start.line === loc.end.line &&
    comment.loc.end.line !== next?.loc?.start.line;
  const leading = new Set(next?.leadingComments);
  const passed = comments.filter((comment) => !endsTheLine(comment) && !leading.has(comment));
  declaration.trailingComments = comments.filter(endsTheLine);
  // Without a place, the generator would pull them up to the line of the statement.
  if (passed.length > 0) Object.assign(added, { trailingComments: passed, loc });
}

/** The new statement has the optional fields that its dialect gave the old one. */
function buildList({ isType, names }: ExportList, model: object): Nodes["ExportNamedDeclaration"] {
  return {
    type: "ExportNamedDeclaration",
    declaration: null,
    specifiers: names.map(({ name, identifier }) => ({
      type: "ExportSpecifier",
      local: { type: "Identifier", name: identifier.name },
      exported: { type: "Identifier", name },
    })),
    source: null,
    ...(Object.keys(model).includes("attributes") && { attributes: [] }),
    ...((isType || "exportKind" in model) && { exportKind: isType ? "type" : "value" }),
  };
}

function printList({ isType, names }: ExportList): string {
  const specifiers = names.map(({ name, identifier }) =>
    identifier.name === name ? name : `${identifier.name} as ${name}`,
  );
  return ` export ${isType ? "type " : ""}{ ${specifiers.join(", ")} };`;
}
