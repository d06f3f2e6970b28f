/** Follows each name of the selection to what it means, and so finds all that must be copied. */
import { isBuiltin } from "node:module";
import { isAccess, propertyOf } from "../../../visitors/conventions/shapes.js";
import type { Node } from "../../../visitors/dialects/nodes.js";
import type { Occurrence } from "../../engine/scopes/model.js";
import { changesIn } from "../../javascript/copying/changes.js";
import { isGlobalValue } from "../../javascript/copying/check-copy.js";
import { exportNamedBy, isTarget } from "../../javascript/copying/commonjs-links.js";
import {
  type Binding,
  type Cargo,
  type Declared,
  type Destination,
  type Imported,
  type Module,
  type Unit,
  type Use,
  WHOLE,
} from "../../javascript/copying/model.js";
import type { Selection } from "../../javascript/copying/select-units.js";
import {
  ancestorsOf,
  callOf,
  holds,
  nameAfter,
  nodeOf,
  nodesOf,
  requiredIn,
  runsAtLoad,
  thisIn,
  usageOf,
} from "../../javascript/copying/syntax-facts.js";
import { stringIn } from "../../javascript/links/file-index.js";
import type { Modules } from "./modules.js";

export type Dependencies = "import" | "copy";
export type Gathered = Omit<Cargo, "meanings"> & { readonly copied: ReadonlySet<Declared> };

/** A node, and what it means. */
type Reading = readonly [Node, Binding];

const CONDITIONAL = /^(If|Try|Switch)Statement$|^(Conditional|Logical)Expression$/;

export class Gatherer {
  private readonly units = new Set<Unit>();
  private readonly copied = new Set<Declared>();
  private readonly uses: Use[] = [];
  private readonly globals: Cargo["globals"][number][] = [];
  private readonly ambient = new Set<string>();

  constructor(
    private readonly modules: Modules,
    private readonly source: Module,
    private readonly to: Destination,
    private readonly dependencies: Dependencies,
    private readonly substituted: (name: string) => boolean,
  ) {
    for (const { name } of to.module.bindings.values()) this.ambient.add(name);
  }

  gather({ units: first, selected }: Selection): Gathered {
    const { units, copied, uses, globals, source } = this;
    for (const each of selected) this.copy(each);
    for (const unit of first) units.add(unit);
    const visited = new Set<Unit>();
    while (visited.size < units.size) {
      for (const unit of units) if (visited.size < visited.add(unit).size) this.visit(unit);
      for (const module of new Set([...units].map((unit) => unit.module))) {
        for (const { binding, unit, isAtLoad } of changesIn(module))
          if (isAtLoad && copied.has(this.origin(binding) as Declared)) units.add(unit);
      }
    }
    return { source, selected, units, copied, uses, globals };
  }

  private copy(declared: Declared): void {
    if (this.copied.size === this.copied.add(declared).size) return;
    for (const unit of declared.units) this.units.add(unit);
  }

  private visit(unit: Unit): void {
    const { module, head } = unit;
    for (const each of unit.declares) this.copy(each);
    for (const occurrence of unit.occurrences) {
      const { variable } = occurrence.binding;
      const [node, as] = [nodeOf(occurrence), usageOf(occurrence, module)];
      const own = module.bindings.get(variable);
      if (!as || occurrence.role.declares || (head && holds(head, node.start!))) continue;
      if (as === "comment" && this.to.module.isTypeScript) continue;
      if (this.substituted(variable.name.text) && !this.copied.has(own as Declared)) continue;
      if (own?.kind === "declared" && isGlobalValue(variable) && !this.isExported(own)) {
        if (this.ambient.size < this.ambient.add(own.name).size) this.copy(own);
        this.globals.push({ unit, occurrence });
      } else if (own || !variable.declared) {
        const reading = own ? this.readName(occurrence, own) : this.readGlobal(node, module);
        const isType =
          own?.kind === "imported" && own.modifier?.startsWith("type") && as === "value";
        if (reading) this.use(unit, reading, isType ? "type" : as, occurrence);
        else this.globals.push({ unit, occurrence });
      }
    }
    if (this.dependencies === "copy" && module.isTypeScript) this.visitImportTypes(unit);
  }

  private use(unit: Unit, [node, binding]: Reading, as: Use["as"], occurrence?: Occurrence): void {
    const isName = occurrence && node === nodeOf(occurrence);
    this.uses.push({ unit, node, binding, as, occurrence: isName ? occurrence : undefined });
    if (binding.kind !== "declared" || binding.module === this.to.module) return;
    if (this.dependencies === "copy" || !this.isExported(binding, as)) this.copy(binding);
  }

  /** Whether an import gives all that a use needs. */
  private isExported(declared: Declared, as: Use["as"] = "value"): boolean {
    const marked = declared.units.filter(({ statement }) => statement?.type.startsWith("Export"));
    // Of `const A = 1; export type A = 2`, only the type is exported.
    if (marked.length > 0 && marked.length < declared.units.length && as === "value") {
      if (marked.every(({ node }) => /TypeAlias|Interface/.test(node!.type))) return false;
    }
    return [...declared.module.exports.values()].some(
      ({ binding, isType }) => binding === declared && (!isType || as !== "value"),
    );
  }

  /** The module of an import, if the copy looks into it. */
  private moduleOf({ module, specifier, attributes, modifier }: Imported): Module | undefined {
    if (attributes || modifier === "source") return undefined;
    if (this.dependencies === "copy") return this.modules.follow(module, specifier);
    const to = this.to.module;
    return this.modules.ownFile(module.path, specifier) === to.path ? to : undefined;
  }

