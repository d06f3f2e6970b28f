/** Files in which a compiler has a rule for every name. */
import type { Reference } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Handlers } from "../dialects/nodes.js";
import { importsFrom, pathOf } from "./evidence.js";

function everyName(convention: string): Handlers {
  const roles = new Map<Reference["spaces"], Reference>();
  return {
    Identifier({ name }, scope) {
      const spaces = scope.role?.spaces;
      if (!roles.has(spaces)) roles.set(spaces, { spaces, convention });
      scope.restrict(name, roles.get(spaces)!);
      scope.next();
    },
  };
}

/** Svelte compiles `a.svelte.js`, where `$state` is a rune and no variable may start with `$`. */
export const svelteModules: BuiltInPlugin = {
  name: "Svelte's modules",
  appliesTo: (root, options) => /\.svelte(\.[^./]+)*\.[jt]s$/.test(pathOf(root, options)),
  conventions: {
    "svelte-rune": {
      message: "Svelte reserves the names that start with `$` for its runes",
      fit(name, old) {
        if (old[0] === "$") return name === old ? name : undefined;
        return name[0] === "$" ? `_${name}` : name;
      },
    },
  },
  handlers: everyName("svelte-rune"),
};

const SPEC_MARKS = /^(TurboModuleRegistry|codegenNativeComponent)$/;

/**
 * React Native's Codegen reads a spec without resolving its imports. It wants the interface to be
 * `Spec`, and the names of the types and parameters become those of the native code.
 */
export const nativeSpecs: BuiltInPlugin = {
  name: "React Native's Codegen",
  appliesTo: (root, options) =>
    /\/Native[^/]*$|NativeComponent\.[^/]*$/.test(pathOf(root, options)) &&
    importsFrom(root, /./).some(({ local = "" }) => SPEC_MARKS.test(local)),
  conventions: {
    "react-native-spec": { message: "React Native's Codegen writes native code from its name" },
  },
  handlers: everyName("react-native-spec"),
};
