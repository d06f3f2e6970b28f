/** One run over the inputs, from the first file to the summary. */
import type { Warning } from "../engine/names/report.js";
import { describeError, type Failure, failureOf } from "../project/failures.js";
import type { Inputs } from "../project/find/inputs.js";
import { PagePlanner } from "../project/link/shared-globals.js";
import type { Handlers } from "../project/load-plugins.js";
import type { Outcome, Task } from "../project/rename/rename-file.js";
import { runTasks } from "../project/workers/schedule.js";
import { JsonReport, stageFiles, tasksFor } from "../project/write/destinations.js";
import type { Transaction } from "../project/write/transaction.js";
import type { Flags } from "./flags.js";
import type { Settings } from "./read-flags.js";
import { count, MOST_LISTED, Summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

const EFFECTS_OF_FAILURE: Partial<Record<Settings["output"], string>> = {
  files: " No file was changed.",
  copies: " No file was changed.",
  diff: " The patch is incomplete: applied, it would leave the files half renamed.",
};

export class Run {
  private readonly failures: Failure[] = [];
  /** Those of the whole run. */
  private readonly warnings: Warning[] = [];
  private readonly printedOnce = new Set<string>();
  private readonly summary: Summary;
  private readonly json: JsonReport | undefined;

  constructor(
    private readonly flags: Flags,
    private readonly settings: Settings,
    private readonly handlers: Handlers,
    private readonly terminal: Terminal,
  ) {
    this.summary = new Summary(settings);
    this.json = settings.json ? new JsonReport(terminal) : undefined;
  }

  /** Gives the exit status. */
  async over(inputs: Inputs, warnings: readonly Warning[]): Promise<number> {
    const tasks = tasksFor(inputs, this.flags);
    this.warn([...warnings, ...(inputs.warnings ?? [])]);
    for (const failure of inputs.failures) this.fail(failure);
    const transaction = await this.startTransaction();

    const settings = this.settings.sharedGlobals ? await this.withPage(tasks) : this.settings;
    if (settings) await this.renameAll(tasks, settings, transaction);
    if (this.failures.length > 0) transaction?.discard();
    else for (const failure of transaction?.commit() ?? []) this.fail(failure);

    // What a missing file would have matched or declared is not known.
    if (this.failures.length === 0 && !this.terminal.isClosed) this.warn(this.summary.warnings());
    await this.json?.end(this.failures, this.warnings);
    return this.conclude();
  }

  private fail(failure: Failure): void {
    this.failures.push({ ...failure, frame: undefined });
    this.terminal.fail(failure);
  }

  private warn(warnings: readonly Warning[]): void {
    const counts = new Map<string, number>();
    for (const warning of warnings) {
      this.warnings.push(warning);
      const earlier = counts.get(warning.code) ?? 0;
      counts.set(warning.code, earlier + 1);
      if (earlier < MOST_LISTED) this.terminal.warn(warning);
    }
    for (const [code, number] of counts) {
      if (number > MOST_LISTED)
        this.terminal.say(`… and ${number - MOST_LISTED} more of ${code}. --json lists them all.`);
    }
  }

  private warnOfFile(file: string, warning: Warning): void {
    if (warning.code !== "unknown-handler") return this.terminal.warn(warning, file);
    // Every file's result repeats what is wrong with a plugin.
    if (!this.printedOnce.has(warning.message)) this.terminal.warn(warning);
    this.printedOnce.add(warning.message);
  }

  private async startTransaction(): Promise<Transaction | undefined> {
    const { output } = this.settings;
    if (output !== "files" && output !== "copies") return undefined;
    const { Transaction } = await import("../project/write/transaction.js");
    return new Transaction((isCommitted) => {
      this.terminal.say(
        `Interrupted. ${isCommitted ? "All files were written." : "No file was changed."}`,
      );
    });
  }

  private async *outcomes(
    tasks: readonly Task[],
    settings: Settings,
  ): AsyncGenerator<[Task, Outcome]> {
    const { jobs, quiet } = this.flags;
    let done = 0;
    for await (const entry of runTasks(
      tasks,
      settings,
      this.handlers,
      jobs ? Number(jobs) : undefined,
      (warning) => this.warn([warning]),
    )) {
      if (entry[1].failure) this.fail(entry[1].failure);
      yield entry;
      if (!quiet) this.terminal.progress(++done, tasks.length);
    }
    this.terminal.clearProgress();
  }

  /** Nothing if a file is missing from the page, as no global can be named without it. */
  private async withPage(tasks: readonly Task[]): Promise<Settings | undefined> {
    const planner = new PagePlanner();
    for await (const [, { survey }] of this.outcomes(tasks, this.settings)) {
      // The clone lets go of the file's text, of which a parsed name is only a slice.
      if (survey) planner.add(structuredClone(survey));
    }
    if (this.failures.length > 0) return undefined;
    try {
      return { ...this.settings, page: planner.plan(this.settings.options) };
    } catch (error) {
      const { place } = failureOf("", error);
      this.fail(failureOf(place?.filename ?? "--shared-globals", error));
      return undefined;
    }
  }

  private async renameAll(
    tasks: readonly Task[],
    settings: Settings,
    transaction: Transaction | undefined,
  ) {
    const { terminal } = this;
    for await (const [task, { done }] of this.outcomes(tasks, settings)) {
      if (!done) continue;
      for (const warning of done.warnings) this.warnOfFile(task.name, warning);
      this.summary.add(task.name, done);
      await this.json?.add(task.name, done);
      if (transaction) {
        const failure = stageFiles(transaction, task, done);
        if (failure) this.fail(failure);
      } else {
        if (done.output)
          await (settings.output === "diff"
            ? terminal.printPatch(done.output)
            : terminal.print(done.output));
        if (terminal.isClosed) return;
      }
    }
  }

  private conclude(): number {
    const { terminal, failures, summary } = this;
    if (terminal.outputError) {
      terminal.fail({
        message: `Standard output cannot be written: ${describeError(terminal.outputError)}`,
      });
      return 1;
    }
    if (failures.length > 0) {
      const effect = EFFECTS_OF_FAILURE[this.settings.output];
      if (effect ?? failures.length > 1)
        terminal.say(`${count(failures.length, "error")}.${effect ?? ""}`);
      return 1;
    }
    if (terminal.isClosed) return 0;
    if (!this.flags.quiet) terminal.say(summary.lines().join("\n"));
    return 0;
  }
}
