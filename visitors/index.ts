/** JavaScript with JSX, TypeScript and Flow, in the trees of Babel 7, Babel 8 and ESTree. */
import type { LanguageDefinition } from "../src/plugin-api.js";
import { classes } from "./classes.js";
import { contextualWords } from "./contextual-words.js";
import { expressions } from "./expressions.js";
import { flow } from "./flow.js";
import { functions } from "./functions.js";
import { jsx } from "./jsx.js";
import { children, isLayout } from "./layout.js";
import { modules } from "./modules.js";
import { isGlobal, isValidName } from "./names.js";
import type { Facts, Node } from "./nodes.js";
import { plainKinds } from "./plain.js";
import { programs } from "./programs.js";
import { reasons } from "./reasons.js";
import { createForRecast } from "./recast.js";
import { statements } from "./statements.js";
import { substitute } from "./substitution.js";
import { typescriptDeclarations } from "./typescript-declarations.js";
import { typescriptTypes } from "./typescript-types.js";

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
  ],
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
