/** How JavaScript's trees are laid out, whichever parser made them. */

/** One order serves all kinds, as parsers create fields in orders of their own. */
const SOURCE_ORDER =
  `directives decorators variance id key keyTparam typeParameter namespace name label specifiers source meta imported local exported
  callee tag object expression recordConstructor targetConstructor base pattern target guard
  typeName exprName parameterName checkType extendsType objectType indexType elementType
  openingElement qualifier typeParameters typeArguments superClass superTypeParameters superTypeArguments
  extends mixins implements this params parameters rest param left constraint bound default nameType propType
  lowerBound upperBound supertype impltype elements properties argument typeAnnotation returnType rendersType predicate value
  discriminant init test update consequent alternate right block handler finalizer property arguments
  quasi attributes children closingElement trueType falseType cases body`.split(/\s+/);

/** Fields that hold data about a node, and never a child. */
const DATA = new Set(["type", "start", "end", "range", "extra", "tokens", "errors", "docblock"]);

/** The kinds that depart from that order, each with the field that it starts with. */
const FIRST_FIELDS: Record<string, string | undefined> = {
  DoWhileStatement: "body",
  TSTypeAssertion: "typeAnnotation",
};

export function children(fields: readonly string[], kind: string | number): string[] {
  const rank = (field: string) =>
    field === FIRST_FIELDS[kind] ? -1 : SOURCE_ORDER.indexOf(field) >>> 0;
  return fields.filter((field) => !DATA.has(field)).sort((a, b) => rank(a) - rank(b));
}

export function isLayout(field: string, value: unknown): boolean {
  if (field === "exportKind" || field === "importKind") return value === "value";
  return DATA.has(field) || field === "raw" || field === "shorthand" || field === "reprint";
}
