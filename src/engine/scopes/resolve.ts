import { Binding, type Collection, type Occurrence, type Scope } from "./model.js";
import { shareDeclarations } from "./reopened.js";
import { EVERY_SPACE } from "./roles.js";
import { sweep } from "./sweep.js";

/** Finds the binding of each occurrence, and links the bindings that must keep one spelling. */
export function resolve(found: Collection): void {
  const shared = shareDeclarations(found);
  if (found.twins.length > 0) placeTwins(found);

  const passed: [Occurrence, Binding][] = [];
  sweep(found.outside, (scope) => {
    if (scope.joined) linkToParent(scope);
    // In `catch (e) { var e = 1; }` one name declares the `var` and assigns to what it passes.
    for (let each = scope.hoisted; each; each = each.next) {
      const { occurrence, home } = each;
      for (let at = occurrence.name.visible; at && at.scope.depth > home.depth; at = at.hidden) {
        if (at.spaces & occurrence.role.spaces) passed.push([occurrence, at]);
      }
    }
    for (let reference = scope.references; reference; reference = reference.next) {
      const { name, role } = reference;
      let first = name.visible;
      if (role.beyond !== undefined)
        while (first && isSkipped(first, reference)) first = first.hidden;
      reference.binding = lookUp(first, reference, found);
      if (role.fallback !== undefined && reference.binding === name.free)
        reference.binding = lookUp(name.visible, reference, found, role.fallback.spaces);
      if (reference.binding.doubt !== undefined && !role.isPassive)
        keepEitherMeaning(reference, found);
    }
  });
  for (const [occurrence, binding] of passed) link(occurrence.binding, binding);
  for (const [member, echo] of shared) link(member.binding, echo.binding);
}

/** Whether a reference's `beyond` passes over a binding. */
export function isSkipped(binding: Binding, { role, scope }: Occurrence): boolean {
  const edge = role.beyond === undefined ? undefined : scope.tagged(role.beyond);
  return edge !== undefined && binding.scope.depth >= edge.depth;
}

function lookUp(
  innermost: Binding | undefined,
  reference: Occurrence,
  found: Collection,
  spaces = reference.role.spaces,
): Binding {
  const { name } = reference;
  let latest: Binding | undefined;
  for (let binding = innermost; binding !== undefined; binding = binding.hidden) {
    if (latest !== undefined && latest.scope !== binding.scope) break;
    if (!(binding.spaces & spaces)) continue;
    const { from } = binding;
    if (from === undefined) return latest ?? binding;
    // A bare name is listed before the children of its node, whatever its turn.
    if (found.precedes(from, reference) && (!latest || found.precedes(latest.from!, from)))
      latest = binding;
  }
  if (latest !== undefined) return latest;
  if (name.free === undefined) {
    name.free = new Binding(name, found.outside, undefined, undefined);
    name.free.spaces = EVERY_SPACE;
  }
  return name.free;
}

/** If a twin does not exist, a reference to it means what the twin hides. Both names must stay. */
function keepEitherMeaning(reference: Occurrence, found: Collection): void {
  const reason = reference.binding.doubt;
  let binding: Binding | undefined = reference.binding;
  while (binding !== undefined) {
    const echo = reference.echo(reference.scope, reason);
    echo.binding = binding;
    found.occurrences.push(echo);
    binding = binding.doubt ? lookUp(binding.hidden, reference, found) : undefined;
  }
}

/**
 * A twin lands in its tagged scope, or joins the first declaration on the way that stops it. In
 * `{ let f; { function f() {} } }` the two names must stay equal, or the function would hoist.
 */
function placeTwins(found: Collection): void {
  const twinsIn = new Map<Scope, Occurrence[]>(found.twins.map(({ scope }) => [scope, []]));
  for (const declaration of found.twins) twinsIn.get(declaration.scope)!.push(declaration);

  const placed: [Occurrence, Scope][] = [];
  sweep(found.outside, (scope) => {
    for (const declaration of twinsIn.get(scope) ?? []) {
      const { role, binding } = declaration;
      const target = scope.tagged(role.twin!) ?? found.top;
      let obstacle = binding.hidden;
      while (obstacle && (obstacle.transparent || !(obstacle.spaces & role.spaces))) {
        obstacle = obstacle.hidden;
      }
      const home = obstacle && obstacle.scope.depth > target.depth ? obstacle.scope : target;
      placed.push([declaration.echo(scope), home]);
    }
  });
  for (const [twin, home] of placed) {
    home.addDeclaration(twin);
    found.occurrences.push(twin);
  }
}

/** In `function f(a) { var a; }` the `var` starts with the parameter's value, through its name. */
function linkToParent(scope: Scope): void {
  for (let binding = scope.bindings; binding; binding = binding.previous) {
    const { hidden } = binding;
    if (hidden && hidden.scope === scope.parent && hidden.spelled) {
      link(binding, hidden);
      binding.doubt = undefined;
    }
  }
}

function link(a: Binding, b: Binding): void {
  const [first, second] = [representative(a), representative(b)];
  if (first !== second) first.link = second;
}

/** The one binding that stands for all that are linked with this one. */
export function representative(binding: Binding): Binding {
  let last = binding;
  while (last.link !== undefined) last = last.link;
  for (let at = binding; at !== last;) {
    const following: Binding = at.link!;
    at.link = last;
    at = following;
  }
  return last;
}
