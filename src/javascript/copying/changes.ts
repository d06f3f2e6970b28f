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
export function changesValue(name: Node, module: Module, looksInside = true): boolean {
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

/** The `globalThis.a` that starts at a free name. */
export function globalMemberAt(
  occurrence: Occurrence,
  module: Module,
): { key: string; node: Node } | undefined {
  const { name, binding } = occurrence;
  if (binding.variable.declared || !/^(globalThis|global|self|window|Symbol)$/.test(name.text))
    return undefined;
  const node = module.index.parentOf(wrapped(nodeOf(occurrence), module));
  const member = propertyOf(node);
  return member === undefined ? undefined : { key: `${name.text}.${member}`, node: node! };
}

/** `globalThis.a ??= {}` finishes `globalThis.a`, for a copy that reads it. */
export function globalWritesIn(module: Module): { key: string; unit: Unit }[] {
  return module.units.flatMap((unit) =>
    unit.occurrences.flatMap((occurrence) => {
      const { key, node } = globalMemberAt(occurrence, module) ?? {};
      const isWritten =
        node && isTarget(node, module.index.parentOf(node)!) && runsAtLoad(node, module);
      return isWritten ? { key: key!, unit } : [];
    }),
  );
}
