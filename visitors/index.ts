/** JavaScript with JSX, TypeScript and Flow, in the trees of Babel 7, Babel 8 and ESTree. */
import type { LanguageDefinition } from "../src/plugin-api.js";
import { conventions } from "./conventions/index.js";
import { children, isLayout } from "./dialects/layout.js";
import type { Facts, Node } from "./dialects/nodes.js";
import { createForRecast } from "./dialects/recast.js";
import { flow } from "./flow/annotations.js";
import { flowComponents, flowHooks } from "./flow/components.js";
import { flowMatch } from "./flow/match.js";
import { classes } from "./javascript/classes.js";
import { contextualWords } from "./javascript/contextual-words.js";
import { expressions } from "./javascript/expressions.js";
import { functions } from "./javascript/functions.js";
import { modules } from "./javascript/modules.js";
import { isGlobal, isValidName } from "./javascript/names.js";
import { programs } from "./javascript/programs.js";
import { statements } from "./javascript/statements.js";
import { substitute } from "./javascript/substitution.js";
import { jsdoc } from "./jsdoc/plugin.js";
import { jsx } from "./jsx/elements.js";
import { plainKinds } from "./plain-kinds.js";
import { reasons } from "./reasons.js";
import { typescriptDeclarations } from "./typescript/declarations.js";
import { typescriptTypes } from "./typescript/types.js";

/** Without the aliases, whose table takes longer to load than a small file takes to rename. */
export const definition: LanguageDefinition<Node, Facts> = {
  name: "JavaScript",
  handlers: [
    programs,
    statements,
    contextualWords,
    expressions,
    functions,
    classes,
    modules,
    jsx,
    typescriptDeclarations,
    typescriptTypes,
    flow,
    flowComponents,
    flowMatch,
  ],
  plugins: [flowHooks, jsdoc, ...conventions],
  plainKinds,
  kind: ({ type }) => (typeof type === "string" ? type : undefined),
  children,
  comments: ["leadingComments", "innerComments", "trailingComments", "comments"],
  isLayout,
  plainData: true,
  create: createForRecast,
  isValidName,
  isGlobal,
  isProgram: ({ type }) => type === "File" || type === "Program",
  reasons,
  substitute,
};
