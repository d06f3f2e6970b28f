/** The ways in which a copy that is right may still not do what its original does. */
import { changesIn } from "../../javascript/copying/changes.js";
import type { Cargo, Declared, Module, Unit } from "../../javascript/copying/model.js";
import { stateOf } from "../../javascript/copying/state.js";
import { holds, nodeOf, placeIn } from "../../javascript/copying/syntax-facts.js";
import type { Notice } from "../failures.js";
import type { Modules } from "./modules.js";

export function notice(code: string, module: Module, offset: number, message: string): Notice {
  return { code, phrase: [message], place: placeIn(module, offset) };
}

export function offsetOf({ variable, units }: Declared): number {
  return (
    (variable?.declaration ? nodeOf(variable.declaration) : units[0]!.statement)?.start ??
    units[0]!.start
  );
}

const CONSEQUENCES = {
  class: "is a class of its own in the copy, so instanceof tells the two apart",
  state: "holds state, and the copy gets its own",
  symbol: "is a symbol of its own in the copy",
};

export function warnOfState({ meanings, selected, units }: Cargo): Notice[] {
  return [...meanings.values()].flatMap(({ binding, isCopied }) => {
    if (!isCopied || binding.kind !== "declared") return [];
    const state = stateOf(binding);
    const { module, variable, name } = binding;
    // Whoever selects a class knows that there will be two. It matters if the rest still uses one.
    const isLeftInUse = () =>
      module.units.some(
        (unit) =>
          !units.has(unit) &&
          !unit.isLink &&
          unit.occurrences.some(
            (each) => each.binding.variable === variable && !each.role.isPassive,
          ),
      );
    if (!state || (state === "class" && selected.has(binding) && !isLeftInUse())) return [];
    return [notice("own-state", module, offsetOf(binding), `"${name}" ${CONSEQUENCES[state]}.`)];
  });
}

function hasEffect({ node, declares, isLink, module }: Unit): boolean {
  if (!node || isLink || declares.length > 0) return false;
  if (
    /^Object\.defineProperty\(exports, .__esModule/.test(module.code.slice(node.start!, node.end!))
  )
    return false;
  return !/^(EmptyStatement|TS|Declare|Export)/.test(node.type) && !("directive" in node);
}

/** One for each module, and one more for each statement that uses what was copied. */
export function warnOfEffects({ units, meanings }: Cargo): Notice[] {
  return [...new Set([...units].map(({ module }) => module))].flatMap((module) => {
    const isBareImport = (unit: Unit) =>
      module.loads.some(({ isBare, node }) => isBare && holds(unit, node.start!));
    const changing = new Set(
      changesIn(module)
        .filter(({ isAtLoad, binding }) => isAtLoad && binding.kind === "declared")
        .map(({ unit }) => unit),
    );
    const copiedIn = ({ occurrences }: Unit) =>
      occurrences
        .map((each) => module.bindings.get(each.binding.variable))
        .find((each) => each && meanings.get(each)?.isCopied);
    // What only finishes a variable that stays is no loss.
    const left = module.units.filter(
      (unit) =>
        !units.has(unit) &&
        (isBareImport(unit) || hasEffect(unit)) &&
        (!changing.has(unit) || copiedIn(unit)),
    );
    const first = left.find(copiedIn) ?? left[0];
    if (!first) return [];
    const more =
      left.length > 1
        ? `, as ${left.length === 2 ? "does 1 more" : `do ${left.length - 1} more`}`
        : "";
    const used = copiedIn(first);
    const message = `This statement has side effects${used ? `, uses "${used.name}",` : ""} and stays behind${more}.`;
    return [notice("side-effects", module, first.statement!.start!, message)];
  });
}

/** For each new import that leads back to the destination. */
export function warnOfCycles({ uses, meanings }: Cargo, to: Module, modules: Modules): Notice[] {
  const seen = new Set<string>();
  return uses.flatMap(({ binding, unit, node }) => {
    const { need } = meanings.get(binding)!;
    if (!need || need.modifier || seen.size === seen.add(need.specifier).size) return [];
    const first =
      need.neighbours.every(({ modifier }) => modifier) && modules.peek(to, need.specifier);
    const ways = new Map(first ? [[first, [to.name, first.name]]] : []);
    for (const [module, way] of ways) {
      if (module === to)
        return [
          notice(
            "import-cycle",
            unit.module,
            node.start!,
            `The import of "${binding.name}" closes a cycle: ${way.join(" → ")}.`,
          ),
        ];
      for (const { specifier } of module.loads) {
        const next = modules.peek(module, specifier);
        if (next && !ways.has(next)) ways.set(next, [...way, next.name]);
      }
    }
    return [];
  });
}
