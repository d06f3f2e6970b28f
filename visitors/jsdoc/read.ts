/** What one comment says of names, whatever it is attached to. */
import { publicName } from "../javascript/modules.js";
import { endOf, skipGap, type Tag, tagsIn, withoutMargin } from "./tags.js";
import {
  namesInType,
  NONE,
  parseStatement,
  type TypeName,
  type TypeNames,
  type Word,
} from "./types.js";

/** A reference in a type, a link or a default value. */
export interface Mention extends Omit<TypeName, "meaning"> {
  readonly meaning: TypeName["meaning"] | "any";
  /**
   * Whose names it sees: those of the documented function, those at the comment's own place, or
   * those of a `@typedef` or `@callback`.
   */
  readonly sight: "signature" | "place" | "alias";
}

/** A name that is taken from another module. */
export interface Import {
  readonly specifier: string;
  /** None where the whole module or its default is taken. */
  readonly imported: Word | undefined;
  /** What an `@import` declares. */
  readonly local?: Word;
  readonly isDefault?: boolean;
}

export class Doc {
  readonly mentions: Mention[] = [];
  /** Of `@param`, but not those of a `@callback`. */
  readonly parameters: Word[] = [];
  /** Of `@template` and `@typeParam`. */
  readonly templates: (Word & { readonly declares: boolean })[] = [];
  /** What `@typedef`, `@callback` and `@import` declare. */
  readonly declared: Word[] = [];
  readonly imports: Import[] = [];
  readonly callbackParameters: string[] = [];
  /** Its templates belong to a `@typedef` or `@callback`. */
  hasAlias = false;
  isOverload = false;
  /** The variable that it documents is a type too. */
  makesType = false;

  /** The ranges of the tags that make up its `@typedef`s, `@callback`s and `@import`s. */
  readonly declarations: [start: number, end: number][] = [];
  /** Whether some tag is about the code after it. */
  describesCode = false;
}

export interface Comment {
  readonly type: string;
  value: string;
  readonly start?: number | null | undefined;
  readonly range?: readonly [number, number] | undefined;
}

/** Only such a comment can hold a name. */
export function hasTags({ type, value }: Comment): boolean {
  return (type === "CommentBlock" || type === "Block") && value[0] === "*" && value.includes("@");
}

