/**
 * Which code changes a top-level variable or its value. Without types, a call is judged by its
 * name, and a statement that is not recognised stays behind with a warning.
 */
import { isAccess, propertyOf } from "../../../visitors/conventions/shapes.js";
import { type Node, unwrap } from "../../../visitors/dialects/nodes.js";
import { isFunction } from "../../../visitors/javascript/functions.js";
import { isGlobal, isLanguageType } from "../../../visitors/javascript/names.js";
import type { Occurrence } from "../../engine/scopes/model.js";
import { firstNotBefore } from "../../engine/sorted.js";
import { exportNamedBy, isTarget } from "./commonjs-links.js";
import { bindingAt } from "./exported-values.js";
import { type Binding, type Declared, type Module, type Unit, WHOLE } from "./model.js";
import {
  calledName,
  callOf,
  holds,
  isWrite,
  nodeOf,
  nodesOf,
  runsAtLoad,
  valueOf,
  wrapped,
} from "./syntax-facts.js";

const CHANGING_METHODS =
  /^(add|append|clear|configure|copyWithin|define|delete|extend|fill|init|initialize|insert|install|mixin|on|once|pop|push|put|register|remove|reverse|set|shift|sort|splice|unshift|use)(?![a-z])/;
/** These change their first argument. */
const PATCHES =
  /^_*(assign(In)?|define(Property|Properties)|deleteProperty|setPrototypeOf|(deep)?freeze|seal|preventExtensions|inherits?|extends?|(apply)?mixins?|decorate|defaults|merge)$/i;

/** Whether the code around a name changes the value that it has. */
function changesValue(name: Node, module: Module, looksInside = true): boolean {
  const { index } = module;
  let node = wrapped(name, module);
  let parent = index.parentOf(node);
  for (; isAccess(parent) && parent.object === node; parent = index.parentOf(node))
    node = wrapped(parent, module);
  if (!parent) return false;
  const member = isAccess(unwrap(node)) && unwrap(node) !== name ? unwrap(node) : undefined;
  if (member && isTarget(node, parent)) return true;
  if (member && "key" in parent && index.parentOf(parent)!.type === "ObjectPattern")
    return parent.key !== node;
  if (!/^(Optional)?CallExpression$/.test(parent.type) || !("arguments" in parent)) return false;
  if (parent.callee === node) return !!member && CHANGING_METHODS.test(propertyOf(member) ?? "");

  const at = (parent.arguments as Node[]).indexOf(node);
  if (at === 0 && PATCHES.test(calledName(parent))) return true;
  const isStatement = index.parentOf(parent)!.type === "ExpressionStatement";
  if (at === 0 && isStatement && propertyOf(member) === "prototype") return true;
  return looksInside && changesParameter(bindingAt(parent.callee, module), at);
}

/** `function fill(table) { table.a = 1; }` */
function changesParameter(callee: Binding | undefined, at: number): boolean {
  if (callee?.kind !== "declared") return false;
  const { index } = callee.module;
  const value = valueOf(callee.units.at(-1)!);
  const parameter =
    value && isFunction(value) ? (value as { params: Node[] }).params[at] : undefined;
  const variable = parameter && index.occurrenceAt(parameter)?.binding.variable;
  return (variable ? index.occurrencesOf(variable) : []).some((each) =>
    changesValue(nodeOf(each), callee.module, false),
  );
}

export interface Change {
  readonly binding: Binding;
  readonly unit: Unit;
  readonly isAtLoad: boolean;
}

/** The variable whose value another's is a part of, as `A` is for `proto = A.prototype`. */
function ownerOf(binding: Binding): Binding | undefined {
  let value = binding.kind === "declared" ? valueOf(binding.units[0]!) : undefined;
  while (isAccess(value) || value?.type === "AssignmentExpression")
    value = unwrap(isAccess(value) ? value.object : value.left);
  return value && bindingAt(value, binding.module);
}

function changedBy(occurrence: Occurrence, unit: Unit): Binding[] {
  const { module, head } = unit;
  const {
    role,
    binding: { variable },
  } = occurrence;
  let node = nodeOf(occurrence);
  let binding = module.bindings.get(variable);
  if (role.isPassive || role.declares || (head && holds(head, node.start!))) return [];
  if (binding && isWrite(occurrence)) return [binding];
  if (!variable.declared && module.exports.has(WHOLE)) {
    if (variable.name.text === "module") node = module.index.parentOf(node)!;
    if (exportNamedBy(node, module) === WHOLE) binding = module.exports.get(WHOLE)!.binding;
  }
  if (!binding || !changesValue(node, module)) return [];
  const owners = new Set([binding]);
  for (const each of owners) owners.add(ownerOf(each) ?? each);
  return [...owners];
}

const known = new WeakMap<Module, Change[]>();

export function changesIn(module: Module): Change[] {
  if (!known.has(module)) {
    const direct = module.units
      .filter(({ isLink }) => !isLink)
      .flatMap((unit) =>
        unit.occurrences.flatMap((each) =>
          changedBy(each, unit).map((binding) => {
            return { binding, unit, isAtLoad: runsAtLoad(nodeOf(each), module) };
          }),
        ),
      );
    known.set(module, [...direct, ...throughCalls(direct, module)]);
  }
  return known.get(module)!;
}

