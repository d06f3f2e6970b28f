/** Babel's groups of kinds, such as `Function`, with the kinds of the other dialects sorted in. */
import * as babel from "@babel/types";

/** Each kind that Babel 7 lacks, with the one whose groups it shares. */
const COUNTERPARTS = {
  AccessorProperty: "ClassAccessorProperty",
  BigIntLiteralTypeAnnotation: "NumberLiteralTypeAnnotation",
  ChainExpression: "OptionalMemberExpression",
  Literal: "StringLiteral",
  PrivateIdentifier: "PrivateName",
  Property: "ObjectProperty",
  PropertyDefinition: "ClassProperty",
  StructDeclaration: "ClassDeclaration",
  TSClassImplements: "TSExpressionWithTypeArguments",
  TSInterfaceHeritage: "TSExpressionWithTypeArguments",
};

export const aliases = Object.fromEntries(
  Object.entries(babel.FLIPPED_ALIAS_KEYS as Record<string, string[]>).map(([alias, kinds]) => {
    const others = Object.entries(COUNTERPARTS).filter(([, kind]) => kinds.includes(kind));
    return [alias, [...kinds, ...others.map(([other]) => other)]];
  }),
);