const IDENTIFIER = /[$_\p{ID_Start}][$\p{ID_Continue}]*/uy;
/** After the first word of a link. `https:`, `a/b` and `a-b` are no names. */
const LINK_GOES_ON = /[\s|}(#~.<]/y;
/** `@see the manual` is prose. */
const REST_OF_NAMEPATH = /(?:[.#~][\w$]+)*(?:\(\))?[ \t]*(?:[\r\n,]|$)/y;
const PATH_AND_DEFAULT = /(?:\[\]|\.[\w$]+)*\s*=\s*(?=[\w$.]+\s*\])/y;
const MODIFIERS = /\[?\s*(?:(?:const|in|out)\s+(?=[\w$]))*/y;
const TYPE_DEFAULT = /\s*=\s*/y;
const IMPORT_CLAUSE = /[^@'"]*(?:(?:"[^"]*"|'[^']*')[^@'"]*)*?\bfrom[\s*]*(?:"[^"\n]*"|'[^'\n]*')/y;
const REST_OF_LINE = /(?:(?! @)[^\r\n])*/y;
const LITERALS = new Set(["false", "null", "this", "true", "undefined"]);

function wordAt(text: string, start: number): Word | undefined {
  const end = endOf(IDENTIFIER, text, start);
  return end < 0 ? undefined : { name: text.slice(start, end), start };
}

export function endOfWord({ name, start }: Word): number {
  return start + name.length;
}

function shifted(word: Word | undefined, by: number): Word | undefined {
  return word && { name: word.name, start: word.start + by };
}

/** Reads the comments of one tree, in which the same few types come again and again. */
export class DocReader {
  private readonly types = new Map<string, TypeNames | null>();
  private text = "";
  private doc!: Doc;
  private isInCallback = false;

  /** Nothing for a malformed comment. */
  read(text: string): Doc | undefined {
    const tags = tagsIn(text);
    if (!tags) return undefined;
    [this.text, this.doc, this.isInCallback] = [text, new Doc(), false];
    for (const tag of tags) this.readTag(tag);
    return this.doc;
  }

  private readTag(tag: Tag): void {
    const { doc, text } = this;
    const { kind, type, rest } = tag;
    const isOfAlias = kind === "alias" || this.isInCallback || tag.title.startsWith("prop");
    const sight = isOfAlias ? "alias" : kind === "type" || kind === "enum" ? "place" : "signature";
    if (isOfAlias || kind === "import") this.continueDeclaration(tag);
    else if (kind !== "link" && kind !== "see" && kind !== "template") this.endDeclaration(tag);
    if (type !== undefined) this.addType(type, tag.typeStart, sight);
    else if (kind === "type" || kind === "enum") this.addBareType(rest);

    if (kind === "param") this.addParameter(rest, sight);
    else if (kind === "returns") this.isInCallback = false;
    else if (kind === "link") this.addLink(rest, LINK_GOES_ON, "signature");
    else if (kind === "see" && type === undefined)
      this.addLink(rest, REST_OF_NAMEPATH, "signature");
    else if (kind === "template" || kind === "typeParam")
      this.addTemplates(rest, kind === "template");
    else if (kind === "import") this.addImport(rest, endOf(IMPORT_CLAUSE, text, rest));
    else if (kind === "alias") this.addAlias(tag);
    else if (kind === "overload") doc.isOverload = true;
    else if (kind === "constructor" || kind === "enum") doc.makesType = true;
  }

  private continueDeclaration({ start }: Tag): void {
    const { declarations } = this.doc;
    if (declarations.at(-1)?.[1] !== this.text.length) declarations.push([start, this.text.length]);
  }

  private endDeclaration({ start }: Tag): void {
    const last = this.doc.declarations.at(-1);
    if (last?.[1] === this.text.length) last[1] = start;
    this.doc.describesCode = true;
  }

  /** Tells whether it parses. */
  private addType(type: string, offset: number, sight: Mention["sight"]): boolean {
    let found = this.types.get(type);
    if (found === undefined) this.types.set(type, (found = namesInType(type) ?? null));
    if (found === null) return false;
    for (const { name, start, meaning, member, bound } of found.names) {
      this.doc.mentions.push({
        name,
        start: start + offset,
        meaning,
        member: shifted(member, offset),
        bound,
        sight,
      });
    }
    for (const { specifier, imported } of found.imports)
      this.doc.imports.push({ specifier, imported: shifted(imported, offset) });
    return true;
  }

  /** `@extends A<B>`, perhaps with prose after it. */
  private addBareType(start: number): void {
    const line = this.text.slice(start, endOf(REST_OF_LINE, this.text, start)).trimEnd();
    if (/^[@{]|^$/.test(line) || this.addType(line, start, "place")) return;
    // `@this the window` is prose.
    const first = /^[A-Z$_]\S*/.exec(line);
    if (first) this.addType(first[0], start, "place");
  }

  /** `a`, `[a]`, `a[].b`, `[a=b]` */
  private addParameter(at: number, sight: Mention["sight"]): void {
    const { text, doc } = this;
    const isOptional = text[at] === "[";
    if (isOptional || text[at] === "`") at = skipGap(text, at + 1);
    const word = wordAt(text, text.startsWith("...", at) ? at + 3 : at);
    if (!word) return;
    if (this.isInCallback) doc.callbackParameters.push(word.name);
    else doc.parameters.push(word);
    const value = isOptional ? endOf(PATH_AND_DEFAULT, text, endOfWord(word)) : -1;
    if (value >= 0) this.addLink(value, /[.\s\]]/y, sight);
  }

  private addLink(at: number, follows: RegExp, sight: Mention["sight"]): void {
    const { text } = this;
    const word = wordAt(text, at);
    if (!word || LITERALS.has(word.name)) return;
    const end = endOfWord(word);
    if (endOf(follows, text, end) < 0) return;
    const member = text[end] === "." ? wordAt(text, end + 1) : undefined;
    this.doc.mentions.push({
      name: word.name,
      start: at,
      meaning: "any",
      member,
      bound: NONE,
      sight,
    });
  }

  /** `A, const B, [C=D]` */
  private addTemplates(at: number, declares: boolean): void {
    const { text } = this;
    for (;;) {
      const isBracketed = text[at] === "[";
      const word = wordAt(text, endOf(MODIFIERS, text, at));
      if (!word) return;
      this.doc.templates.push({ ...word, declares });
      at = endOfWord(word);
      if (isBracketed) {
        const start = endOf(TYPE_DEFAULT, text, at);
        at = closingBracket(text, at) + 1;
        if (at === 0) return;
        if (start >= 0) this.addType(withoutMargin(text.slice(start, at - 1)), start, "signature");
      }
      at = skipGap(text, at);
      if (text[at] !== ",") return;
      at = skipGap(text, at + 1);
    }
  }

  private addAlias({ title, rest }: Tag): void {
    const { text, doc } = this;
    this.isInCallback = title === "callback";
    doc.hasAlias = true;
    const word = wordAt(text, rest);
    // Without a name it takes that of the variable, and `A~b` is a member of the variable `A`.
    if (!word) doc.makesType = true;
    else if (/[~#]/.test(text[endOfWord(word)] ?? "")) this.addLink(rest, LINK_GOES_ON, "alias");
    else doc.declared.push(word);
  }

  private addImport(start: number, end: number): void {
    const lead = "import ";
    const node = end >= 0 && parseStatement(lead + withoutMargin(this.text.slice(start, end)));
    if (!node || node.type !== "ImportDeclaration") return;
    const wordOf = (name: Parameters<typeof publicName>[0]) => ({
      name: publicName(name),
      start: name.start! + (name.type === "Identifier" ? 0 : 1) + start - lead.length,
    });
    for (const each of node.specifiers) {
      const local = wordOf(each.local);
      this.doc.declared.push(local);
      this.doc.imports.push({
        specifier: node.source.value,
        imported: each.type === "ImportSpecifier" ? wordOf(each.imported) : undefined,
        local,
        isDefault: each.type === "ImportDefaultSpecifier",
      });
    }
  }
}

/** For a bracket that is open at this offset, or -1. */
function closingBracket(text: string, from: number): number {
  for (let at = from, depth = 1; at < text.length; at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]") depth--;
    if (depth === 0) return at;
  }
  return -1;
}
