// Merges GraphQL queries into one, with a prefix on the variables of each so that they stay apart.
import { copyAndRename, defineLanguage } from "alphacopy";
import { parse, print } from "graphql";

export const graphql = defineLanguage({
  name: "GraphQL",
  kind: "kind",
  plainKinds: "all",
  isValidName: (name) => /^[A-Za-z_]\w*$/.test(name),
  // Fragments use the variables of the operations that spread them, so a document is one scope.
  handlers: {
    VariableDefinition: (node, scope) => scope.declare("variable"),
    Variable: (node, scope) => scope.pass("name"),
    Name(node, scope) {
      if (scope.parent?.kind === "Variable") scope.pass("value");
    },
  },
});

/**
 * `queries` maps each prefix to a document with one query. Their fields and fragments must differ.
 */
export function mergeQueries(queries) {
  const definitions = Object.entries(queries).flatMap(
    ([prefix, text]) => copyAndRename(parse(text), { prefix, language: graphql }).node.definitions,
  );
  const operations = definitions.filter(({ kind }) => kind === "OperationDefinition");
  const merged = {
    kind: "OperationDefinition",
    operation: "query",
    variableDefinitions: operations.flatMap((each) => each.variableDefinitions ?? []),
    selectionSet: {
      kind: "SelectionSet",
      selections: operations.flatMap((each) => each.selectionSet.selections),
    },
  };
  const fragments = definitions.filter((each) => !operations.includes(each));
  return print({ kind: "Document", definitions: [merged, ...fragments] });
}
