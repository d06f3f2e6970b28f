/** Adds the copy's imports to the destination's, in the statements that it has where they fit. */
import type { Node, Nodes } from "../../../visitors/dialects/nodes.js";
import { skipTrivia } from "../../../visitors/dialects/tokens.js";
import type { TakenNames } from "../../engine/names/constraints.js";
import { hasLineBreak, indentationAt } from "../../text/lines.js";
import type { Edit } from "../../text/segments.js";
import type { Destination, Imported, Meaning, Module, Need } from "./model.js";
import { editOf } from "./parts.js";
import type { Style } from "./style.js";
import { nameAfter } from "./syntax-facts.js";

type Import = Meaning & { readonly need: Need; readonly name: string };

export interface Imports {
  /** Of the destination's own statements. */
  readonly edits: Edit[];
  /** To stand after its imports. */
  readonly statements: string[];
  /** To stand before the copy. */
  readonly preludes: string[];
}

interface Context extends Imports {
  readonly module: Module;
  readonly style: Style;
  readonly taken: TakenNames;
}

export function writeImports(
  meanings: Iterable<Meaning>,
  { module, format }: Destination,
  style: Style,
  taken: TakenNames,
): Imports {
  const context: Context = { edits: [], statements: [], preludes: [], module, style, taken };
  const all = [...meanings].filter((each): each is Import => !!each.need);
  const groups = new Map<string, Import[]>();
  for (const each of all.filter(({ resident }) => !resident)) {
    const { specifier, attributes, modifier, isDocumentary } = each.need;
    const key = JSON.stringify([specifier, attributes ?? "", modifier, isDocumentary]);
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  const upgraded = upgradeTypeImports(all, context);
  for (const group of groups.values()) {
    if (group[0]!.need.isDocumentary) writeComment(group, context);
    else if (format === "commonjs") writeRequires(group, context);
    else writeDeclarations(writeIndirect(group, context), upgraded, context);
  }
  return context;
}

const isNamed = ({ need: { member } }: Import) => member !== undefined && member !== "default";

function entry({ need: { member }, name }: Import, joiner: string, { word }: Style): string {
  return member === name ? name : word(member!) + joiner + name;
}

/** After the last item of a list, each on its own line if the others are. */
function append(
  last: Node,
  items: readonly string[],
  { module: { code }, style, edits }: Context,
): void {
  const before = code.slice(0, last.start!);
  const startsLine = hasLineBreak(before.slice(before.trimEnd().length));
  const gap = startsLine ? style.lineBreak + indentationAt(code, last.start!) : " ";
  edits.push(editOf(last.end!, last.end!, items.map((item) => `,${gap}${item}`).join("")));
}

/** The destination imports as a type what the copy needs as a value. Gives the changed statements. */
function upgradeTypeImports(all: readonly Import[], { module, edits }: Context): Set<Node> {
  const { code, index } = module;
  const nodes = all.flatMap(({ resident, need }) => {
    const binding = resident && (module.bindings.get(resident) as Imported);
    return binding?.modifier === "type" && !need.modifier && !need.isDocumentary
      ? [binding.node]
      : [];
  });
  const dropWord = (start: number) =>
    edits.push(editOf(start, skipTrivia(code, start + "type".length)));
  const statements = new Set<Node>();
  for (const node of nodes) {
    if (node.type === "ImportSpecifier" && node.importKind === "type") dropWord(node.start!);
    else statements.add(node.type === "TSImportEqualsDeclaration" ? node : index.parentOf(node)!);
  }
  for (const statement of statements) {
    dropWord(skipTrivia(code, statement.start! + "import".length));
    for (const each of statement.type === "ImportDeclaration" ? statement.specifiers : [])
      if (!nodes.includes(each)) edits.push(editOf(each.start!, each.start!, "type "));
  }
  return statements;
}

/** Takes the members that Node might not find in a CommonJS module. Gives what is still to import. */
function writeIndirect(
  group: readonly Import[],
  { module, style, taken, preludes }: Context,
): Import[] {
  const indirect = group.filter(({ need }) => need.isIndirect);
  const rest = group.filter(({ need }) => !need.isIndirect);
  if (indirect.length === 0) return rest;
  const { need, binding } = indirect[0]!;
  let holder = rest.find((each) => each.need.member === "default");
  if (!holder) {
    const base = nameAfter(need.specifier, (name) => module.analysis.grammar.isValidName(name, []));
    const name = taken.has(base) ? base + taken.firstFreeNumber(base) : base;
    taken.add(name);
    rest.push((holder = { binding, isCopied: false, name, need: { ...need, member: "default" } }));
  }
  const members = style.braces(indirect.map((each) => entry(each, ": ", style)));
  preludes.push(`const ${members} = ${holder.name}${style.semicolon}`);
  return rest;
}

function writeDeclarations(
  group: readonly Import[],
  upgraded: ReadonlySet<Node>,
  context: Context,
): void {
  const { module, style, statements, edits } = context;
  const { specifier, attributes = "", modifier, neighbours } = group[0]!.need;
  const lead = modifier ? `import ${modifier} ` : "import ";
  const write = (clause: string) =>
    statements.push(
      `${lead}${clause} from ${style.quote(specifier)}${attributes}${style.semicolon}`,
    );
  const others = neighbours
    .filter(({ by, variable }) => by === "import" && variable)
    .map(({ node }) => module.index.parentOf(node) as Nodes["ImportDeclaration"]);
  const kindOf = (each: Nodes["ImportDeclaration"]) =>
    upgraded.has(each) || each.importKind === "value"
      ? undefined
      : (each.importKind ?? each.phase ?? undefined);
  const endsIn = (type: string, kind: string | undefined) =>
    others.find((each) => kindOf(each) === kind && each.specifiers.at(-1)!.type === type);

  let named = group.filter(isNamed).map((each) => entry(each, " as ", style));
  const list = endsIn("ImportSpecifier", modifier);
  const mixedList = modifier === "type" ? endsIn("ImportSpecifier", undefined) : undefined;
  const onlyDefault = modifier ? undefined : endsIn("ImportDefaultSpecifier", undefined);
  if (named.length > 0 && (list ?? mixedList ?? onlyDefault)) {
    if (list) append(list.specifiers.at(-1)!, named, context);
    else if (mixedList)
      append(
        mixedList.specifiers.at(-1)!,
        named.map((each) => `type ${each}`),
        context,
      );
    else append(onlyDefault!.specifiers[0]!, [style.braces(named)], context);
    named = [];
  }
  for (const { need, name } of group.filter((each) => !isNamed(each))) {
    if (need.by === "equals") {
      statements.push(`${lead}${name} = require(${style.quote(specifier)})${style.semicolon}`);
    } else if (need.member === undefined) write(`* as ${name}`);
    else if (!modifier && list?.specifiers[0]!.type === "ImportSpecifier" && !upgraded.has(list)) {
      const start = skipTrivia(module.code, list.start! + "import".length);
      edits.push(editOf(start, start, `${name}, `));
    } else if (modifier || named.length === 0) write(name);
    else write(`${name}, ${style.braces(named.splice(0))}`);
  }
  if (named.length > 0) write(style.braces(named));
}

function writeRequires(group: readonly Import[], context: Context): void {
  const { module, style } = context;
  const { specifier, neighbours, isIndirect } = group[0]!.need;
  const statements = isIndirect ? context.preludes : context.statements;
  const write = (target: string) =>
    statements.push(`const ${target} = require(${style.quote(specifier)})${style.semicolon}`);
  for (const { need, name } of group) if (need.member === undefined) write(name);
  const named = group
    .filter(({ need }) => need.member !== undefined)
    .map((each) => entry(each, ": ", style));
  const pattern = neighbours
    .map(({ node }) => module.index.parentOf(node))
    .find((node) => node?.type === "ObjectPattern");
  if (named.length === 0) return;
  if (pattern) append(pattern.properties.at(-1)!, named, context);
  else write(style.braces(named));
}

/** A type that only comments use is no reason to load its module. */
function writeComment(group: readonly Import[], { style, statements }: Context): void {
  const named = group.filter(isNamed).map((each) => entry(each, " as ", style));
  const clauses = group
    .filter((each) => !isNamed(each))
    .map(({ need, name }) =>
      need.member === undefined && need.by === "import" ? `* as ${name}` : name,
    );
  if (named.length > 0) clauses.push(style.braces(named));
  for (const clause of clauses)
    statements.push(`/** @import ${clause} from ${style.quote(group[0]!.need.specifier)} */`);
}
