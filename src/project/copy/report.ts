/** What a copy tells its caller. These types are public, and so must not need those of Node. */
import type { Place } from "../../engine/errors.js";

/** A declaration that was copied. */
export interface Copied {
  readonly name: string;
  /** Its name in the destination. */
  readonly newName: string;
  readonly place: Place;
}

/** A variable that the destination now imports. */
export interface NewImport {
  readonly name: string;
  readonly from: string;
}
