import { mkdirSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { renameFiles } from "alphacopy/project";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { project } from "../support/command.js";
import { packageFile } from "../support/packages.js";
import { compiled } from "../support/svelte.js";

function svelteProject(files) {
  const made = project(files);
  mkdirSync(made.path("node_modules"));
  symlinkSync(packageFile("svelte"), made.path("node_modules/svelte"));
  return made;
}

let bundles = 0;

/** The HTML of src/App.svelte, from the server. */
async function render({ path, read }) {
  const outfile = path(`bundle${++bundles}.mjs`);
  const load = ({ path: file }) => ({
    contents: compiled(read(file.slice(path().length)), file, "server").js,
  });
  await build({
    stdin: {
      contents: `import { render } from "svelte/server"; import App from "./src/App.svelte";
        export const { head, body } = render(App, { props: { title: "Shop" } });`,
      resolveDir: path(),
    },
    plugins: [
      { name: "svelte", setup: ({ onLoad }) => onLoad({ filter: /\.svelte(\.js)?$/ }, load) },
    ],
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
  });
  const { head, body } = await import(pathToFileURL(outfile));
  return head + body;
}

const RUNES = {
  "src/App.svelte": `<script lang="ts">
  import * as ui from "./ui.js";
  import Table, { badge, LIMIT } from "./Table.svelte";
  import { cart } from "./cart.svelte.js";
  let { title }: { title: string } = $props();
  const total = $derived(cart.items.reduce((sum, { price }) => sum + price, 0));
</script>
<svelte:head><title>{title}</title></svelte:head>
<ui.Panel {title}>
  <Table rows={cart.items}>
    {#snippet row({ name, price }, index)}{@const dear = price > LIMIT}
      <b class:dear use:ui.tip use:ui?.tip>{index} {name} {ui.money(price)}</b>
    {/snippet}
  </Table>
  {@render badge(total)}
</ui.Panel>`,
  "src/Table.svelte": `<script module>export const LIMIT = 3; export { badge };</script>
<script>let { rows, row } = $props(); export const size = 1;</script>
{#each rows as each, i (each.name)}{@render row(each, i)}{/each}
{#snippet badge(text)}<i>{text}</i>{/snippet}
<style>i { top: 0 }</style>`,
  "src/Panel.svelte": `<script>const { title, children } = $props();</script><div {title}>{@render children()}</div>`,
  "src/ui.js": `export { default as Panel } from "./Panel.svelte";
export const money = (value) => \`$\${value}\`, tip = () => {};`,
  "src/cart.svelte.js": `export const cart = $state({ items: [{ name: "tea", price: 2 }, { name: "pot", price: 9 }] });`,
};

const LEGACY = {
  "src/App.svelte": `<script>
  import List from "./List.svelte";
  import { names } from "./stores.js";
  export let title, color = "red";
  $: heading = title.toUpperCase();
</script>
<List items={$names} {heading} class="wide" id="list" let:item>
  <b style:color>{item}</b>
  <svelte:fragment slot="foot" let:count>{count} in {title}</svelte:fragment>
</List>
{#await heading then text}{text}{/await}`,
  "src/List.svelte": `<script>
  export let items = [], heading;
  let klass; export { klass as class };
  $: count = items.length;
</script>
<ul class={klass} {...$$restProps}>{heading}{#each items as item}<slot {item} />{/each}<slot name="foot" {count} /></ul>`,
  "src/stores.js": `import { writable } from "svelte/store"; export const names = writable(["tea", "pot"]);`,
};

describe.each([
  ["with runes", RUNES, /pot \$9.*>11</s],
  ["in the legacy syntax", LEGACY, /id="list".*SHOP.*red.*pot.*2 in Shop/s],
])("an app %s", (_, files, expected) => {
  test.each(["keep", "rename"])("renders the same HTML with exports: %s", async (exports) => {
    const app = svelteProject(files);
    const before = await render(app);
    expect(before).toMatch(expected);
    const result = await renameFiles(app.path("src"), { template: "v{n}", exports });
    const unchanged = result.files.filter(({ changed }) => !changed);
    expect(unchanged).toEqual([]);
    expect(result.files).toHaveLength(Object.keys(files).length);
    await result.write();
    expect(await render(app)).toBe(before);
  });
});

test("an export takes its uses in markup with it, and a prop of the same name stays public", () => {
  const { run, read } = svelteProject({
    ...RUNES,
    "src/Old.svelte": "<script>export let tip;</script>",
  });
  const map = ["tip=hint", "Panel=Box", "LIMIT=MOST", "cart=basket"].map(
    (each) => `--rename ${each}`,
  );
  expect(run(`src ${map.join(" ")} --exports rename --write --quiet`)).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(read("src/App.svelte")).toBe(
    RUNES["src/App.svelte"]
      .replaceAll(".tip", ".hint")
      .replaceAll(".Panel", ".Box")
      .replaceAll("LIMIT", "MOST")
      .replaceAll(/(?<!\/)cart/g, "basket"),
  );
  expect(read("src/Table.svelte")).toContain("export const MOST = 3;");
  expect(read("src/Old.svelte")).toBe("<script>let hint; export { hint as tip };</script>");
});

test.each([
  ["a shorthand", "<p {ui}></p>"],
  ["a Pug template", '<template lang="pug">p {ui.tip}</template>'],
])("a namespace that escapes into %s keeps its exports", async (_, markup) => {
  const { path } = svelteProject({
    "src/ui.js": "export let tip;",
    "src/App.svelte": `<script>import * as ui from "./ui.js";</script>${markup}`,
  });
  const { files } = await renameFiles(path("src"), { rename: { tip: "hint" }, exports: "rename" });
  expect(files[1].code).toBe("let hint; export { hint as tip };");
});

test("without the compiler a component is skipped with a warning, and a module with runes is not", async () => {
  const { path } = project({
    "a.svelte": "<script>let a;</script>",
    "b.svelte.js": "let b = $state();",
  });
  const { files, warnings } = await renameFiles(path(), { prefix: "p_" });
  expect(files.map(({ code }) => code)).toEqual(["let p_b = $state();"]);
  expect(warnings).toMatchObject([{ code: "missing-compiler" }]);
});
