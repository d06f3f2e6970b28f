/** Every object that is reachable through enumerable fields, but for `loc`. */
export function objectsIn(root) {
  const objects = new Set([root]);
  for (const object of objects) {
    for (const [field, value] of Object.entries(object)) {
      if (field !== "loc" && typeof value === "object" && value !== null) objects.add(value);
    }
  }
  return objects;
}

export function deepFreeze(root) {
  for (const object of objectsIn(root)) if (!(object instanceof RegExp)) Object.freeze(object);
  return root;
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error.");
}

export const id = (name) => ({ type: "Identifier", name });
