/** The rules that other files put on this one, as a plugin that reads them from its facts. */
import type { Node, Nodes } from "../../../visitors/dialects/nodes.js";
import { declaredBy } from "../../../visitors/javascript/declarations.js";
import { EVERY_MEANING } from "../../../visitors/javascript/spaces.js";
import { createPlugin } from "../../engine/language.js";
import type { ScopeVerbs } from "../../engine/scopes/verbs.js";
import { stringIn } from "../../javascript/links/file-index.js";
import type { InStep } from "../link/merged-types.js";

export interface LinkedFacts {
  readonly inStep?: InStep | undefined;
  readonly seenByAugmentations?: ReadonlySet<string> | undefined;
  /** For each module that the file augments, the names in it that mean renamed exports. */
  readonly augmentedNames?: ReadonlyMap<string, readonly string[]>;
  readonly exportedNames?: ReadonlyMap<string, string> | undefined;
  readonly rename?: unknown;
  readonly script?: boolean;
}

type Verbs = ScopeVerbs<never, object, LinkedFacts>;

/** The role of a name that stands, inside `declare module`, for an export of that module. */
export const AUGMENTED = { spaces: EVERY_MEANING };

/** A map gives a name the same new one in every file, and so keeps them in step itself. */
function keepInStep(name: string, convention: string, scope: Verbs): void {
  const { rename } = scope.facts;
  if (!(rename instanceof Map && rename.has(name)))
    scope.restrict(name, { spaces: ["type", "namespace"], convention });
}

function keepIfGlobal(name: string | undefined, scope: Verbs): void {
  const { script, inStep } = scope.facts;
  const isAtTop = script && (scope.parent as Node | undefined)?.type === "Program";
  if (isAtTop && name !== undefined && inStep?.globals.has(name))
    keepInStep(name, "merged-type", scope);
}

function generic({ id, typeParameters }: Nodes["ClassDeclaration"], scope: Verbs): void {
  keepIfGlobal(id?.name, scope);
  scope.next();
  if (typeParameters?.type !== "TSTypeParameterDeclaration") return;
  const { inStep, seenByAugmentations } = scope.facts;
  const names = (typeParameters.params as { name: string | Nodes["Identifier"] }[]).map(
    ({ name }) => (typeof name === "string" ? name : name.name),
  );
  // An augmentation may know the type by an alias, or as the default export.
  const mayHaveAlias = (scope.parent as Node | undefined)?.type !== "ExportNamedDeclaration";
  const merges =
    inStep?.generics.has(id?.name ?? "") ||
    (mayHaveAlias && names.every((name) => seenByAugmentations?.has(name)));
  if (merges) for (const name of names) keepInStep(name, "merged-type", scope);
}

export const linkedRules = createPlugin({
  name: "other files",
  conventions: {
    augmented: {
      message: "another file's `declare module` sees it only as an exported declaration",
    },
    "matching-enum": { message: "an enum in another file matches it by its name" },
    "merged-type": {
      message: "another file adds to the same type, and must spell it alike",
    },
  },
  handlers: {
    ClassDeclaration: generic,
    TSInterfaceDeclaration: generic,

    TSEnumDeclaration({ id }: Nodes["TSEnumDeclaration"], scope: Verbs) {
      if (scope.facts.inStep?.enums.has(id.name)) keepInStep(id.name, "matching-enum", scope);
      scope.next();
    },

    ExportNamedDeclaration({ declaration }: Nodes["ExportNamedDeclaration"], scope: Verbs) {
      const { seenByAugmentations } = scope.facts;
      for (const { name } of declaration && seenByAugmentations ? declaredBy(declaration) : []) {
        if (seenByAugmentations!.has(name))
          scope.restrict(name, { spaces: EVERY_MEANING, convention: "augmented" });
      }
      scope.next();
    },

    TSModuleDeclaration({ id }: Nodes["TSModuleDeclaration"], scope: Verbs) {
      if (id.type === "Identifier") keepIfGlobal(id.name, scope);
      scope.next();
      for (const name of scope.facts.augmentedNames?.get(stringIn(id) ?? "") ?? [])
        scope.provide(name, AUGMENTED);
    },
  },
});
