import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/command.js";
import { packageFile } from "../support/packages.js";

const USE_LODASH = `console.log(JSON.stringify([
  Object.keys(_).sort(),
  _.template("<%= a %> <% _.each(b, (x) => { %>[<%- x %>]<% }) %>")({ a: 1, b: ["<", 2] }),
  _.chain([3, 1, 2, 3]).uniq().sortBy().map((n) => n * 2).take(2).value(),
  _.merge(_.cloneDeep({ a: [{ b: new Date(0) }] }), { a: [{ c: 1 }] }),
  _.curry((a, b, c) => [a, b, c])(1)(_, 3)(2),
  _.camelCase("--Déjà vu"), _.isEqual(new Map([[1, {}]]), new Map([[1, {}]])),
]));`;

const USE_THREE = `console.log(JSON.stringify([
  Object.keys(_),
  new _.Matrix4().makeRotationFromEuler(new _.Euler(1, 2, 3)).invert().elements,
  [...new _.TorusKnotGeometry(1, 0.3, 8, 4).attributes.position.array],
  new _.Raycaster(new _.Vector3(0, 0, 5), new _.Vector3(0, 0, -1))
    .intersectObject(new _.Mesh(new _.BoxGeometry())).map(({ distance }) => distance),
  new _.Color("rebeccapurple").getHSL({}),
]));`;

function outputOf({ shell }, script) {
  const { status, stdout, stderr } = shell('"$NODE" --input-type=module --eval "$SCRIPT"', {
    NODE: process.execPath,
    SCRIPT: script,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

test.each([
  ["lodash/lodash.js", "cjs", "_", USE_LODASH],
  ["three/build/three.core.js", "mjs", "* as _", USE_THREE],
])("%s behaves as before", (file, extension, binding, use) => {
  const folder = project({ [`old.${extension}`]: readFileSync(packageFile(file)) });
  expect(folder.shell(`$A old.${extension} --prefix p_ > new.${extension}`).stderr).toMatch(
    /\d{4,} variables renamed/,
  );
  const [before, after] = ["old", "new"].map((name) =>
    outputOf(folder, `import ${binding} from "./${name}.${extension}"; ${use}`),
  );
  expect(after).toBe(before);
});

test("lodash-es still works after --write on its 600 files", () => {
  const folder = project();
  cpSync(packageFile("lodash-es"), folder.path("lodash"), { recursive: true });
  const use = `import _ from "./lodash/lodash.js"; ${USE_LODASH}`;
  const before = outputOf(folder, use);
  expect(folder.run("lodash --prefix p_ --write").stderr).toMatch(/^6\d\d files, 6\d\d changed/m);
  expect(outputOf(folder, use)).toBe(before);
});

test("lodash-es and its importer still work with distinct names and a renamed export", () => {
  const folder = project({
    "app.mjs": `import _, { kebabCase } from "./lodash/lodash.js"; console.log(kebabCase("aB")); ${USE_LODASH}`,
  });
  cpSync(packageFile("lodash-es"), folder.path("lodash"), { recursive: true });
  const before = outputOf(folder, 'import "./app.mjs";');
  const { status } = folder.run(
    ". --template {name}_{n} --rename kebabCase=dashed --exports rename --write",
  );
  expect(status).toBe(0);
  expect(readFileSync(folder.path("app.mjs"), "utf8")).toContain("{ dashed }");
  expect(outputOf(folder, 'import "./app.mjs";')).toBe(before);
});
