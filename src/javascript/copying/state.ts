/** What a copy would not share with its original. */
import { propertyOf } from "../../../visitors/conventions/shapes.js";
import { type Node } from "../../../visitors/dialects/nodes.js";
import { isFunction } from "../../../visitors/javascript/functions.js";
import { changesIn, changesValue } from "./changes.js";
import { type Declared, type Unit } from "./model.js";
import {
  calledName,
  callOf,
  isWrite,
  nodeOf,
  nodesOf,
  runsAtLoad,
  valueOf,
} from "./syntax-facts.js";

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
