/** Follows each name of the selection to what it means, and so finds all that must be copied. */
import type { Occurrence } from "../../engine/scopes/model.js";
import { changesIn, globalMemberAt, globalWritesIn } from "../../javascript/copying/changes.js";
import { isGlobalValue } from "../../javascript/copying/check-copy.js";
import {
  type Cargo,
  type Declared,
  type Destination,
  type Module,
  type Unit,
  type Use,
} from "../../javascript/copying/model.js";
import type { Selection } from "../../javascript/copying/select-units.js";
import { holds, nodeOf, nodesOf, usageOf } from "../../javascript/copying/syntax-facts.js";
import { stringIn } from "../../javascript/links/file-index.js";
import type { Modules } from "./modules.js";
import { type Dependencies, Origins, type Reading } from "./origins.js";

export type Gathered = Omit<Cargo, "meanings"> & { readonly copied: ReadonlySet<Declared> };

export class Gatherer {
  private readonly units = new Set<Unit>();
  private readonly copied = new Set<Declared>();
  private readonly uses: Use[] = [];
  private readonly globals: Cargo["globals"][number][] = [];
  private readonly origins: Origins;
  private readonly ambient = new Set<string>();

  constructor(
    private readonly modules: Modules,
    private readonly source: Module,
    private readonly to: Destination,
    private readonly dependencies: Dependencies,
    private readonly substituted: (name: string) => boolean,
  ) {
    this.origins = new Origins(modules, to, dependencies);
    for (const { name } of to.module.bindings.values()) this.ambient.add(name);
  }

  gather({ units: first, selected }: Selection): Gathered {
    const { units, copied, uses, globals, source } = this;
    for (const each of selected) this.copy(each);
    for (const unit of first) units.add(unit);
    const visited = new Set<Unit>();
    while (visited.size < units.size) {
      for (const unit of units) if (visited.size < visited.add(unit).size) this.visit(unit);
      const read = new Set(
        globals.map(({ unit, occurrence }) => globalMemberAt(occurrence, unit.module)?.key),
      );
      for (const module of new Set([...units].map((unit) => unit.module))) {
        for (const { binding, unit, isAtLoad } of changesIn(module))
          if (isAtLoad && copied.has(this.origins.origin(binding) as Declared)) units.add(unit);
        for (const { key, unit } of globalWritesIn(module)) if (read.has(key)) units.add(unit);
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
        const reading = own
          ? this.origins.readName(occurrence, own)
          : this.origins.readGlobal(node, module);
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
      if (found) this.use(unit, [node, this.origins.origin(found)], "type");
    }
  }
}
