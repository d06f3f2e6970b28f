import { dirname, isAbsolute, relative, sep } from "node:path";

export function toSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** A folder counts as inside itself. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? process.cwd();
  for (const folder of folders) {
    while (!isInside(folder, common) && dirname(common) !== common) common = dirname(common);
  }
  return common;
}
