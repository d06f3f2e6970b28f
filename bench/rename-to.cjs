// The nearest that jscodeshift comes by itself. `renameTo` takes no parameters, functions or
// imports.
module.exports = ({ source }, { jscodeshift }) => {
  const root = jscodeshift(source);
  root.findVariableDeclarators().forEach((path) => {
    const { name } = path.node.id;
    if (name && !name.startsWith("p_")) jscodeshift(path).renameTo(`p_${name}`);
  });
  return root.toSource();
};
