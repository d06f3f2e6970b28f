/**
 * Reads the finished destination afresh. Each name of its old code and of the copy must be found
 * there with the meaning that it had in its own file.
 */
import { AlphacopyError, formatPlace, type Place } from "../../engine/errors.js";
import type { Occurrence, Variable } from "../../engine/scopes/model.js";
import { lineStartsOf } from "../../text/lines.js";
import { byOffset, type Edit } from "../../text/segments.js";
import type { Passage } from "./assemble.js";
import type { Cargo, Meaning, Module } from "./model.js";
import { nodeOf, placeIn, refusal } from "./syntax-facts.js";

/** What a name must mean: a variable of its module, one at the top of the copy, or a global. */
type Sense = Variable | Meaning | "global";

/** `declare const a` tells of a global, and hides none. */
export const isGlobalValue = ({ declared, topLevel, keep, isValue }: Variable): boolean =>
  !declared || (topLevel && isValue && keep === "ambient");

export type Senses = Map<Module, Map<number, Sense>>;

/** By the offsets of the names. To be called before the trees are taken apart. */
export function sensesOf(cargo: Cargo, to: Module): Senses {
  const senses: Senses = new Map();
  const note = (module: Module, offset: number | undefined, sense: Sense) => {
    if (!senses.has(module)) senses.set(module, new Map());
    if (offset !== undefined) senses.get(module)!.set(offset, sense);
  };
  const noteName = (module: Module, each: Occurrence) => {
    const { variable } = each.binding;
    if (each.field === undefined || each.role.isPassive) return;
    const binding = module.bindings.get(variable);
    const declared = binding?.kind === "imported" ? binding.declared : binding;
    const meaning = module === to ? undefined : declared && cargo.meanings.get(declared);
    note(
      module,
      module.syntax.nameStart(each, module.code),
      isGlobalValue(variable) ? "global" : (meaning ?? variable),
    );
  };
  for (const each of to.analysis.found.occurrences) noteName(to, each);
  for (const { module, occurrences } of cargo.units) {
    // The others are among the uses and the globals, unless they are substituted.
    for (const each of occurrences)
      if (each.role.declares || each.binding.scope.depth > module.analysis.found.top.depth)
        noteName(module, each);
  }
  for (const {
    unit: { module },
    node,
    occurrence,
    binding,
    as,
  } of cargo.uses) {
    if (as === "comment" || (occurrence && occurrence.field === undefined)) continue;
    const isAmbient =
      binding.variable && isGlobalValue(binding.variable) && cargo.meanings.get(binding)!.isCopied;
    note(module, node.start!, isAmbient ? "global" : cargo.meanings.get(binding)!);
  }
  for (const { module, head, declares } of cargo.units)
    if (head && !declares[0]!.variable) note(module, head.start, cargo.meanings.get(declares[0]!)!);
  for (const { unit, occurrence } of cargo.globals)
    if (occurrence.field !== undefined && !occurrence.role.isPassive)
      note(unit.module, nodeOf(occurrence).start!, "global");
  return senses;
}

interface Stretch {
  /** In the output. */
  readonly at: number;
  readonly module: Module;
  readonly from: number;
  readonly edit?: Edit;
}

/** The text, and where each stretch of it comes from. */
export function render(items: readonly (Passage | string)[]): {
  code: string;
  stretches: Stretch[];
} {
  let code = "";
  const stretches: Stretch[] = [];
  for (const item of items) {
    if (typeof item === "string") {
      code += item;
      continue;
    }
    const { module, start, end, edits } = item;
    let from = start;
    for (const edit of [...edits, undefined]) {
      stretches.push({ at: code.length, module, from });
      code += module.code.slice(from, edit?.start ?? end);
      if (!edit) break;
      stretches.push({ at: code.length, module, from: edit.start, edit });
      code += edit.text;
      from = edit.end;
    }
  }
  return { code, stretches };
}

