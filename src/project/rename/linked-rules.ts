/** The rules that other files put on this one, as a plugin that reads them from its facts. */
import type { Nodes } from "../../../visitors/dialects/nodes.js";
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
}

type Verbs = ScopeVerbs<never, object, LinkedFacts>;

/** The role of a name that stands, inside `declare module`, for an export of that module. */
export const AUGMENTED = { spaces: EVERY_MEANING };

/** A map gives a name the same new one in every file, and so keeps them in step itself. */
function keepInStep(name: string, convention: string, scope: Verbs): void {
  const { rename } = scope.facts;
  if (!(rename instanceof Map && rename.has(name)))
    scope.restrict(name, { spaces: ["type"], convention });
}

function generic({ id, typeParameters }: Nodes["ClassDeclaration"], scope: Verbs): void {
  scope.next();
  if (
    typeParameters?.type !== "TSTypeParameterDeclaration" ||
    !scope.facts.inStep?.generics.has(id?.name ?? "")
  )
    return;
  for (const { name } of typeParameters.params as { name: string | Nodes["Identifier"] }[]) {
    keepInStep(typeof name === "string" ? name : name.name, "merged-type", scope);
  }
}

export const linkedRules = createPlugin({
  name: "other files",
  conventions: {
    augmented: {
      message: "another file's `declare module` sees it only as an exported declaration",
    },
    "matching-enum": { message: "an enum in another file matches it by its name" },
    "merged-type": {
      message: "its type merges with one in another file, which must spell it alike",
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
      scope.next();
      for (const name of scope.facts.augmentedNames?.get(stringIn(id) ?? "") ?? [])
        scope.provide(name, AUGMENTED);
    },
  },
});
