/** Names that Svelte's tree has only as strings: tags, directives, indexes and the `a` of `$a`. */
import type { Declaration, Reference } from "../../src/plugin-api.js";
import type { Bare, Handlers, Scope } from "./nodes.js";
import { identifierAt } from "./walk.js";

/** Visits a name at an offset. A role with a `kind` declares it. */
export function visitBare(
  name: string,
  start: number,
  role: Declaration | Reference | undefined,
  scope: Scope,
): Bare {
  const bare: Bare = { type: "SvelteName", id: identifierAt(name, start), role };
  scope.embed([bare]);
  return bare;
}

/** Has the node take the new name, once there is one. The text follows by the offset. */
export function writeBack<N>(
  bare: Bare,
  scope: Scope<N>,
  write: (node: N, newName: string) => void,
): void {
  const { name } = bare.id as { name: string };
  const apply = (node: N) => {
    if (bare.id.type !== "Identifier")
      throw new Error(`Only a name can stand in the place of "${name}".`);
    write(node, bare.id.name);
  };
  scope.reshape({ tree: apply, text: apply });
}

export const bareNames: Handlers = {
  SvelteName({ role }, scope) {
    scope.ignore("role");
    if (role && "kind" in role) scope.declare("id", role);
    else scope.refer("id", role);
  },
};
