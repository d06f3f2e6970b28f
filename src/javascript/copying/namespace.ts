/** A module's namespace, for a copy that takes the module in and uses it as a whole. */
import { isWord } from "./style.js";

/** The text of a module whose default export stands for it. Getters keep the members live. */
export function namespaceModule(
  specifier: string,
  name: string,
  members: readonly string[],
): string {
  const sorted = members.toSorted();
  const key = (member: string) => (isWord(member) ? member : JSON.stringify(member));
  const imports = sorted.map((member, at) => `${key(member)} as ${name}$${at}`);
  const getters = sorted.map((member, at) => `  get ${key(member)}() { return ${name}$${at}; },\n`);
  return (
    `const ${name} = Object.freeze({\n${getters.join("")}});\nexport default ${name};\n` +
    `import { ${imports.join(", ")} } from ${JSON.stringify(specifier)};\n`
  );
}
