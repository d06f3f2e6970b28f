/** The imports and exports that a module writes as statements. */
import type { Node, Nodes } from "../../../visitors/dialects/nodes.js";
import { findExportKeyword, skipTrivia } from "../../../visitors/dialects/tokens.js";
import { declaredBy } from "../../../visitors/javascript/declarations.js";
import { publicName } from "../../../visitors/javascript/modules.js";
import { bindingAt, exportValue, nameValue } from "./exported-values.js";
import { type Imported, type Module, type Unit, WHOLE } from "./model.js";
import { nameAfter } from "./syntax-facts.js";

export function readModuleSyntax(module: Module): void {
  for (const unit of module.units) {
    const { statement } = unit;
    if (statement?.type === "ImportDeclaration") readImport(statement, unit);
    else if (statement?.type === "TSImportEqualsDeclaration") readEquals(statement, unit);
  }
  for (const unit of module.units) {
    const { statement } = unit;
    if (statement?.type === "ExportDefaultDeclaration") readDefault(statement, unit);
    else if (statement?.type === "TSExportAssignment") {
      const end = skipTrivia(module.code, statement.start! + "export".length) + "=".length;
      module.exports.set(WHOLE, { binding: exportValue(unit, statement.expression, end) });
    } else if (statement?.type === "ExportAllDeclaration") readList(statement, unit);
    else if (statement?.type === "ExportNamedDeclaration" && !statement.declaration)
      readList(statement, unit);
    else if (statement && hasExportKeyword(statement)) {
      for (const binding of declaredBy(unit.node!).map((each) => bindingAt(each, module)!))
        module.exports.set(binding.name, { binding });
    }
  }
}

export function hasExportKeyword(statement: Node): boolean {
  return statement.type === "TSImportEqualsDeclaration"
    ? statement.isExport
    : /^Export(Named|Default)Declaration$/.test(statement.type);
}

const typeWord = (...words: unknown[]) =>
  words.find((word) => word === "type" || word === "typeof") as string | undefined;

export function attributesOf(statement: Node, source: Node, code: string): string {
  return /^\s*(with|assert)\s*\{[^]*\}/.exec(code.slice(source.end!, statement.end!))?.[0] ?? "";
}

function bind(local: Node, unit: Unit, rest: Omit<Imported, "kind" | "module" | "name">): void {
  const { module } = unit;
  const { variable } = module.index.occurrenceAt(local)!.binding;
  const name = variable.name.text;
  module.bindings.set(variable, { kind: "imported", module, name, variable, ...rest });
}

function readImport(statement: Nodes["ImportDeclaration"], unit: Unit): void {
  const { source, specifiers, importKind, phase } = statement;
  const { loads, code } = unit.module;
  unit.isLink = true;
  const modifiers = specifiers.map((node) =>
    typeWord(importKind, "importKind" in node && node.importKind),
  );
  const isBare = specifiers.length === 0 && !typeWord(importKind);
  if (isBare || modifiers.includes(undefined))
    loads.push({ specifier: source.value, node: statement, isBare });
  specifiers.forEach((node, at) => {
    let member = node.type === "ImportSpecifier" ? publicName(node.imported) : undefined;
    if (node.type === "ImportDefaultSpecifier") member = "default";
    bind(node.local, unit, {
      ...{ specifier: source.value, member, by: "import", node },
      modifier: modifiers[at] ?? phase ?? undefined,
      attributes: attributesOf(statement, source, code),
    });
  });
}

/** An alias such as `import a = b.c` is a declaration like any other. */
function readEquals(node: Nodes["TSImportEqualsDeclaration"], unit: Unit): void {
  if (node.moduleReference.type !== "TSExternalModuleReference") return;
  const specifier = node.moduleReference.expression.value;
  const modifier = typeWord(node.importKind);
  unit.isLink = true;
  if (!modifier) unit.module.loads.push({ specifier, node, isBare: false });
  bind(node.id, unit, { specifier, member: undefined, by: "equals", node, modifier });
}

function readDefault(statement: Nodes["ExportDefaultDeclaration"], unit: Unit): void {
  const { exports, code } = unit.module;
  const { declaration } = statement;
  const earlier = exports.get("default")?.binding;
  if (!/Declar/.test(declaration.type)) {
    const [start, end] = findExportKeyword(statement, code);
    const binding = exportValue(unit, declaration, start + code.slice(start, end).trimEnd().length);
    exports.set("default", { binding });
  } else if (declaredBy(declaration)[0]) {
    exports.set("default", { binding: bindingAt(declaredBy(declaration)[0]!, unit.module)! });
  } else if (earlier?.kind === "declared") {
    // The next overload of a function without a name.
    earlier.units.push(unit);
    unit.declares.push(earlier);
  } else {
    exports.set("default", { binding: nameValue(unit, undefined) });
  }
}

function readList(
  statement: Nodes["ExportNamedDeclaration" | "ExportAllDeclaration"],
  unit: Unit,
): void {
  const { module } = unit;
  const { source, exportKind } = statement;
  unit.isLink = true;
  if (source && !typeWord(exportKind))
    module.loads.push({ specifier: source.value, node: statement, isBare: false });
  const passOn = (node: Node, member: string | undefined, exported: Node): Imported => ({
    ...{ kind: "imported", module, specifier: source!.value, member, by: "import", node },
    name: nameAfter(publicName(exported), (name) => module.analysis.grammar.isValidName(name, [])),
    attributes: attributesOf(statement, source!, module.code),
  });
  if (statement.type === "ExportAllDeclaration") {
    const { exported } = statement;
    if (!exported) return void module.stars.push(source!.value);
    const binding = passOn(statement, undefined, exported);
    return void module.exports.set(publicName(exported), { binding });
  }
  for (const node of statement.specifiers) {
    let member = node.type === "ExportSpecifier" ? publicName(node.local) : undefined;
    if (node.type === "ExportDefaultSpecifier") member = "default";
    const binding = source
      ? passOn(node, member, node.exported)
      : bindingAt((node as Nodes["ExportSpecifier"]).local, module);
    const isType = !!typeWord(exportKind, "exportKind" in node && node.exportKind);
    if (binding) module.exports.set(publicName(node.exported), { binding, isType });
  }
}
