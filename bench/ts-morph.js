// Usage: node bench/ts-morph.js FOLDER [OLD NEW]
// Renames one export of a folder with ts-morph, or else puts a prefix on all, and saves the files.
import { Project } from "ts-morph";

const [folder, name, newName] = process.argv.slice(2);
const project = new Project();
project.addSourceFilesAtPaths(`${folder}/**/*.ts`);
for (const file of project.getSourceFiles()) {
  const declarations = [
    ...file.getFunctions(),
    ...file.getClasses(),
    ...file.getInterfaces(),
    ...file.getTypeAliases(),
    ...file.getEnums(),
    ...file.getVariableDeclarations(),
  ].filter((each) => each.isExported() && each.getName());
  for (const declaration of declarations) {
    const old = declaration.getName();
    if (name === undefined ? !old.startsWith("p_") : old === name)
      declaration.rename(newName ?? `p_${old}`);
  }
}
project.saveSync();
