// An ESLint rule against parameters in snake_case. Its fix asks alphacopy, on ESLint's own tree,
// whether the new names are safe, and where they go.
import { AlphacopyError, analyze, copyAndRename } from "alphacopy";

const toCamelCase = (name) =>
  name.replace(/(?<=[a-z\d])_([a-z])/g, (_, letter) => letter.toUpperCase());

export default {
  meta: {
    type: "suggestion",
    fixable: "code",
    messages: { snake: "Write {{name}} in camel case." },
  },
  create: (context) => ({
    ":function"(fn) {
      for (const { name, kind, occurrences } of analyze(fn).variables) {
        const declaration = occurrences.find(({ declares }) => declares)?.node;
        if (kind !== "parameter" || !fn.params.includes(declaration) || toCamelCase(name) === name)
          continue;

        const fix = (fixer) => {
          let copy;
          try {
            copy = copyAndRename(fn, {
              rename: { [name]: toCamelCase(name) },
              variables: "declared",
            });
          } catch (error) {
            // The name is taken, or `eval` can see it: report the problem without a fix.
            if (error instanceof AlphacopyError) return null;
            throw error;
          }
          return occurrences.map(({ node }) => {
            const isShorthand =
              node.parent.shorthand || (node.parent.left === node && node.parent.parent.shorthand);
            const [start] = node.range;
            const text = (isShorthand ? `${name}: ` : "") + copy.copyOf(node).name;
            return fixer.replaceTextRange([start, start + name.length], text);
          });
        };
        context.report({ node: declaration, messageId: "snake", data: { name }, fix });
      }
    },
  }),
};
