/** The variables that a node declares, but that are not its own: `{ var a = 1; } return a;` */
import type { Node } from "../../../visitors/dialects/nodes.js";
import { declaredBy } from "../../../visitors/javascript/declarations.js";
import type { Analysis } from "../../engine/scopes/analysis.js";
import type { Occurrence, Scope, Variable } from "../../engine/scopes/model.js";
import { conflictAt } from "./conflicts.js";
import { lookUp, meansTheSame } from "./meanings.js";
import { declaresItself, mayBeShared, type Move } from "./move.js";
import { analyzeMoving } from "./sites.js";

/** For these reasons, a `var` stands for something that the tree does not show. */
const UNSEEN = ["global", "with"];

/**
 * Gives each shared name with the reason to keep it. Where the copy could not share such a
 * variable, it is refused.
 */
export function findShared(move: Move): Map<string, string> {
  const { node, own, from } = move;
  const shared = new Map<string, string>();
  const candidates = own.variables.filter((variable) => mayBeShared(variable, node));
  if (candidates.length === 0) return shared;

  const [inside, everywhere] = [count(own), count(from.analysis)];
  const early = readTooEarly(node, move);
  for (const variable of candidates) {
    const declaration = variable.declaration!;
    const whole = lookUp(declaration, from.scope)?.variable;
    if (!whole) continue;
    const [here, all] = [inside.get(variable)!, everywhere.get(whole) ?? NONE];
    const isRedeclared = all.declarations > here.declarations;
    const isUnseen = UNSEEN.includes(whole.keep ?? "");
    const isUsed = all.occurrences > here.occurrences || whole.keep === "eval";

    // `var a = 1` makes a variable wherever it goes. `var a = a || 1` needs the one that it had.
    const standsAlone =
      declaresItself(node, variable) && isVar(declaration) && !early.has(variable.name.text);
    const isMerged = !isVar(declaration) && declaresItself(node, variable);
    if (!isUnseen && !(standsAlone || isMerged ? isRedeclared : isUsed)) continue;

    if (reachesSameVariable(declaration, isMerged, move)) {
      shared.set(variable.name.text, isUnseen ? whole.keep! : "declared-outside");
    } else if (!standsAlone || isUnseen) {
      const message =
        `"${variable.name.text}" is shared with the code around the source, ` +
        `and would be another variable at the destination.`;
      throw conflictAt(declaration.node, message);
    }
  }
  return shared;
}

/** A declarator that is copied alone has no keyword to give it a kind. */
function isVar({ role }: Occurrence): boolean {
  return role.kind === "var" || role.kind === "variable";
}

function reachesSameVariable(
  declaration: Occurrence,
  isMerged: boolean,
  { from, to }: Move,
): boolean {
  // A block stands for its inside as a destination, where its own function hides the hoisted one.
  if (from.way.at(-1)!.node === to.way.at(-1)!.node) return true;
  const homeOf = (scope: Scope) => (isMerged ? scope : scope.tagged("var"));
  return homeOf(from.scope) === homeOf(to.scope) && meansTheSame(declaration, from.scope, to.scope);
}

const NONE = { occurrences: 0, declarations: 0 };

/** A name that a handler only implies counts too, as JSX may be all that uses `var React`. */
function count({ found }: Analysis): Map<Variable, typeof NONE> {
  const counts = new Map<Variable, typeof NONE>();
  for (const { binding, role, field } of found.occurrences) {
    if (role.isPassive || (role.declares && field === undefined && role.twin !== undefined))
      continue;
    const { occurrences, declarations } = counts.get(binding.variable) ?? NONE;
    counts.set(binding.variable, {
      occurrences: occurrences + 1,
      declarations: declarations + Number(role.declares),
    });
  }
  return counts;
}

/** The names that a declaration reads before it has given them a value. */
function readTooEarly(node: Node, { from, facts }: Move): Set<string> {
  const declarators = node.type === "VariableDeclaration" ? node.declarations : [node];
  const [early, assigned] = [new Set<string>(), new Set<string>()];
  for (const declarator of declarators) {
    if (declarator.type !== "VariableDeclarator" || !declarator.init) continue;
    const { found } = analyzeMoving(declarator, { ...from.options, ...facts });
    for (const { name, role, scope } of found.occurrences) {
      const runsNow = scope.tagged("var") === undefined;
      if (runsNow && !role.declares && !role.isPassive && !assigned.has(name.text))
        early.add(name.text);
    }
    for (const { name } of declaredBy(declarator)) assigned.add(name);
  }
  return early;
}
