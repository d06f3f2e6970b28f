/** The package.json files around the files of a run. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isObject } from "../../engine/trees/nodes.js";
import { decode } from "../read/encoding.js";

export interface Package {
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

export class Packages {
  private readonly known = new Map<string, readonly Package[]>();

  /** The nearest first. One that cannot be read says nothing. */
  around(folder: string): readonly Package[] {
    if (!this.known.has(folder)) {
      const outer = dirname(folder) === folder ? [] : this.around(dirname(folder));
      const manifest = readManifest(folder);
      this.known.set(folder, manifest ? [{ folder, manifest }, ...outer] : outer);
    }
    return this.known.get(folder)!;
  }

  /** The nearest with a name. Some only give the files of a folder their `type`. */
  of(file: string): Package | undefined {
    const around = this.around(dirname(file));
    return around.find(({ manifest }) => typeof manifest.name === "string") ?? around[0];
  }

  /** Whether a file may rely on a package from a registry, installed or not. */
  declares(file: string, name: string): boolean {
    return this.around(dirname(file)).some(({ manifest }) =>
      ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"].some(
        (field) => {
          const range = (manifest[field] as Record<string, unknown> | undefined)?.[name];
          return typeof range === "string" && !/^(workspace|link|file):/.test(range);
        },
      ),
    );
  }
}

function readManifest(folder: string): Package["manifest"] | undefined {
  try {
    const manifest: unknown = JSON.parse(
      decode(readFileSync(join(folder, "package.json")), undefined).text.trim(),
    );
    return isObject(manifest) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** `@a/b` of `@a/b/c`. */
export function packageNameIn(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The conditions that a package's `imports` and `exports` ask about, such as `production`. */
export function conditionsOf(owner: Package | undefined): string[] {
  const keysIn = (value: unknown): string[] =>
    isObject(value)
      ? [
          ...(Array.isArray(value) ? [] : Object.keys(value)),
          ...Object.values(value).flatMap(keysIn),
        ]
      : [];
  return keysIn([owner?.manifest.imports, owner?.manifest.exports]).filter(
    (key) => !/^[.#]|^default$/.test(key),
  );
}