export function checkCopy(
  [own, ...added]: readonly [Passage, ...(Passage | string)[]],
  senses: Senses,
  cargo: Cargo,
  read: (code: string) => Module,
): void {
  const to = own.module;
  // Empty edits mark the destination's own names.
  const marks = [...(senses.get(to)?.keys() ?? [])].map((start) => ({
    start,
    end: start,
    text: "",
    name: "",
  }));
  const { code, stretches } = render([
    { ...own, edits: [...own.edits, ...marks].sort(byOffset) },
    ...added,
  ]);
  const originOf = (offset: number): Place => {
    const { module, from, at, edit } = stretches.findLast((each) => each.at <= offset)!;
    return placeIn(module, Math.min(edit ? from : from + offset - at, module.code.length));
  };
  const result = readResult(code, read, to, originOf);
  const found = new Map<number | undefined, Variable>();
  for (const each of result.analysis.found.occurrences)
    if (each.field !== undefined)
      found.set(result.syntax.nameStart(each, code), each.binding.variable);

  const pairs = new Map<Sense, Sense>();
  for (const { at, module, from, edit } of stretches) {
    const known = edit?.name === undefined ? undefined : senses.get(module)?.get(from);
    if (!known) continue;
    const sense =
      typeof known === "object" && "binding" in known ? (known.resident ?? known) : known;
    const now = found.get(at);
    // A global that was given another name is meant to be whatever that is in the destination.
    if (sense === "global" && module !== to && edit!.text !== edit!.name) continue;
    if (sense === "global" && now && isGlobalValue(now)) continue;
    if (sense === "global" && now?.declaration) {
      const place = formatPlace(originOf(nodeOf(now.declaration).start!));
      const message = `"${now.name.text}" is a global here, but in ${to.name} it would mean the variable at ${place}.`;
      throw new AlphacopyError("conflict", message, placeIn(module, from));
    }
    if (now && sense !== "global" && !pairs.has(sense) && !pairs.has(now))
      pairs.set(sense, now).set(now, sense);
    if (
      !now ||
      pairs.get(sense) !== now ||
      !now.declared ||
      !isImportedAsPlanned(known, now, result)
    ) {
      const name = now?.name.text ?? edit!.text;
      throw refusal(module, from, `In ${to.name}, "${name}" would not mean what it does here.`);
    }
  }
  checkFactories(cargo, result);
}

function isImportedAsPlanned(sense: Sense, variable: Variable, result: Module): boolean {
  if (typeof sense !== "object" || !("binding" in sense)) return true;
  const { need, resident } = sense;
  if (!need || resident || need.isIndirect) return true;
  const binding = result.bindings.get(variable);
  return (
    binding?.kind === "imported" &&
    binding.specifier === need.specifier &&
    binding.member === need.member
  );
}

/** No text spells the factory that JSX calls, so it is followed by its name. */
function checkFactories({ uses, meanings }: Cargo, result: Module): void {
  for (const { unit, node, occurrence, binding } of uses) {
    if (!occurrence || occurrence.field !== undefined) continue;
    const name = occurrence.name.text;
    if (meanings.get(binding)!.name !== name)
      throw refusal(
        unit.module,
        node.start!,
        `This JSX calls "${name}", which is something else in ${result.name}.`,
      );
  }
}

function readResult(
  code: string,
  read: (code: string) => Module,
  to: Module,
  originOf: (offset: number) => Place,
): Module {
  try {
    return read(code);
  } catch (cause) {
    if (!(cause instanceof AlphacopyError) || cause.code !== "syntax" || !cause.place) throw cause;
    const { line, column } = cause.place;
    const reason = cause.message.slice(`${formatPlace(cause.place)}: `.length);
    const place = originOf(lineStartsOf(code)[line - 1]! + column - 1);
    throw new AlphacopyError(
      "uncopyable",
      `This would not be valid in ${to.name}: ${reason}`,
      place,
      { cause },
    );
  }
}