/**
 * The units that could print, fetch or start something, which a copy must not do a second time:
 * they use the host or call an import, themselves or through others.
 */
function reachingOut(module: Module): Set<Unit> {
  const reachesOut = (occurrence: Occurrence) => {
    const [node, name] = [nodeOf(occurrence), occurrence.name.text];
    const parent = module.index.parentOf(node);
    if (!parent || !occurrence.role.isValue) return false;
    if (occurrence.binding.variable.declared) {
      const isCalled = callOf(isAccess(parent) ? parent : node, module);
      return !!isCalled && bindingAt(node, module)?.kind === "imported";
    }
    return isGlobal(name) && !isLanguageType(name) && propertyOf(parent) !== "env";
  };
  const units = new Set(module.units.filter(({ occurrences }) => occurrences.some(reachesOut)));
  for (const { declares } of units) for (const [unit] of declares.flatMap(callsOf)) units.add(unit);
  return units;
}

function callsOf({ module, variable }: Declared): [Unit, Node][] {
  const { units, index } = module;
  return (variable ? index.occurrencesOf(variable).map(nodeOf) : [])
    .filter((node) => callOf(node, module)?.type === "CallExpression")
    .map((node) => [units[firstNotBefore(units, ({ end }) => end <= node.start!)]!, node]);
}

/** `register("a");`, where `register` writes to a table. */
function throughCalls(direct: readonly Change[], module: Module): Change[] {
  const changers = new Map<Binding, Set<Unit>>();
  for (const { binding, unit, isAtLoad } of direct)
    if (!isAtLoad) changers.set(binding, (changers.get(binding) ?? new Set<Unit>()).add(unit));
  const outward = changers.size > 0 ? reachingOut(module) : new Set<Unit>();
  const changes: Change[] = [];
  for (const [binding, units] of changers) {
    // After `let config;`, a bare `load();` gives the variable its value, whatever else it does.
    const isEmpty = binding.kind === "declared" && !valueOf(binding.units[0]!);
    const setters = new Set(isEmpty ? units : []);
    for (const changer of units) {
      for (const [unit, node] of changer.declares.flatMap(callsOf)) {
        const isBare = module.index.parentOf(callOf(node, module)!) === unit.statement;
        if (outward.has(unit) && !(isBare && setters.has(changer))) continue;
        if (!runsAtLoad(node, module)) units.add(unit);
        else if (unit.declares.length === 0) changes.push({ binding, unit, isAtLoad: true });
      }
    }
  }
  return changes;
}

const CONTAINERS = /^((Weak)?(Map|Set)|\w*Array)$/;
const VALUES = /^(RegExp|Date|URL|Text(En|De)coder|\w*Format|Collator)$/;

/** What a copy of this declaration would not share with the original, if anything. */
export function stateOf(declared: Declared): "class" | "state" | "symbol" | undefined {
  const { module, units } = declared;
  const values = units.map(valueOf);
  const isConstructed =
    declared.variable &&
    /^[A-Z]/.test(declared.name) &&
    module.index.occurrencesOf(declared.variable).some((each) => {
      const parent = module.index.parentOf(nodeOf(each));
      return parent?.type === "NewExpression" || propertyOf(parent) === "prototype";
    });
  if (
    values.some((each) => each && (/^Class/.test(each.type) || (isFunction(each) && isConstructed)))
  )
    return "class";
  if (changesIn(module).some(({ binding, isAtLoad }) => binding === declared && !isAtLoad))
    return "state";
  const [value] = values;
  if (
    value?.type === "CallExpression" &&
    value.callee.type === "Identifier" &&
    value.callee.name === "Symbol"
  )
    return "symbol";
  return value && (isHolder(value) || hidesState(units[0]!)) && !isTable(declared)
    ? "state"
    : undefined;
}

/** An object that is there to be filled, or to be told from all others. */
function isHolder(value: Node): boolean {
  if (value.type === "ObjectExpression") return value.properties.length === 0;
  if (value.type === "CallExpression")
    return /^(memoize|once|createContext)$/i.test(calledName(value));
  if (value.type !== "NewExpression" || VALUES.test(calledName(value))) return false;
  return value.arguments.length === 0 || !CONTAINERS.test(calledName(value));
}

/** It is filled as the module loads, and only read afterwards. */
function isTable(declared: Declared): boolean {
  return (
    valueOf(declared.units[0]!)!.type === "ObjectExpression" &&
    changesIn(declared.module).some(({ binding }) => binding === declared)
  );
}

/** `(() => { let n = 0; return () => n++; })()` */
function hidesState(unit: Unit): boolean {
  const { module, occurrences } = unit;
  if (!nodesOf(unit).some((node) => isFunction(node) && callOf(node, module))) return false;
  return occurrences.some((each) => {
    const { declaration, topLevel } = each.binding.variable;
    if (!declaration || topLevel || each.role.declares || each.role.isPassive) return false;
    const changes = isWrite(each) || changesValue(nodeOf(each), module);
    return changes && runsAtLoad(nodeOf(declaration), module) && !runsAtLoad(nodeOf(each), module);
  });
}
