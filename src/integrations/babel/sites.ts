/** Finds the scope in which a node stands. */
import type { Facts, Node, Scope as Verbs } from "../../../visitors/dialects/nodes.js";
import { surroundings } from "../../../visitors/javascript/surroundings.js";
import { javascript } from "../../api/language.js";
import { createPlugin } from "../../engine/language.js";
import { type Analysis, analyzeTree } from "../../engine/scopes/analysis.js";
import type { Plugin } from "../../engine/scopes/grammar.js";
import type { Scope } from "../../engine/scopes/model.js";
import type { AnalyzeOptions } from "../../javascript/options.js";

/** A place in an analysed tree. */
export interface Site {
  readonly analysis: Analysis;
  readonly scope: Scope;
  readonly facts: Readonly<Facts>;
}

export interface Sites {
  readonly beside: Site;
  readonly inside: Site;
}

interface Marking {
  readonly isWanted: (node: Node) => boolean;
  /** The facts at each mark, in the order of the marks. */
  readonly noted: Readonly<Facts>[];
}

const MARK = { spaces: ["mark"] };

/** As the key of a handler, this matches every node. */
class AnyNode {
  static [Symbol.hasInstance](value: unknown): boolean {
    // Dispatch would take a class whose prototype is its instance for narrower than itself.
    return value !== AnyNode.prototype;
  }
}

/** Leaves a reference before and after a node's own handler, as references know their scopes. */
function mark(node: Node, scope: Verbs<never>): void {
  const { isWanted, noted } = scope.facts as Marking;
  if (!isWanted(node)) return scope.next();
  scope.need("", MARK);
  noted.push(scope.facts);
  scope.next();
  scope.need("", MARK);
  noted.push(scope.facts);
}

const MARKS = createPlugin({ name: "marks", handlers: [{ key: AnyNode, handler: mark }] });
const SURROUNDINGS = createPlugin({ name: "surroundings", handlers: surroundings });

/** An analysis in which `this`, jumps and the like are names too. */
export function analyzeMoving(root: Node, options: AnalyzeOptions, ...last: Plugin[]): Analysis {
  const plugins = [...(options.plugins ?? []), SURROUNDINGS, ...last];
  const tracking = { ...options, plugins, substitute: {} };
  return analyzeTree({ root }, javascript, tracking);
}

/** A node that no handler reaches, as the `b` of `a.b`, has no sites. */
export function findSites(
  root: Node,
  options: AnalyzeOptions,
  isWanted: Marking["isWanted"],
): Map<object, Sites> {
  const marking: Marking = { isWanted, noted: [] };
  const analysis = analyzeMoving(root, { ...options, ...marking }, MARKS);
  const marks = analysis.found.occurrences.filter(({ role }) => role.options === MARK);
  const site = (at: number) => ({ analysis, scope: marks[at]!.scope, facts: marking.noted[at]! });
  const sites = new Map<object, Sites>();
  for (let at = 0; at < marks.length; at += 2) {
    sites.set(marks[at]!.node, { beside: site(at), inside: site(at + 1) });
  }
  return sites;
}
