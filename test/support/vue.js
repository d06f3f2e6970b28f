/** Vue's own compiler as the judge of a renamed component. */
import { parse } from "@babel/parser";
import babelTraverse from "@babel/traverse";
import { transformSync } from "esbuild";

const traverse = babelTraverse.default ?? babelTraverse;

/** A name for each variable that no other has, and that `shapeOf` can take back. */
export function marking() {
  let count = 0;
  return ({ name }) => `${name}Zq${++count}x`;
}

const unmarked = (text) => text.replace(/Zq\d+x/g, "");

/** As a build for production, one for development, and one for the server would have it. */
export const MODES = [{ inline: true }, { inline: false }, { inline: true, ssr: true }];

/** A module that default-exports the component, in JavaScript. */
export function compile(compiler, code, filename, { inline, ssr = false }) {
  const { descriptor, errors } = compiler.parse(code, { filename, sourceMap: false });
  if (errors.length > 0) throw errors[0];
  const { script, scriptSetup, template, cssVars } = descriptor;
  const lang = (scriptSetup ?? script)?.lang ?? "js";
  const shared = { id: "id", ssr, ssrCssVars: cssVars };
  const { content = "const _sfc_main = {};", bindings } =
    (script ?? scriptSetup)
      ? compiler.compileScript(descriptor, {
          ...{ id: "id", genDefaultAs: "_sfc_main", sourceMap: false },
          ...{ inlineTemplate: inline, templateOptions: shared },
        })
      : {};
  const parts = [content];
  if (template && !(inline && scriptSetup)) {
    const expressionPlugins = lang.startsWith("ts") ? ["typescript"] : [];
    const compilerOptions = { bindingMetadata: bindings, expressionPlugins };
    const source = template.content;
    const render = compiler.compileTemplate({ ...shared, source, filename, compilerOptions });
    if (render.errors.length > 0) throw render.errors[0];
    const key = ssr ? "ssrRender" : "render";
    parts.push(render.code.replace(`export function ${key}`, `_sfc_main.${key} = function `));
  }
  parts.push("export default _sfc_main;");
  // A prop that is destructured under another name is read with brackets.
  const module = parts.join("\n").replace(/\$props\['(\w+)'\]/g, "$props.$1");
  return transformSync(module, { loader: lang, format: "esm" }).code;
}

/** A line for each node, with numbers for the variables as Babel's scopes tell them apart. */
export function shapeOf(code) {
  const [lines, numbers] = [[], new Map()];
  traverse(parse(code, { sourceType: "module" }), {
    enter(path) {
      const { node, parent, key } = path;
      const isMember = /^(key|property|imported|exported)$/.test(key) && !parent.computed;
      const isVariable = node.type === "Identifier" && !isMember;
      const binding = isVariable && path.scope.getBinding(node.name);
      if (binding && !numbers.has(binding)) numbers.set(binding, numbers.size);
      const text = String(node.name ?? node.operator ?? node.value?.raw ?? node.value ?? "");
      lines.push(
        `${node.type} ${binding ? numbers.get(binding) : isVariable ? text : unmarked(text)}`,
      );
    },
  });
  return lines;
}
