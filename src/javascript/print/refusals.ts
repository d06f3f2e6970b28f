/** What `print` can tell that it must refuse before it has printed anything. */
import { type Node, VISITOR_KEYS } from "@babel/types";
import { AlphacopyError, type Place } from "../../engine/errors.js";
import type { Grammar } from "../../engine/scopes/grammar.js";
import { type Fields, isList, isObject } from "../../engine/trees/nodes.js";

/**
 * On the kinds for which Babel 7 does not list them, its generator passes over these in silence.
 */
const FOREIGN_FIELDS = new Set(
  `body exported exportsFilter key params returnType source superTypeArguments
  typeArguments`.split(/\s+/),
);

export function unprintable(
  what: string,
  why: string,
  place?: Place,
  cause?: unknown,
): AlphacopyError {
  const message = `print would misprint ${what}. ${why}`;
  return new AlphacopyError("unprintable", message, place, cause ? { cause } : undefined);
}

export function checkDialect(node: Fields, grammar: Grammar): void {
  const kind = node.type as string;
  const refuse = (what: string, advice: string) => unprintable(what, advice, grammar.place(node));
  const foreign = (what: string) =>
    refuse(
      `${what}, which Babel 7 does not have`,
      "Use the printer that goes with the parser (@babel/generator 8 for Babel 8, astring for " +
        "ESTree, toSource for jscodeshift), or renameSource on the text.",
    );

  // Babel 7's parser makes this kind, though its other packages do not know it.
  if (kind === "BigIntLiteralTypeAnnotation") return;
  if (!Object.hasOwn(VISITOR_KEYS, kind)) throw foreign(`the kind ${kind}`);
  for (const field of Object.keys(node)) {
    const isForeign = FOREIGN_FIELDS.has(field) && !VISITOR_KEYS[kind]!.includes(field);
    if (isForeign && holdsSomething(node[field])) throw foreign(`the field "${field}" of ${kind}`);
  }
  if (kind === "TSTypeParameter" && isObject(node.name))
    throw foreign("a type parameter's identifier");
  if (kind === "TSModuleDeclaration" && (node.id as Node).type === "TSQualifiedName") {
    throw foreign("a namespace's qualified name");
  }
  if (kind === "TSModuleDeclaration" && node.kind === "global" && !node.global)
    throw foreign("this form of `declare global`");
  if (kind === "TopicReference") {
    throw refuse(
      "the topic of a Hack pipeline, as the tree does not say how it is spelled",
      'Use @babel/generator with its option "topicToken".',
    );
  }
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
