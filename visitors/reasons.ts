/** Why a variable may have to keep its name. The keys are what reports give as `reason`. */
export const reasons = {
  ambient: "it is part of an ambient declaration, which describes code that lives elsewhere",
  arguments: "the language gives `arguments` its meaning by name",
  "declared-outside": "the code around the copied part declares or uses it too",
  eval: "a direct `eval` can see it",
  export: "a separate export statement could not stand for its `export`",
  "function-name": "it gives a function or class its `.name`",
  generated: "another plugin added it, and may use that name again",
  global: "it redeclares a standard global at the top of a script",
  implicit: "the language uses that name without spelling it",
  "import-or-global": "as a type, its name may mean a global and not the import",
  "jsdoc-type": "a JSDoc comment declares a type of that name, which other files may use",
  "jsx-factory": "compiled JSX calls it",
  property: "its name is also that of a property",
  "skipped-export": "it is exported, and exports are to be skipped",
  strictness:
    'what it means depends on strict mode, which is unknown here (see the option "strict")',
  "value-or-global": "as a JSDoc type, its name may mean a global and not the variable",
  with: "it is used inside `with`, where the name may mean a property",
};
