/** Elements and components: their tags, and what sees the variables of `let:`. */
import type { Opening, Reference } from "../../src/plugin-api.js";
import { capitalise } from "../jsx/elements.js";
import { visitBare, writeBack } from "./bare-names.js";
import { type Element, ELEMENTS, type Handlers, isComponent, type Scope } from "./nodes.js";

const ELEMENT: Opening<never> = { tag: "element" };

/** A tag cannot start with `_` or `$`, so `_Card` becomes `Card_`. */
function withLetterFirst(name: string): string {
  const [, signs, rest] = /^(\P{ID_Start}*)(.*)$/u.exec(name)!;
  return rest ? rest + signs! : `C${signs}`;
}

function withCapital(name: string): string {
  const capitalised = withLetterFirst(name).replace(/^./u, (first) => first.toUpperCase());
  return /^\p{Lu}/u.test(capitalised) ? capitalised : `C${capitalised}`;
}

const TAG: Reference = { spell: withCapital };
const HEAD_OF_TAG: Reference = { spell: withLetterFirst };
/** A project gives an export a capital if some file spells it with this very function. */
const TAG_ELSEWHERE: Reference = { spell: capitalise };

function tag({ name, start, end }: Element, scope: Scope<Element>): void {
  const { code } = scope.facts.outline;
  const [head, ...members] = name.split(".") as [string, ...string[]];
  const role = members.length > 0 ? HEAD_OF_TAG : TAG;
  if (role === TAG) scope.restrict(head, TAG_ELSEWHERE);
  const opening = visitBare(head, start + "<".length, role, scope);
  writeBack(opening, scope, (node, newName) => {
    // A substitute is not spelled to fit.
    if (role.spell!(newName) !== newName)
      throw new Error(`"${newName}" is not the tag of a component.`);
    node.name = [newName, ...members].join(".");
  });
  if (code !== undefined && !code.endsWith("/>", end))
    visitBare(head, code.lastIndexOf("</", end - 1) + "</".length, role, scope);
}

function fillsNamedSlot({ attributes }: Element): boolean {
  return attributes.some((each) => {
    if (each.type !== "Attribute" || each.name !== "slot" || !Array.isArray(each.value))
      return false;
    return each.value.every((part) => part.type === "Text" && part.data !== "default");
  });
}

/** Opens one scope for the tag and its attributes, and in that one for the children. */
function element(node: Element, scope: Scope<Element>): void {
  const isInSlot = fillsNamedSlot(node);
  // In `<A let:a><b slot="b">{a}</b></A>`, only the default slot has that `a`.
  if (isInSlot && isComponent(scope.facts.host)) scope.close();
  scope.open(ELEMENT);
  if (node.type === "Component") tag(node, scope);
  for (const field of ["expression", "tag"]) if (field in node) scope.refer(field as never);

  const isForChildren = ({ type }: { type: string }) =>
    type === "LetDirective" && isComponent(node) && !isInSlot;
  scope.ignore("attributes");
  scope.embed(node.attributes.filter((each) => !isForChildren(each)));
  scope.open();
  scope.embed(node.attributes.filter(isForChildren));
}

export const elements: Handlers = Object.fromEntries(ELEMENTS.map((kind) => [kind, element]));
