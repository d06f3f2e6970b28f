import type { InStep } from "./merged-types.js";
import type { Page } from "./shared-globals.js";

/** The part of a plan that is the same for all files. */
export interface CommonPlan {
  readonly page?: Page | undefined;
  readonly inStep?: InStep | undefined;
}
