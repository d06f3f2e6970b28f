/** Whether a tree is the one that the parser made of its text. */
import { type Node, NODE_FIELDS } from "@babel/types";
import { parsedFields } from "../../../visitors/dialects/babel-types.js";
import { type Fields, isList, isObject } from "../../engine/trees/nodes.js";
import { canonical, isLooseFormOf } from "./forms.js";

/** Fields that repeat what others say, or that say nothing about the code. */
const IDLE =
  /^(comments|tokens|sourceType|sourceFile|shorthand|tail|expectedNode)$|^JSXElement\.selfClosing$|^(\w*Function\w*|\w*Method)\.expression$/;

/** What the parser sets, and Babel's table of fields leaves out. */
const UNLISTED: Record<string, string[] | undefined> = {
  AssignmentPattern: ["optional", "typeAnnotation"],
  BigIntLiteralTypeAnnotation: ["value"],
  ClassMethod: ["predicate"],
  ClassPrivateMethod: ["predicate"],
  ObjectMethod: ["predicate"],
  ClassPrivateProperty: ["declare", "override", "abstract", "accessibility"],
  DeclareExportAllDeclaration: ["assertions"],
  DeclareExportDeclaration: ["assertions"],
  Identifier: ["definite"],
  TSIndexSignature: ["declare"],
  TSTypeParameter: ["const", "in", "out"],
  TypeParameter: ["const"],
};

const fieldsByKind = new Map<string, readonly string[]>();

/** Any other field is the note of some tool, which no printer reads. */
function fieldsOf(kind: string): readonly string[] {
  let fields = fieldsByKind.get(kind);
  if (fields === undefined) {
    const all = [
      ...Object.keys(NODE_FIELDS[kind] ?? {}),
      ...parsedFields(kind),
      ...(UNLISTED[kind] ?? []),
    ];
    fields = [...new Set(all)].filter(
      (field) => !IDLE.test(field) && !IDLE.test(`${kind}.${field}`),
    );
    fieldsByKind.set(kind, fields);
  }
  return fields;
}

/** Builders and parsers differ in how they write that a field has nothing in it. */
function isEmpty(value: unknown, field: string): boolean {
  if (value === "value") return field === "importKind" || field === "exportKind";
  if (isList(value)) return value.length === 0;
  if (isObject(value)) return value.type === "Noop";
  return value === undefined || value === null || value === false;
}

export function findDifference(
  tree: Node,
  read: Node,
  text: string,
): { node: Node; why: string } | undefined {
  const stack = [read, tree];
  const agree = (ours: unknown, theirs: unknown): boolean => {
    if (!isObject(ours) || !isObject(theirs)) return (ours ?? null) === (theirs ?? null);
    if (!isList(ours) && !isList(theirs)) return stack.push(theirs as never, ours as never) > 0;
    if (!isList(ours) || !isList(theirs) || ours.length !== theirs.length) return false;
    return theirs.every((each, index) => agree(ours[index], each));
  };

  while (stack.length > 0) {
    const node = canonical(stack.pop()!);
    const other = canonical(stack.pop()!);
    if (node.type !== other.type) {
      const loose = isLooseFormOf(node, other, text);
      if (!loose) return { node, why: `Its text parses as a ${other.type}.` };
      if (loose !== "fields") {
        stack.push(...loose);
        continue;
      }
    }
    for (const field of fieldsOf(node.type)) {
      const ours = (node as unknown as Fields)[field];
      const theirs = (other as unknown as Fields)[field];
      if (ours === theirs || (isEmpty(ours, field) && isEmpty(theirs, field))) continue;
      if (ours === undefined && isImplied(node, field)) continue;
      if (!agree(ours, theirs)) return { node, why: `Its text parses with another "${field}".` };
    }
  }
  return undefined;
}

/** A built node may leave out the keyword that the generator then picks. */
function isImplied({ type }: Node, field: string): boolean {
  return field === "kind" && !type.startsWith("Variable");
}
