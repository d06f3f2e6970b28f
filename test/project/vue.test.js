import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { renameFiles } from "alphacopy/project";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { createSSRApp } from "vue";
import * as compiler from "vue/compiler-sfc";
import { renderToString } from "vue/server-renderer";
import { project } from "../support/command.js";
import { ROOT } from "../support/packages.js";
import { compile } from "../support/vue.js";

function withVue(files) {
  const folder = project(files);
  mkdirSync(folder.path("node_modules"));
  symlinkSync(join(ROOT, "node_modules/vue"), folder.path("node_modules/vue"), "junction");
  return folder;
}

async function render(entry, inline) {
  const load = ({ path }) => ({
    contents: compile(compiler, readFileSync(path, "utf8"), path, { inline, ssr: true }),
  });
  const { outputFiles } = await build({
    ...{ entryPoints: [entry], bundle: true, format: "cjs", packages: "external", write: false },
    plugins: [{ name: "vue", setup: (hooks) => hooks.onLoad({ filter: /\.vue$/ }, load) }],
  });
  const module = {};
  new Function("module", "require", outputFiles[0].text)(module, createRequire(entry));
  const app = createSSRApp(module.exports.default, { title: "Shop" });
  app.component("Badge", { render: () => "global" });
  // The name of a style's variable is derived from its expression.
  return (await renderToString(app)).replace(/--id-\w+/g, "--id");
}

const APP = {
  "parts.js": `import { h } from "vue";
    export { default as PriceTag } from "./PriceTag.vue";
    export const Rule = () => h("hr"), currency = "€";
    export const vMark = { getSSRProps: ({ value }) => ({ "data-mark": value }) };`,
  "PriceTag.vue": `<template><b :unit><slot :total="amount * rate" />{{ rate }}</b></template>
    <script>const rate = 3, unit = "kg";
    export default { props: ["amount"], data: () => ({ rate: rate + 1, unit }) }</script>`,
  "Tree.vue": `<script setup lang="ts" generic="T extends number">
    const { depth = 0 } = defineProps<{ depth?: T }>(), next = depth - 1</script>
    <template><i>{{ depth }}<Tree v-if="depth" :depth="next" /></i></template>`,
  "App.vue": `<script setup>
    import { ref } from "vue";
    import { PriceTag, vMark } from "./parts.js";
    import * as parts from "./parts.js";
    import Branch from "./Tree.vue";
    defineProps(["title"]);
    const items = ref([{ id: "a", amount: 2 }]), color = ref("red"), text = defineModel({ default: "t" });
    </script>
    <template><main>{{ title }}<Badge /><Branch :depth="2" /><parts.Rule></parts.Rule>
      <price-tag v-for="{ id, amount } in items" :key="id" :amount v-slot="{ total }">
        <u v-mark="id">{{ total + parts.currency }}</u>
      </price-tag><input v-model="text">
    </main></template>
    <style>main { color: v-bind(color) }</style>`,
};

const counting =
  (count = 0) =>
  () =>
    `n${++count}`;

test.each([
  { prefix: "p_" },
  { prefix: "_", exports: "rename" },
  { rename: counting(), exports: "rename" },
])("an app renders the same on the server after %j", async (options) => {
  const { path } = withVue(APP);
  const before = await render(path("App.vue"), true);
  expect(before).toMatch(/color:red|--id:red/);
  expect(before).toMatch(/Shopglobal<i>2<i>1<i>0.*<hr>.*unit="kg".*data-mark="a">8€.*value="t"/);
  const { files, write } = await renameFiles(path(), options);
  await write();
  expect(files.map(({ changed, kept }) => [changed, kept])).toEqual(Array(4).fill([true, []]));
  expect(await render(path("App.vue"), true)).toBe(before);
  expect(await render(path("App.vue"), false)).toBe(before);
});

test.each(["1", "2"])("the command takes an export's components along, with %s jobs", (jobs) => {
  const { run, read } = withVue(APP);
  const map =
    "--rename PriceTag=Cost --rename Rule=Line --rename currency=sign --rename vMark=vTag";
  expect(run(`. ${map} --exports rename --write --jobs ${jobs}`).status).toBe(0);
  expect(read("App.vue")).toBe(
    APP["App.vue"]
      .replace("PriceTag, vMark", "Cost, vTag")
      .replaceAll("price-tag", "cost")
      .replaceAll("Rule", "Line")
      .replace("currency", "sign")
      .replace("v-mark", "v-tag"),
  );
});

const LIBRARY = "export const a = 1, z = 2;";
const RENAME = { rename: { a: "b" }, exports: "rename" };

test("a component's own exports, and those of its <script src>, are followed", async () => {
  const { path } = withVue({
    "A.vue":
      "<script>export const a = 1</script><script setup>1</script><template>{{ a }}</template>",
    "B.vue": '<script src="./lib.js"></script>',
    "lib.js": LIBRARY,
    "use.js": 'import { a } from "./A.vue"; import { a as c } from "./B.vue";',
  });
  const { files } = await renameFiles(path(), RENAME);
  expect(files[0].code).toMatch(/const b = 1.*\{\{ b \}\}/);
  expect(files[3].code).toBe('import { b } from "./A.vue"; import { b as c } from "./B.vue";');
});

test.each([
  '<script setup>import * as ns from "./lib.js"</script><template lang="pug">p {{ ns.a }}</template>',
  '<script setup>import * as ns from "./lib.js"</script><template src="./a.html" />',
  '<script lang="coffee">import { a } from "./lib.js"</script>',
])("an export keeps its name for %s", async (component) => {
  const { path } = withVue({ "A.vue": component, "lib.js": LIBRARY });
  const { files } = await renameFiles(path(), RENAME);
  expect(files[1].kept).toMatchObject([{ name: "a", reason: "namespace-escapes" }]);
});

test("Vue still finds the props in a type that another file declares", async () => {
  const component =
    '<script setup lang="ts">import type { P } from "./p"; defineProps<P>()</script>';
  const { path, read } = withVue({
    "A.vue": component,
    "p.ts": `import type { ExtractPropTypes, PropType } from "vue";
      declare const props: { open: { type: PropType<boolean> } };
      export type P = ExtractPropTypes<typeof props>;`,
  });
  await (await renameFiles(path(), "p_")).write();
  expect(compile(compiler, read("A.vue"), path("A.vue"), {})).toContain("open: { type: Boolean");
});

const USER = { "A.vue": '<script setup>import { a } from "./lib.js"</script>', "lib.js": LIBRARY };
const VUE_2 = { "node_modules/vue/package.json": '{ "name": "vue", "version": "2.7.16" }' };

test.each([
  [{}, [""], "none installed"],
  [VUE_2, ["A.vue", "lib.js"], "2.7.16"],
])("without Vue 3 a component is skipped, and keeps what it imports", async (more, inputs, has) => {
  const { path } = project({ ...USER, ...more });
  const { files, warnings } = await renameFiles(inputs.map(path), RENAME);
  const message = `${path("A.vue")} is skipped: it needs version 3 of the package "vue", and its project has ${has}.`;
  expect(warnings).toEqual([{ code: "missing-compiler", message }]);
  expect(files).toMatchObject([{ kept: [{ name: "a", reason: "unread-file" }] }]);
});

test("a component that cannot be printed is an error", () => {
  expect(project(USER).run("A.vue --prefix p_")).toMatchObject({ status: 1, stdout: "" });
});

test("beside a component, a file that lacks a map's names is still not parsed", async () => {
  const { path } = withVue({ ...USER, "broken.js": "(" });
  expect((await renameFiles(path(), RENAME)).files[0].changed).toBe(true);
});
