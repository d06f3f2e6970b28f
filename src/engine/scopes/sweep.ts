import { Binding, type Occurrence, type Scope } from "./model.js";

/**
 * Visits each scope once, outer ones first. While `visit` runs, `name.visible` is the innermost
 * binding of each name, so nothing ever climbs the chain of scopes.
 */
export function sweep(outermost: Scope, visit: (scope: Scope) => void): void {
  let order = 0;
  let scope: Scope | undefined = outermost;
  while (scope !== undefined) {
    scope.order = order++;
    bindDeclarations(scope);
    visit(scope);
    let following: Scope | undefined = scope.firstChild;
    for (let done: Scope | undefined = scope; !following && done; done = done.parent) {
      done.lastOrder = order - 1;
      for (let binding = done.bindings; binding; binding = binding.previous) {
        binding.name.visible = binding.hidden;
      }
      following = done.sibling;
    }
    scope = following;
  }
}

function bindDeclarations(scope: Scope): void {
  scope.bindings = undefined;
  let ordered: Occurrence[] | undefined;
  for (let declaration = scope.declarations; declaration; declaration = declaration.next) {
    const { name, role } = declaration;
    if (role.isOrdered) {
      (ordered ??= []).push(declaration);
      continue;
    }
    const doubt = doubtOf(declaration, scope);
    let binding = name.visible;
    if (binding?.scope !== scope) {
      binding = name.visible = scope.bindings = new Binding(name, scope, binding, scope.bindings);
      binding.doubt = doubt;
    } else if (doubt === undefined) {
      binding.doubt = undefined;
    }
    bind(declaration, binding);
  }
  // The list runs backwards, and each of these hides those before it.
  for (let declaration = ordered?.pop(); declaration; declaration = ordered!.pop()) {
    const { name } = declaration;
    name.visible = scope.bindings = new Binding(name, scope, name.visible, scope.bindings);
    name.visible.from = declaration;
    bind(declaration, name.visible);
  }
}

function bind(declaration: Occurrence, binding: Binding): void {
  const { role } = declaration;
  binding.spaces |= role.spaces;
  binding.transparent &&= role.options?.transparent === true;
  binding.spelled ||= declaration.field !== undefined;
  declaration.binding = binding;
}

function doubtOf({ role, scope }: Occurrence, home: Scope): string | undefined {
  return role.twin !== undefined && scope !== home ? role.options?.doubt : undefined;
}
