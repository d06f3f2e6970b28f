/**
 * Programs in which each statement runs once and tells what it finds in its place, so that Node is
 * the judge of what a name means.
 */
import { runInNewContext } from "node:vm";
import fc from "fast-check";

const name = fc.constantFrom("a", "b", "c");

const code = (strings, ...holes) =>
  fc.tuple(...holes).map((values) => String.raw(strings, ...values));

/** `may` has the jumps and the values that are allowed here. */
function statements(may, depth) {
  const inner = (changes) =>
    fc.constant(0).chain(() => statements({ ...may, ...changes }, depth + 1));
  const jumping = (...jumps) => inner({ jumps: [...may.jumps, ...jumps] });
  const fresh = { jumps: ["return"], values: ["arguments[1]"] };
  const strictness = "(function () { return !this; })()";
  const leaves = [
    { weight: 5, arbitrary: name.map((each) => `variable(@, (v) => v ? ${each} = v : ${each});`) },
    { weight: 2, arbitrary: code`${fc.constantFrom("var", "let")} ${name} = 0;` },
    code`function ${name}() {}`,
    code`value(@, ${fc.constantFrom(...may.values, "this.tag", "new.target?.tag", strictness)});`,
    { weight: 2, arbitrary: code`if (never) ${fc.constantFrom(...may.jumps, "0")};` },
  ];
  const label = `l${depth}`;
  const members = ["classes.find((k) => #p in k).#p", "super.base"];
  const nested = [
    code`{ ${inner()} }`,
    code`${fc.constant(label)}: { ${jumping(`break ${label}`)} }`,
    code`for (${fc.constantFrom("var", "let")} ${name} of [0]) { ${jumping("break", "continue")} }`,
    code`switch (0) { default: ${jumping("break")} }`,
    code`try { throw 0; } catch (${name}) { ${inner()} }`,
    code`((${name}) => { ${inner({ jumps: ["return"] })} })();`,
    code`(async () => { ${inner({ jumps: ["return", "await 0"] })} })();`,
    code`(function () { "use strict"; ${inner({ ...fresh, strict: true })} }).call({ tag: "@" }, 0, "@");`,
    code`new (Object.assign(function (${name}) { ${inner(fresh)} }, { tag: "@" }))(0, "@");`,
    code`(function* () { ${inner({ jumps: ["return", "yield"], values: [] })} }).call({ tag: "@" }).next();`,
    code`(class extends Object.assign(class {}, { base: "@" }) { static #p = "@"; static tag = "@";
      static index = classes.push(this); static { ${inner({ jumps: [], values: members, strict: true })} } });`,
    may.strict ? code`{ ${inner()} }` : code`with ({ ${name}: 0 }) { ${inner()} }`,
  ];
  const evaluating = name.map((each) => `variable(@, (v) => eval("v ? ${each} = v : ${each}"));`);
  const leaf = fc.oneof({ weight: 60, arbitrary: fc.oneof(...leaves) }, evaluating);
  const statement = depth < 3 ? fc.oneof(leaf, fc.oneof(...nested)) : leaf;
  return fc.array(statement, { minLength: 1, maxLength: 4 }).map((list) => list.join("\n"));
}

/** Each `@` becomes a number of its own. */
export const witnesses = statements({ jumps: ["return"], values: [] }, 0).map((text) => {
  let count = 0;
  return `(function () { ${text} }).call({ tag: "top" }, 0, "top");`.replaceAll("@", () => ++count);
});

/**
 * Runs a program. For each witness it gives the value found, or for a variable the witnesses that
 * see a write to it.
 */
export function testimony(program) {
  const [values, accessors] = [new Map(), new Map()];
  runInNewContext(`var a, b, c; ${program}`, {
    never: false,
    classes: [],
    value: (id, found) => values.set(id, found),
    variable: (id, access) => accessors.set(id, access),
  });
  const variables = new Map();
  for (const [id, write] of accessors) {
    const token = write({});
    variables.set(
      id,
      [...accessors.keys()].filter((other) => accessors.get(other)() === token),
    );
  }
  return { values, variables };
}
