/** How to set the parser up for the text of a tree, going by the kinds that the tree has. */
import type { ParserOptions, ParserPlugin } from "@babel/parser";
import { FLIPPED_ALIAS_KEYS } from "@babel/types";

const FLOW: ParserPlugin = ["flow", { all: true }];

/** These add no kind that would show the need for them. */
const ALWAYS: ParserPlugin[] = [
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "destructuringPrivate",
  "functionSent",
  "importReflection",
  "sourcePhaseImports",
  "throwExpressions",
  ["optionalChainingAssign", { version: "2023-07" }],
];

const PROPOSALS: Record<string, ParserPlugin[] | undefined> = {
  ArgumentPlaceholder: ["partialApplication"],
  BindExpression: ["functionBind"],
  ClassAccessorProperty: ["decoratorAutoAccessors"],
  DecimalLiteral: ["decimal"],
  DoExpression: ["doExpressions", "asyncDoExpressions"],
  ExportDefaultSpecifier: ["exportDefaultFrom"],
  ModuleExpression: ["moduleBlocks"],
  Placeholder: ["placeholders"],
  RecordExpression: ["recordAndTuple"],
  TupleExpression: ["recordAndTuple"],
  V8IntrinsicIdentifier: ["v8intrinsic"],
  VoidPattern: [["discardBinding", { syntaxType: "void" }]],
};

/** A fragment is read without the function, class or module that it came from. */
const LENIENT: ParserOptions = {
  sourceType: "script",
  allowImportExportEverywhere: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  attachComment: false,
  errorRecovery: true,
};

/** A tree with no type in it may still need one of the two for `import type` or `private a`. */
function languagesFor(kinds: ReadonlySet<string>, filename: string): ParserPlugin[][] {
  const has = (group: readonly string[] = []) => group.some((kind) => kinds.has(kind));
  const typescript: ParserPlugin[] = has(FLIPPED_ALIAS_KEYS.JSX)
    ? ["typescript", "jsx"]
    : ["typescript"];
  if (has(FLIPPED_ALIAS_KEYS.TypeScript)) return [typescript];
  if (has(FLIPPED_ALIAS_KEYS.Flow)) return [[FLOW, "jsx"]];
  // Its text goes to a compiler for which `a < b > (c)` is a call.
  if (/\.[cm]?tsx?$/i.test(filename)) return [typescript];
  return [["jsx"], typescript, [FLOW, "jsx"]];
}

/** The settings to try in turn. Nearly always the first one fits. */
export function* syntaxesFor(
  kinds: ReadonlySet<string>,
  filename: string,
  code: string,
): Generator<ParserOptions> {
  const proposals = [...ALWAYS, ...[...kinds].flatMap((kind) => PROPOSALS[kind] ?? [])];
  const decorators: ParserPlugin[][] = kinds.has("Decorator")
    ? [["decorators"], ["decorators-legacy"]]
    : [[]];
  const pipelines: ParserPlugin[][] = code.includes("|>")
    ? (["minimal", "fsharp", "smart"] as const).map((proposal) => [
        ["pipelineOperator", { proposal }],
      ])
    : [];
  const needsGenerator = kinds.has("YieldExpression") || code.includes("function.sent");
  // Outside a function, `await` and `yield` may be operators or names.
  for (const areOperators of [true, false]) {
    for (const language of languagesFor(kinds, filename)) {
      for (const decorator of decorators) {
        for (const pipeline of [[], ...pipelines]) {
          yield {
            ...LENIENT,
            allowAwaitOutsideFunction: areOperators,
            allowYieldOutsideFunction: areOperators && needsGenerator,
            createImportExpressions: kinds.has("ImportExpression"),
            plugins: [...language, ...decorator, ...pipeline, ...proposals],
          };
        }
      }
    }
  }
}
