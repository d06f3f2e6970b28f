/** Arithmetic on paths. What differs on Windows takes the platform, so that any system can test it. */
import { realpathSync } from "node:fs";
import native, { type PlatformPath } from "node:path";

export function toSlashes(path: string, { sep }: PlatformPath = native): string {
  return path.replaceAll(sep, "/");
}

/** A folder counts as inside itself. */
export function isInside(path: string, folder: string, platform: PlatformPath = native): boolean {
  const way = platform.relative(folder, path);
  return way !== ".." && !way.startsWith(`..${platform.sep}`) && !platform.isAbsolute(way);
}

/** Folders on two drives have none. */
export function commonFolder(
  folders: readonly string[],
  platform: PlatformPath = native,
): string | undefined {
  let common = folders[0] ?? process.cwd();
  for (const folder of folders) {
    while (!isInside(folder, common, platform)) {
      if (platform.dirname(common) === common) return undefined;
      common = platform.dirname(common);
    }
  }
  return common;
}

/** The way to a file from a base. Without one, its drive becomes a folder: `C\a.js`. */
export function wayFrom(
  base: string | undefined,
  path: string,
  platform: PlatformPath = native,
): string {
  if (base !== undefined) return platform.relative(base, path);
  const { root } = platform.parse(path);
  return platform.join(...(root.match(/[^\\/:?]+/g) ?? []), path.slice(root.length));
}

/** Resolves the links in as much of a path as exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const { dir, base } = native.parse(native.resolve(path));
    return base ? native.join(realPath(dir), base) : dir;
  }
}
