import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { buildSync } from "esbuild";

rmSync("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const { status } = spawnSync(process.execPath, [tsc], { stdio: "inherit" });
if (status !== 0) process.exit(1);

// The command is one CommonJS file. As ES modules it would spend a third of a short run on loading.
rmSync("dist/src/cli", { recursive: true });
buildSync({
  entryPoints: { alphacopy: "src/cli/bin.ts", worker: "src/project/workers/worker.ts" },
  outdir: "dist/bin",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20.19",
  define: { "import.meta.filename": "__filename", "import.meta.dirname": "__dirname" },
});
