import { spawnSync } from "node:child_process";
import { copyInto } from "alphacopy/project";
import { project } from "./command.js";

export const ESM = { "package.json": '{ "type": "module" }' };

/**
 * Copies between the first two files that the arguments name, in a new project. `run` writes the
 * copy, and has Node evaluate an expression with the destination as `m`.
 */
export async function copy(files, way, options) {
  const { path, ...rest } = project(files);
  const [source, destination] = way.split(" → ");
  const local = (text) => text.replaceAll(`${path()}/`, "");
  try {
    const given = typeof options === "string" ? { select: options } : options;
    const {
      files: [file],
      warnings,
      write,
    } = await copyInto(path(source), path(destination), given);
    const run = async (expression) => {
      await write();
      const program = `const m = await import("./${destination}"); console.log(JSON.stringify(await (${expression})));`;
      const { stdout, stderr } = spawnSync(
        process.execPath,
        ["--input-type=module", "-e", program],
        { cwd: path(), encoding: "utf8" },
      );
      return stdout ? JSON.parse(stdout) : stderr;
    };
    const codes = warnings.map(({ code }) => code);
    return {
      ...rest,
      ...file,
      path,
      write,
      run,
      codes,
      warnings: warnings.map(({ message }) => local(message)),
    };
  } catch (error) {
    return { error: `${error.code} ${local(error.message)}` };
  }
}

export const lines = (...texts) => `${texts.join("\n")}\n`;
