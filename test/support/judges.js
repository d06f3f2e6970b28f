/** Another tool as the judge of a rename. */
import { renameSource } from "alphacopy";

/** Names that share nothing with the old ones. */
function numbered() {
  let count = 0;
  return () => `v${count++}`;
}

const NAMINGS = [() => ({ prefix: "p_" }), () => ({ rename: numbered() })];

/**
 * What a tool makes of the code: as it is, after each way of renaming, and after the same without
 * the conventions. A judge that throws gives `"refused"`.
 */
export async function verdicts(judge, code, filename, options) {
  const namings = options ? [() => options] : NAMINGS;
  const ask = async (text) => {
    try {
      return await judge(text, filename);
    } catch {
      return "refused";
    }
  };
  const askAll = async (conventions) => {
    const all = [];
    for (const naming of namings)
      all.push(await ask(renameSource(code, { ...naming(), filename, conventions }).code));
    return all;
  };
  return {
    before: await judge(code, filename),
    after: await askAll(true),
    without: await askAll(false),
  };
}
