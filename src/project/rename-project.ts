/** Renames many files: surveys them if they share names, plans those names, and renames each. */
import { type Failure, failureOf, type Notice } from "./failures.js";
import type { Input } from "./find/inputs.js";
import { LooseEnds } from "./link/loose-ends.js";
import { type Page, PagePlanner } from "./link/shared-globals.js";
import type { Handlers } from "./load-plugins.js";
import type { RenamedFile } from "./rename/rename-file.js";
import type { Settings } from "./settings.js";
import type { Outcome, Pass } from "./workers/file-work.js";
import { runPass } from "./workers/schedule.js";

export interface Listener {
  readonly fail: (failure: Failure) => void;
  /** Whether anything has failed, also in finding or storing the files. */
  readonly hasFailed: () => boolean;
  /** For what concerns the whole run. A file's own notices come with it. */
  readonly notify: (notices: readonly Notice[]) => void;
  readonly progress?: (done: number, total: number) => void;
}

/** Gives the files in their order, and holds only a few at a time. It writes nothing. */
export async function* renameProject(
  inputs: readonly Input[],
  settings: Settings,
  handlers: Handlers,
  listener: Listener,
): AsyncGenerator<[Input, RenamedFile]> {
  const { fail, hasFailed } = listener;
  async function* outcomes(pass: Pass): AsyncGenerator<[Input, Outcome]> {
    let done = 0;
    for await (const entry of runPass(inputs, pass, handlers, (notice) =>
      listener.notify([notice]),
    )) {
      if (entry[1].failure) fail(entry[1].failure);
      yield entry;
      listener.progress?.(++done, inputs.length);
    }
  }

  let page: Page | undefined;
  if (settings.sharedGlobals) {
    const planner = new PagePlanner();
    for await (const [, { survey }] of outcomes({ step: "survey", settings })) {
      // The clone lets go of the file's text, of which a parsed name is only a slice.
      if (survey) planner.add(structuredClone(survey));
    }
    // No global can be named while a file is missing from the page.
    if (hasFailed()) return;
    try {
      page = planner.plan(settings.options);
    } catch (error) {
      return fail(failureOf(failureOf("", error).place?.filename ?? inputs[0]!.name, error));
    }
  }

  const looseEnds = new LooseEnds(settings.options.rename);
  for await (const [input, { renamed }] of outcomes({ step: "rename", settings, page })) {
    if (!renamed) continue;
    looseEnds.add(input.name, renamed);
    yield [input, renamed];
  }
  // What a missing file would have matched or declared is not known.
  if (!hasFailed()) listener.notify(looseEnds.notices());
}
