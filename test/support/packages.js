import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

export const packageFile = (path) => join(ROOT, "node_modules", path);

export function sourcesIn(folder, pattern = /\.tsx?$/) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export const BIN = join(ROOT, "dist/bin/alphacopy.cjs");
