/** Programs that reuse three names across nested scopes, and log what each use finds. */
import { Script } from "node:vm";
import { parse } from "alphacopy";
import fc from "fast-check";

const name = fc.constantFrom("a", "b", "c");

/** A template whose holes are arbitraries. */
const code = (strings, ...holes) =>
  fc.tuple(...holes).map((values) => String.raw(strings, ...values));

/** Each `#` becomes a number of its own, so every declaration has a value that tells it apart. */
function finish(text) {
  let count = 0;
  return `var show = (x) => (typeof x === "function" ? "function " + /\\d+/.exec(String(x).replace(/[a-z]\\w*/gi, "")) : x);
function attempt(read) { try { return show(read()); } catch (error) { return error.name; } }
${text.replaceAll("#", () => ++count)}`;
}

const { block } = fc.letrec((tie) => {
  const value = fc.oneof(
    fc.constant("#"),
    code`attempt(() => ${name})`,
    code`attempt(() => ({ ${name} }))`,
  );
  const target = fc.oneof(name, name, code`{ ${name} = ${value} }`, code`{ length: ${name} }`);
  const parameters = fc.oneof(
    fc.constant(""),
    name,
    code`${name}, ${name} = ${value}`,
    code`{ ${name} = # } = {}`,
  );
  const directive = fc.constantFrom("", "", "", '"use strict";');
  const keyword = fc.constantFrom("var", "let", "const");
  const body = tie("block");
  const use = code`console.log(${value}, attempt(() => ${name}));`;
  const leaf = fc.oneof(
    use,
    use,
    code`${keyword} ${target} = "#";`,
    code`attempt(() => (${name} = #));`,
    code`function ${name}() { return #; }`,
    code`var ${name};`,
  );
  const nested = fc.oneof(
    code`{ ${body} }`,
    code`if (true) function ${name}() { return #; }`,
    code`(function (${parameters}) { ${directive} ${body} })(#);`,
    code`(function ${name}(${parameters}) { #; ${body} })();`,
    code`((${parameters}) => { ${body} })(#);`,
    code`try { throw "#"; } catch (${target}) { ${body} }`,
    code`try { ${body} } catch (error) { console.log(error.name); }`,
    code`for (${keyword} ${target} of [String(${value})]) { ${body} }`,
    code`switch (console.log(${value})) { default: ${body} }`,
    code`new (class ${name} { static n = #; [${value}](${parameters}) {} constructor() { ${body} } static { ${body} } })();`,
    code`with ({ ${name}: # }) { ${body} }`,
    code`(() => { console.log(attempt(() => eval("${name}"))); })();`,
  );
  const statement = fc.oneof({ maxDepth: 3, depthIdentifier: "statement" }, leaf, {
    arbitrary: nested,
    weight: 1,
  });
  return {
    block: fc.array(statement, { minLength: 1, maxLength: 4 }).map((list) => list.join("\n")),
  };
});

const everyName = "console.log(attempt(() => a), attempt(() => b), attempt(() => c));";

export const programs = code`(function () { ${block} ${block} ${fc.constant(everyName)} })();`.map(
  finish,
);

export function isValid(code) {
  try {
    new Script(code);
    parse(code);
    return true;
  } catch {
    return false;
  }
}
