/** Looks through a part of a component ahead of the engine. */
import type { AnyNode, Identifier } from "./nodes.js";

const NO_CHILDREN = /^(loc|name_loc|css|\w*[cC]omments)$/;

/** The nodes at and below these values, outer ones first. */
export function nodesUnder(...values: unknown[]): AnyNode[] {
  // A Set visits what it gains on the way.
  const seen = new Set(values);
  const nodes: AnyNode[] = [];
  for (const value of seen) {
    if (typeof value !== "object" || value === null) continue;
    if ("type" in value) nodes.push(value as AnyNode);
    for (const [field, child] of Object.entries(value)) {
      if (typeof child === "object" && !NO_CHILDREN.test(field)) seen.add(child);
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
