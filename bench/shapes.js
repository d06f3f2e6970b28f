const times = (count, make, separator = "\n") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const id = (name) => ({ type: "Identifier", name });

/**
 * The parser cannot read such a depth, so the tree is built. Each level uses the outermost
 * parameter.
 */
export function nestedFunctions(depth) {
  let node = id("a0");
  for (let level = depth - 1; level >= 0; level--) {
    const argument = { type: "SequenceExpression", expressions: [id("a0"), id(`a${level}`), node] };
    const body = {
      type: "BlockStatement",
      directives: [],
      body: [{ type: "ReturnStatement", argument }],
    };
    node = { type: "FunctionExpression", id: null, params: [id(`a${level}`)], body };
  }
  return node;
}

export const SHAPES = {
  "many top-level names": {
    make: (size) => times(size, (n) => `export const a${n} = a${n >> 1};`),
  },
  "many functions": {
    make: (size) => times(size, (n) => `function f${n}(a) { return a + f${n >> 1}; }`),
  },
  "deep scopes": { make: nestedFunctions },
  "one name used everywhere": {
    make: (size) => `let a;\n${times(size, () => "a = { a, b: a + a };")}`,
  },
  "all asking for one name": {
    make: (size) => times(size, (n) => `var a${n} = (b) => a${n >> 1} + b;`),
    options: () => ({ rename: () => "v", onConflict: "number" }),
  },
  "blocks of one namespace": {
    make: (size) => times(size, (n) => `namespace N { export const a${n} = a${n >> 1}; }`),
  },
  "selected parts": {
    make: (size) => times(size, (n) => `// ${n}\nfunction f${n}(a) { let b = a; }\nf${n}();`),
    options: (size) => ({
      prefix: "p_",
      select: Array.from({ length: size }, (_, n) => (n % 2 ? `f${n}` : `f${n}.b`)),
      duplicate: true,
    }),
  },
  "one long line": { make: (size) => times(size, (n) => `var a${n}=a${n >> 1}+1;`, "") },
};
