import * as generator from "@babel/generator";
import { type Node, VISITOR_KEYS } from "@babel/types";
import { A_BOOLEAN, checkOptions } from "../engine/checks.js";
import { copyTree } from "../engine/copy.js";
import { AlphacopyError } from "../engine/errors.js";
import type { Grammar } from "../engine/language.js";
import { type Fields, isList, isObject } from "../engine/nodes.js";
import { type WalkContext, walkTree } from "../engine/walk.js";

/** The options of `print`. */
export interface PrintOptions {
  /** Whether to print comments. Default: true. */
  readonly comments?: boolean | undefined;
  /** Leaves out all white space that can go. */
  readonly compact?: boolean | undefined;
  /** Tries to put each node on the line that it was parsed from. */
  readonly retainLines?: boolean | undefined;
}

const PRINT_CHECKS = { comments: A_BOOLEAN, compact: A_BOOLEAN, retainLines: A_BOOLEAN };

export function printTree(node: object, options: PrintOptions, grammar: Grammar): string {
  checkOptions(options, PRINT_CHECKS);
  let needsMending = false;
  const enter = (each: Fields, context: Context) => {
    checkPrintable(each, grammar);
    needsMending ||= lacksParentheses(each, context) || hasEmptyImplements(each);
  };
  walkTree(node, { enter }, undefined, grammar);
  const tree = needsMending ? mended(node, grammar) : node;
  const root = isList(tree) ? { type: "Program", body: tree, directives: [] } : tree;
  try {
    return generator.generate(root as Node, { ...options }).code;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new AlphacopyError(
      "too-deep",
      "The tree is nested too deeply for the generator's stack.",
    );
  }
}

type Context = WalkContext<undefined, Fields>;

/** The generator would print `(a as T)++` and `(<T>a) = 1` without their parentheses. */
function lacksParentheses({ type }: Fields, { parent, field }: Context): boolean {
  if (!["TSAsExpression", "TSSatisfiesExpression", "TSTypeAssertion"].includes(type as string))
    return false;
  return (
    parent?.type === "UpdateExpression" ||
    (field === "left" && /^(Assignment|For)/.test(parent!.type as string))
  );
}

/** The generator would print the keyword for a list with nothing in it. */
function hasEmptyImplements(node: Fields): boolean {
  return isList(node.implements) && node.implements.length === 0;
}

function mended(node: object, grammar: Grammar): object {
  const { root } = copyTree(node, grammar);
  const leave = (each: Fields, context: Context) => {
    if (hasEmptyImplements(each)) each.implements = null;
    if (!lacksParentheses(each, context)) return;
    context.parent![context.field!] = { type: "ParenthesizedExpression", expression: each };
  };
  walkTree(root, { leave }, undefined, grammar);
  return root;
}

/**
 * On the kinds for which Babel 7 does not list them, its generator passes over these in silence.
 */
const FOREIGN_FIELDS = `body exported exportsFilter key params returnType source superTypeArguments
  typeArguments`.split(/\s+/);

function checkPrintable(node: Fields, grammar: Grammar): void {
  const kind = node.type as string;
  const refuse = (what: string, advice: string) =>
    new AlphacopyError(
      "unprintable",
      `print would misprint ${what}. ${advice}`,
      grammar.place(node),
    );
  const foreign = (what: string) =>
    refuse(
      `${what}, which Babel 7 does not have`,
      "Use the printer that goes with the parser (@babel/generator 8 for Babel 8, astring for " +
        "ESTree, toSource for jscodeshift), or renameSource on the text.",
    );

  if (!Object.hasOwn(VISITOR_KEYS, kind)) throw foreign(`the kind ${kind}`);
  for (const field of Object.keys(node)) {
    const isForeign = FOREIGN_FIELDS.includes(field) && !VISITOR_KEYS[kind]!.includes(field);
    if (isForeign && holdsSomething(node[field])) throw foreign(`the field "${field}" of ${kind}`);
  }
  if (kind === "TSTypeParameter" && isObject(node.name))
    throw foreign("a type parameter's identifier");
  if (kind === "TSModuleDeclaration" && (node.id as Node).type === "TSQualifiedName") {
    throw foreign("a namespace's qualified name");
  }
  if (kind === "TSModuleDeclaration" && node.kind === "global" && !node.global)
    throw foreign("this form of `declare global`");
  if ("original" in node && kind !== "File" && holdsSomething(node.comments)) {
    throw refuse(
      "the comments that recast attached",
      "Use recast.print, or jscodeshift's toSource.",
    );
  }
}

function holdsSomething(value: unknown): boolean {
  return isList(value) ? value.length > 0 : isObject(value);
}
