import { getEnvironmentData } from "node:worker_threads";
import type { Settings } from "../../cli/read-flags.js";
import { loadPlugins } from "../load-plugins.js";
import { type Outcome, runTask, type Task } from "../rename/rename-file.js";

const settings = getEnvironmentData("settings") as Settings;
const handlers = loadPlugins(settings.plugins);

export default async function work(tasks: readonly Task[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const task of tasks) outcomes.push(await runTask(task, settings, await handlers));
  return outcomes;
}
