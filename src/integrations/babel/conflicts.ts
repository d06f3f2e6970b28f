/** Refuses a copy that would mean something else at its destination, or change what is there. */
import { EVAL, JUMP, LABEL, MODE } from "../../../visitors/javascript/surroundings.js";
import { privateNameOf, WORD } from "../../../visitors/javascript/words.js";
import { javascript } from "../../api/language.js";
import { AlphacopyError } from "../../engine/errors.js";
import type { Occurrence } from "../../engine/scopes/model.js";
import { roleOf, VALUE_SPACE } from "../../engine/scopes/roles.js";
import type { Fields } from "../../engine/trees/nodes.js";
import { lookUp, meansTheSame, obstacleBetween, seeTheSame } from "./meanings.js";
import { comesAlong, type End, isWrite, type Move } from "./move.js";
import { functionAround, isFunctionBody } from "./way.js";

export function conflictAt(node: object, message: string): AlphacopyError {
  return new AlphacopyError("conflict", message, javascript.place(node as Fields));
}

/** The free variables in `replaced` are the caller's to answer for. */
export function checkMeanings(move: Move, replaced: ReadonlySet<string>): void {
  const { own, from, to } = move;
  const free = own.found.occurrences.filter(
    ({ binding, role }) => role.options === EVAL || (!binding.variable.declared && !role.isPassive),
  );
  for (const use of free) {
    if (use.binding.variable.first && replaced.has(use.name.text)) continue;
    const objection = objectionTo(use, move);
    if (objection) throw conflictAt(use.node, objection);
  }
  if (from.facts.strict !== to.facts.strict) checkMode(move, replaced);
}

function objectionTo(use: Occurrence, move: Move): string | undefined {
  const { node, from, to } = move;
  const [word, role] = [use.name.text, use.role.options];
  if (role === MODE) return undefined;
  if (role === EVAL) {
    if (seeTheSame(from.scope, to.scope)) return undefined;
    return 'A direct "eval" would see other variables at the destination.';
  }
  // It means the same in every function that allows it.
  if (role === WORD && word === "await") {
    return allowsAwait(to) ? undefined : '"await" is not allowed at the destination.';
  }
  // The last statement of a function's body gives its value, and an inliner takes it off.
  const isBody = node.type === "BlockStatement" && isFunctionBody(from.way.at(-1)!);
  if (role === JUMP && isBody && (use.node as object) === node.body.at(-1)) return undefined;

  if (role === WORD && word === "yield" && functionAround(to.way)?.field === "params") {
    return '"yield" is not allowed at the destination.';
  }
  if (use.keep === "jsx-factory" && factoriesAt(from) !== factoriesAt(to)) {
    return `The "@jsx" factory is another at the destination.`;
  }
  if (meansTheSame(use, from.scope, to.scope)) return undefined;
  const subject = use.keep === "jsx-factory" ? `The JSX factory "${word}"` : `"${word}"`;
  const advice =
    use.field === undefined ? "" : ' Substitute it, or rename it with variables: "all".';
  return `${subject} means something else at the destination.${advice}`;
}

function allowsAwait({ way, facts }: End): boolean {
  const around = functionAround(way);
  if (!around) return facts.script === false;
  return "async" in around.node && around.node.async === true && around.field === "body";
}

function factoriesAt({ facts }: End): string | undefined {
  return facts.jsxFactories?.().join();
}

function checkMode({ own, from, to }: Move, replaced: ReadonlySet<string>): void {
  const { occurrences } = own.found;
  // A `this` from outside is whatever the function there made of it.
  const isFreeWord = ({ role, binding }: Occurrence) =>
    role.options === WORD && !binding.variable.declared;
  const settled = new Set(occurrences.filter(isFreeWord).map(({ node }) => node));
  const dependsOnMode = (use: Occurrence) => {
    const { name, role, binding } = use;
    if (role.options === MODE) return !binding.variable.declared && !settled.has(use.node);
    if (!isWrite(use)) return false;
    // Only sloppy code may assign to an undeclared name, or to that of a function expression.
    const target = binding.variable.declared
      ? binding
      : lookUp(use, replaced.has(name.text) ? to.scope : from.scope);
    return !target || target.variable.declaration?.role.kind === "function";
  };
  const use = occurrences.find(dependsOnMode);
  if (!use) return;
  const message = `This depends on strict mode ("use strict"), which is not the same at the destination.`;
  throw conflictAt(use.node, message);
}

/** Checks what the copy declares, but for the variables that it shares with its original. */
export function checkDeclarations(move: Move, shared: ReadonlyMap<string, string>): void {
  const { node, own, from, to } = move;
  for (const label of own.found.occurrences) {
    if (label.role.options !== LABEL || label.scope.tagged("var")) continue;
    if (lookUp(label, to.scope)?.name.text !== label.name.text) continue;
    const name = label.name.text.replace("break ", "");
    throw conflictAt(label.node, `The label "${name}" is in use at the destination.`);
  }

  const member = "key" in node ? privateNameOf(node.key) : undefined;
  if (member && lookUp({ name: own.found.nameOf(member), role: roleOf(false, WORD) }, to.scope)) {
    throw conflictAt(node, `"${member}" is in use at the destination.`);
  }

  const isBody = isFunctionBody(from.way.at(-1)!);
  for (const variable of own.variables) {
    const { name, declaration, spaces, topLevel } = variable;
    if (!(topLevel || (isBody && comesAlong(variable, node))) || shared.has(name.text)) continue;
    if (!(spaces & VALUE_SPACE)) continue;
    const { hoist, twin } = declaration!.role;
    const home = (hoist ?? twin) ? (to.scope.tagged("var") ?? to.analysis.found.top) : to.scope;
    if (home.exposed !== undefined) {
      const message = `"${name.text}" would be seen by a direct "eval" at the destination.`;
      throw conflictAt(declaration!.node, message);
    }
    if (hoist && obstacleBetween(to.scope, home)) {
      const message = `"${name.text}" may mean a property inside the "with" at the destination.`;
      throw conflictAt(declaration!.node, message);
    }
  }
}
