/** Extractors collect the messages to translate from the text of a program. */
import type { Reference } from "../../src/plugin-api.js";
import { type BuiltInPlugin, type Node, type Scope, unwrap } from "../dialects/nodes.js";
import { importsFrom, perTree } from "./evidence.js";
import { calleeOf, headOf, keyOf, nameOf, objectOf, propertyOf } from "./shapes.js";
import { words } from "./spellings.js";

const LIBRARIES =
  /^((react-|next-)?i18next|(react|next|use)-intl|vue-i18n|@formatjs\/intl|@wordpress\/i18n|@lingui\/\w+)($|\/)/;

/** Those of i18next-parser, FormatJS, WordPress's makepot and Lingui. */
const MARKERS =
  words(`$t FormattedMessage Trans Translation __ _n _nx _x defineMessage defineMessages
  formatMessage getTranslations t useTranslation useTranslations withTranslation`);

const MARKER: Reference = { convention: "i18n" };

export const extractors: BuiltInPlugin = {
  name: "message extractors",
  appliesTo: (root) => importsFrom(root, LIBRARIES).length > 0,
  conventions: { i18n: { message: "the extractor of messages looks for it by its name" } },
  handlers: {
    CallExpression(node, scope) {
      const name = calleeOf(node);
      if (name !== undefined && MARKERS.has(name)) scope.restrict(name, MARKER);
      const object = objectOf(node.callee);
      const isOwner = object === "i18n" || object === "i18next" || object === "intl";
      if (isOwner && /^(_|t|formatMessage)$/.test(propertyOf(node.callee) ?? ""))
        scope.restrict(object, MARKER);
      scope.next();
    },

    JSXOpeningElement({ name }, scope) {
      if (name.type === "JSXIdentifier" && /^[A-Z]/.test(name.name) && MARKERS.has(name.name))
        scope.restrict(name.name, MARKER);
      scope.next();
    },
  },
};

const MACROS = /^@lingui\/(\w+\/)?macro$/;
const PLACEHOLDER: Reference = { convention: "lingui" };

/** The `t` of `const { t } = useLingui()` joins them. */
const macrosIn = perTree((root) => new Set(importsFrom(root, MACROS).map(({ local }) => local)));

function restrict(node: Node | undefined, scope: Scope<never>): void {
  const inner = node?.type === "JSXExpressionContainer" ? node.expression : node;
  const name = nameOf(inner);
  if (name !== undefined) scope.restrict(name, PLACEHOLDER);
}

function enterIfMacro(name: string | undefined, scope: Scope<never>): boolean {
  const isMacro = name !== undefined && macrosIn(scope.root).has(name);
  if (isMacro) scope.assume({ inMessage: true });
  return isMacro;
}

/** Lingui turns t`Hi ${name}` into the message "Hi {name}", by which it finds the translations. */
export const lingui: BuiltInPlugin = {
  name: "Lingui",
  appliesTo: (root) => importsFrom(root, MACROS).length > 0,
  conventions: { lingui: { message: "Lingui makes its name part of a message" } },
  handlers: {
    VariableDeclarator({ id, init }, scope) {
      const macros = macrosIn(scope.root);
      if (id.type === "ObjectPattern" && init && macros.has(headOf(init) ?? "")) {
        for (const each of id.properties) {
          if ("key" in each && keyOf(each) === "t") macros.add(nameOf(each.value));
        }
      }
      scope.next();
    },

    TaggedTemplateExpression({ tag }, scope) {
      enterIfMacro(headOf(tag), scope);
      scope.next();
    },

    // `plural(count, { one: `A ${thing}` })`
    CallExpression(node, scope) {
      if (enterIfMacro(calleeOf(node), scope) && node.arguments.length > 1)
        restrict(unwrap(node.arguments[0]!), scope);
      scope.next();
    },

    TemplateLiteral({ expressions }, scope) {
      if (scope.facts.inMessage) for (const each of expressions) restrict(each, scope);
      scope.next();
    },

    JSXElement({ openingElement: { name, attributes }, children }, scope) {
      if (enterIfMacro(name.type === "JSXIdentifier" ? name.name : undefined, scope)) {
        for (const each of attributes) {
          if (each.type === "JSXAttribute") restrict(each.value ?? undefined, scope);
        }
      }
      if (scope.facts.inMessage) for (const each of children) restrict(each, scope);
      scope.next();
    },

    JSXFragment({ children }, scope) {
      if (scope.facts.inMessage) for (const each of children) restrict(each, scope);
      scope.next();
    },
  },
};
