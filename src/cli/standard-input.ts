import { dirname, resolve } from "node:path";
import { failureOf } from "../project/failures.js";
import { checkExtension, checkSize, type Inputs } from "../project/find/inputs.js";

export async function readStandardInput(
  extensions: readonly string[],
  name = "<stdin>",
): Promise<Inputs> {
  const found = {
    files: [],
    failures: [],
    notices: [],
    folders: [],
    bases: [dirname(resolve(name))],
  };
  try {
    checkExtension(name, extensions);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return { ...found, files: [{ name, path: undefined, size, bytes: Buffer.concat(chunks) }] };
  } catch (error) {
    return { ...found, failures: [failureOf(name, error, "unreadable")] };
  }
}
