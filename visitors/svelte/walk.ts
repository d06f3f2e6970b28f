/** Looks through a part of a component ahead of the engine. */
import type { AnyNode, Identifier } from "./nodes.js";

const NO_CHILDREN = new Set([
  "comments",
  "css",
  "leadingComments",
  "loc",
  "name_loc",
  "trailingComments",
]);

/** The nodes at and below these values, outer ones first. One that stands in two places comes twice. */
export function nodesUnder(...values: unknown[]): AnyNode[] {
  const nodes: AnyNode[] = [];
  const add = (value: unknown) => {
    if (Array.isArray(value)) value.forEach(add);
    else if (typeof value === "object" && value !== null && "type" in value)
      nodes.push(value as AnyNode);
  };
  add(values);
  // An array's iterator visits what it gains on the way.
  for (const node of nodes) {
    for (const field of Object.keys(node)) {
      const child: unknown = node[field as keyof AnyNode];
      if (typeof child === "object" && !NO_CHILDREN.has(field)) add(child);
    }
  }
  return nodes;
}

/** Keys and members are among them. */
export function identifiersUnder(...values: unknown[]): Identifier[] {
  return nodesUnder(...values).filter((node) => node.type === "Identifier");
}

const WORD = /[$_\p{ID_Start}][$\p{ID_Continue}\u200c\u200d]*/gu;

/** One identifier for each different word of a text that starts at `offset`. */
export function wordsOf(text: string, offset = 0): Identifier[] {
  const words = new Map<string, Identifier>();
  for (const { 0: name, index } of text.matchAll(WORD)) {
    if (!words.has(name)) words.set(name, identifierAt(name, offset + index));
  }
  return [...words.values()];
}

export function identifierAt(name: string, start: number): Identifier {
  return { type: "Identifier", name, start, end: start + name.length };
}
