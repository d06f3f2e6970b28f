/** What we take from @babel/types, which takes longer to load than a small file takes to rename. */
import * as babel from "@babel/types";

/** Each kind that Babel 7 lacks, with the one whose groups it shares. */
const COUNTERPARTS = {
  AccessorProperty: "ClassAccessorProperty",
  BigIntLiteralTypeAnnotation: "NumberLiteralTypeAnnotation",
  ChainExpression: "OptionalMemberExpression",
  ComponentDeclaration: "FunctionDeclaration",
  HookDeclaration: "FunctionDeclaration",
  Literal: "StringLiteral",
  PrivateIdentifier: "PrivateName",
  Property: "ObjectProperty",
  PropertyDefinition: "ClassProperty",
  StructDeclaration: "ClassDeclaration",
  TSClassImplements: "TSExpressionWithTypeArguments",
  TSInterfaceHeritage: "TSExpressionWithTypeArguments",
};

/** Babel's groups of kinds, such as `Function`, with the kinds of the other dialects sorted in. */
export const aliases = Object.fromEntries(
  Object.entries(babel.FLIPPED_ALIAS_KEYS as Record<string, string[]>).map(([alias, kinds]) => {
    const others = Object.entries(COUNTERPARTS).filter(([, kind]) => kinds.includes(kind));
    return [alias, [...kinds, ...others.map(([other]) => other)]];
  }),
);

/**
 * Babel's own list of child fields leaves out some annotations, which its list of all fields has.
 */
const ANNOTATIONS = [
  "decorators",
  "impltype",
  "predicate",
  "typeAnnotation",
  "typeArguments",
  "variance",
];

export function parsedFields(kind: string | number): string[] {
  const all = babel.NODE_FIELDS[kind] ?? {};
  return [...(babel.VISITOR_KEYS[kind] ?? []), ...ANNOTATIONS.filter((field) => field in all)];
}
