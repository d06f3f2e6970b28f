/** The code around a fragment that lets the parser read it. `$` marks the fragment's place. */
import { FLIPPED_ALIAS_KEYS, type Node } from "@babel/types";

const STATEMENTS = new Set<string>(FLIPPED_ALIAS_KEYS.Statement);
const PARAMETER = ["class A { constructor($) {} }", "declare class A { m($); }"];

/** The first row that names a kind counts. A row may name a group of Babel's, such as `TSType`. */
const ROWS: [kinds: string, ...frames: string[]][] = [
  ["File Program Directive DirectiveLiteral InterpreterDirective", "$"],
  // Only a function's body has directives.
  [
    "BlockStatement",
    ";$",
    "function f() $",
    "async function f() $",
    "function* f() $",
    "async function* f() $",
    "declare module A $",
  ],
  ["FunctionDeclaration ClassDeclaration TSDeclareFunction", ";$", "export default $"],
  ["TSModuleDeclaration", ";$", "declare $"],
  ["DeclareExportDeclaration DeclareExportAllDeclaration", "declare module A { $ }"],
  ["Statement", ";$"],
  ["VariableDeclarator", "var $", "{ using $ }"],
  ["SwitchCase", "switch (a) { $ }"],
  ["CatchClause", "try {} $"],

  ["Identifier", "($)", ...PARAMETER, "a.$", "declare function $"],
  ["ArrayPattern ObjectPattern AssignmentPattern RestElement", ...PARAMETER, "[$] = a"],
  ["TSParameterProperty VoidPattern", ...PARAMETER],
  ["TemplateLiteral", "($)", "f$", "type A = $"],
  ["Placeholder", "($)", ";$", ...PARAMETER],
  ["Super", "$.a"],
  ["Import V8IntrinsicIdentifier", "$(a)"],
  ["PrivateName", "a.$"],
  ["SpreadElement ArgumentPlaceholder", "f($)"],
  ["ObjectProperty ObjectMethod", "({ $ })", "({ $ } = a)"],
  ["ClassBody", "abstract class A extends B $", "class A extends B $"],
  ["Decorator", "$ class A {}"],
  [
    "ClassMethod ClassPrivateMethod ClassProperty ClassPrivateProperty ClassAccessorProperty StaticBlock TSDeclareMethod",
    "class A extends B { $ }",
  ],

  ["ImportSpecifier", "import { $ } from 'm'"],
  ["ImportDefaultSpecifier ImportNamespaceSpecifier", "import $ from 'm'"],
  ["ImportAttribute", "import 'm' with { $ }"],
  ["ExportSpecifier", "export { $ } from 'm'"],
  ["ExportDefaultSpecifier ExportNamespaceSpecifier", "export $ from 'm'"],

  ["JSXIdentifier JSXMemberExpression JSXNamespacedName", "<$ />"],
  ["JSXAttribute JSXSpreadAttribute", "<a $ />"],
  ["JSXText JSXExpressionContainer JSXSpreadChild", "<a>$</a>"],
  ["JSXEmptyExpression", "<a>{$}</a>"],
  ["JSXOpeningElement JSXOpeningFragment", "$", "$</>"],
  ["JSXClosingElement JSXClosingFragment", "<>$"],
  ["StringLiteral", "($)", "<a b=$ />"],

  ["TSTypeAnnotation TypeAnnotation", "function f() $ {}"],
  ["TSTypeParameterDeclaration TypeParameterDeclaration", "class A $ {}"],
  ["TSTypeParameter TypeParameter", "class A<$> {}"],
  ["TSTypeParameterInstantiation TypeParameterInstantiation", "type A = B $"],
  ["TSExpressionWithTypeArguments InterfaceExtends", "interface A extends $ {}"],
  ["TSTypePredicate", "function f(): $ {}"],
  ["TSNamedTupleMember TSOptionalType TSRestType", "type A = [$]"],
  ["TSTypeElement", "interface A { $ }", "class A { $ }"],
  ["TSInterfaceBody", "interface A $"],
  ["TSEnumMember", "enum A { $ }"],
  ["TSModuleBlock", "namespace A $"],
  ["TSExternalModuleReference", "import a = $"],

  ["ClassImplements", "class A implements $ {}"],
  ["FunctionTypeParam", "type A = ($) => B"],
  ["ObjectTypeSpreadProperty", "type A = { $ }"],
  [
    "ObjectTypeProperty ObjectTypeIndexer ObjectTypeCallProperty ObjectTypeInternalSlot",
    "declare class A { $ }",
    "type A = { $ }",
  ],
  ["ObjectTypeAnnotation", "type A = $", "declare class A $"],
  ["Variance", "type A<$ B> = C"],
  ["FlowPredicate", "function f(): $ {}", "declare function f(): A $"],
  ["EnumBody", "enum A $"],
  ["EnumMember", "enum A { $ }"],
  [
    "TSType TSQualifiedName FlowType QualifiedTypeIdentifier",
    "let a: $",
    "type A = $",
    "a as $",
    "let a: typeof $",
  ],
];

export function framesFor(kind: string): readonly string[] {
  const groups = FLIPPED_ALIAS_KEYS as Record<string, string[] | undefined>;
  const names = (key: string) => key === kind || groups[key]?.includes(kind);
  return ROWS.find(([kinds]) => kinds.split(" ").some(names))?.slice(1) ?? ["($)"];
}

export function isStatement({ type }: Node): boolean {
  return STATEMENTS.has(type);
}