  /** Through imports and re-exports, as far as the copy goes. */
  private origin(start: Binding): Binding {
    const way = new Set([start]);
    for (const binding of way) {
      if (binding.kind === "declared" || binding.module === this.to.module) return binding;
      const module = this.moduleOf(binding);
      if (module && this.takesValueApart(binding, module)) return binding.declared!;
      const next = module && this.modules.exportOf(module, binding);
      if (!next) return binding;
      way.add(next);
    }
    return start;
  }

  /** `const { a, b } = require("./a")` is copied as it is, if `a` or `b` is no variable over there. */
  private takesValueApart({ declared, module: importer }: Imported, module: Module): boolean {
    if (!declared || !module.exports.has(WHOLE)) return false;
    return declared.units[0]!.declares.some(
      ({ variable }) =>
        !this.modules.exportOf(module, importer.bindings.get(variable!) as Imported),
    );
  }

  private readName(occurrence: Occurrence, own: Binding): Reading {
    let reading: Reading = [nodeOf(occurrence), own];
    const { module } = own;
    const isPatched =
      own.kind === "imported" && changesIn(module).some(({ binding }) => binding === own);
    const narrows =
      occurrence.field !== undefined &&
      !occurrence.role.isPassive &&
      !(isPatched && own.by !== "import");
    for (let next; narrows && (next = this.readMember(reading, module));) reading = next;
    const origin = this.origin(reading[1]);
    const isNamespace =
      origin.kind === "imported" && origin.by === "import" && origin.member === undefined;
    const isAliased = module.index
      .parentOf(reading[0])
      ?.type.match(/^TS(ImportEquals|QualifiedName)/);
    const from =
      narrows && isNamespace && !isAliased && this.dependencies === "copy" && this.moduleOf(origin);
    return [reading[0], (from && this.modules.namespaceOf(from, origin.name)) || origin];
  }

  /** `ns.a`, as the export `a` alone. */
  private readMember([node, binding]: Reading, module: Module): Reading | undefined {
    const isModule = (each: Binding): each is Imported =>
      each.kind === "imported" && each.member === undefined && each.module !== this.to.module;
    const holder = isModule(binding) ? binding : this.origin(binding);
    const parent = module.index.parentOf(node)!;
    const member = memberOf(parent, node);
    if (!isModule(holder) || member === undefined) return undefined;
    const from = this.moduleOf(holder);
    const found = from && this.modules.exportOf(from, { member, by: holder.by });
    return found && this.standsAlone(parent, found, module) ? [parent, found] : undefined;
  }

  /** Whether a member can become a variable: it is not assigned to, nor called for its `this`. */
  private standsAlone(member: Node, binding: Binding, module: Module): boolean {
    if (isTarget(member, module.index.parentOf(member)!)) return false;
    const origin = this.origin(binding);
    return !(
      origin.kind === "declared" &&
      callOf(member, module)?.type === "CallExpression" &&
      thisIn(origin)
    );
  }

  /** `exports.a`, `module.exports` and `require("./a")` */
  private readGlobal(name: Node, module: Module): Reading | undefined {
    const { index, exports } = module;
    const parent = index.parentOf(name);
    const specifier = requiredIn(parent, module);
    if (specifier !== undefined) return this.readRequire(parent!, specifier, module);
    if (!parent || module.format !== "commonjs") return undefined;
    const whole = exportNamedBy(name, module) === WHOLE ? name : parent;
    if (exportNamedBy(whole, module) !== WHOLE) return undefined;
    const member = index.parentOf(whole)!;
    const named = exports.get(exportNamedBy(member, module) ?? "")?.binding;
    if (
      whole === name &&
      exports.has(WHOLE) &&
      !/\bexports\s*=\s*module\b|exports\s*=\s*exports\b/.test(module.code)
    )
      return undefined;
    if (named && this.standsAlone(member, named, module)) return [member, this.origin(named)];
    return exports.has(WHOLE) ? [whole, this.origin(exports.get(WHOLE)!.binding)] : undefined;
  }

  /** One that surely runs as the module loads can as well be an import at its top. */
  private readRequire(node: Node, specifier: string, module: Module): Reading | undefined {
    const isSure =
      runsAtLoad(node, module) &&
      ![...ancestorsOf(node, module)].some(([{ type }]) => CONDITIONAL.test(type));
    if (!isSure && !isBuiltin(specifier)) return undefined;
    const name = nameAfter(specifier, (each) => module.analysis.grammar.isValidName(each, []));
    const whole: Imported = {
      kind: "imported",
      by: "require",
      member: undefined,
      module,
      name,
      specifier,
      node,
    };
    const [outer, found] = this.readMember([node, whole], module) ?? [node, whole];
    const origin = this.origin(found);
    const mustGo = this.to.format === "esm" && module.format === "commonjs";
    return origin !== whole || mustGo ? [outer, origin] : undefined;
  }

  /** `import("./a").T` */
  private visitImportTypes(unit: Unit): void {
    const { module } = unit;
    for (const node of /\bimport\s*\(/.test(module.code) ? nodesOf(unit) : []) {
      if (
        node.type !== "TSImportType" ||
        node.qualifier?.type !== "Identifier" ||
        node.typeParameters
      )
        continue;
      const from = this.modules.follow(module, stringIn(node.argument) ?? "");
      const found =
        from && this.modules.exportOf(from, { member: node.qualifier.name, by: "import" });
      if (found) this.use(unit, [node, this.origin(found)], "type");
    }
  }
}

function memberOf(parent: Node, object: Node): string | undefined {
  if (parent.type === "TSQualifiedName") return parent.right.name;
  if (parent.type === "JSXMemberExpression") return parent.property.name;
  return isAccess(parent) && parent.object === object ? propertyOf(parent) : undefined;
}
