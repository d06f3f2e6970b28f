import { copyTree } from "../copy/copy-tree.js";
import { forbidsNumber } from "../names/conventions.js";
import { planOf } from "../names/plan.js";
import { analyzeTree } from "../scopes/analysis.js";
import type { Grammar } from "../scopes/grammar.js";
import type { ScopeOptions } from "../scopes/options.js";
import { relationOf } from "../trees/child-fields.js";
import { type Fields, isList, isObject, isRecord } from "../trees/nodes.js";
import { Rewriter, writeNames } from "./rewrite.js";

/** Gives both trees the same names by position, and compares what is left. */
export function areAlphaEquivalent(
  a: object,
  b: object,
  grammar: Grammar,
  options: ScopeOptions,
): boolean {
  return areEqual(
    withNumberedNames(a, grammar, options),
    withNumberedNames(b, grammar, options),
    grammar,
  );
}

/** This is a real rename, so `{ a }` and `{ a: b }` end in one form, and names that matter stay. */
function withNumberedNames(tree: object, grammar: Grammar, options: ScopeOptions): object {
  const analysis = analyzeTree(copyTree(tree, grammar), grammar, options);
  let count = 0;
  const names = analysis.variables.map((variable) =>
    variable.declared && variable.keep === undefined && !forbidsNumber(variable, analysis.grammar)
      ? `\0${count++}`
      : undefined,
  );
  writeNames(planOf(analysis, names));
  const rewriter = new Rewriter(analysis);
  rewriter.reshape();
  return rewriter.root;
}

/** Builders and parsers differ in how they write that a field has nothing in it. */
function isEmpty(value: unknown): boolean {
  return (
    value === undefined || value === null || value === false || (isList(value) && !value.length)
  );
}

function areEqual(first: object, second: object, grammar: Grammar): boolean {
  const pairs: [unknown, unknown][] = [[first, second]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b)) {
      if (
        !isEmpty(a) ||
        !isEmpty(b) ||
        (a === null && b === false) ||
        (a === false && b === null)
      ) {
        return false;
      }
    } else if (isList(a) || isList(b)) {
      if (!isList(a) || !isList(b) || a.length !== b.length) return false;
      for (let index = 0; index < a.length; index++) pairs.push([a[index], b[index]]);
    } else {
      const kind = grammar.kindOf(a);
      if (kind !== grammar.kindOf(b)) return false;
      if (kind === undefined && !isRecord(a) && textOf(a) !== textOf(b)) return false;
      const read = (node: Fields, field: string) =>
        kind !== undefined && grammar.isLayout(field, node[field]) ? undefined : node[field];
      for (const field of ownedFields(a, b, grammar)) pairs.push([read(a, field), read(b, field)]);
    }
  }
  return true;
}

/** For values that are instances, such as regular expressions. */
function textOf(value: { toString?: () => string }): string | undefined {
  return value.toString?.();
}

function ownedFields(a: Fields, b: Fields, grammar: Grammar): string[] {
  const fields = [...new Set([...Object.keys(a), ...Object.keys(b)])];
  const kind = grammar.kindOf(a);
  if (kind === undefined) return fields;
  const owned = fields.filter((field) => relationOf(field, grammar) === "owned");
  return [...new Set([...owned, ...grammar.children(owned, kind)])];
}
