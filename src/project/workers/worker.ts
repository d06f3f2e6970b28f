import { getEnvironmentData } from "node:worker_threads";
import type { Input } from "../find/inputs.js";
import { loadPlugins } from "../load-plugins.js";
import { type Outcome, type Pass, workOn } from "./file-work.js";

const pass = getEnvironmentData("pass") as Pass;
const handlers = loadPlugins(pass.settings.plugins);

export default async function work(inputs: readonly Input[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const input of inputs) outcomes.push(await workOn(input, pass, await handlers));
  return outcomes;
}
