import { getEnvironmentData } from "node:worker_threads";
import { loadPlugins } from "./plugins.js";
import type { Settings } from "./settings.js";
import { type Outcome, runTask, type Task } from "./task.js";

const settings = getEnvironmentData("settings") as Settings;
const handlers = loadPlugins(settings.plugins);

export default async function work(tasks: readonly Task[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const task of tasks) outcomes.push(await runTask(task, settings, await handlers));
  return outcomes;
}
