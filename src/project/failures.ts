import { AlphacopyError, messageOf, type Place } from "../engine/errors.js";

/** The command was called wrongly. Exit status 2. */
export class UsageError extends Error {}

/** A fault of a file, where the library has no code for it. */
export class FileError extends Error {
  constructor(
    readonly code:
      | "changed"
      | "encoding"
      | "no-match"
      | "too-large"
      | "unreadable"
      | "unsupported"
      | "unwritable",
    message: string,
  ) {
    super(message);
  }
}

/** Why one input could not be handled. Plain data, as it may come from a worker. */
export interface Failure {
  readonly file: string;
  readonly code: string;
  /** It starts with the file's name. */
  readonly message: string;
  readonly place?: Place | undefined;
  /** The lines around the place. */
  readonly frame?: string | undefined;
}

export function failureOf(file: string, error: unknown, otherwise = "internal"): Failure {
  const isOurs = error instanceof AlphacopyError || error instanceof FileError;
  const text = describeError(error).replace(/set onConflict to "(\w+)"/, "pass --on-conflict $1");
  return {
    file,
    code: isOurs ? error.code : otherwise,
    message: text.startsWith(`${file}:`) ? text : `${file}: ${text}`,
    place: error instanceof AlphacopyError ? error.place : undefined,
  };
}

/** Of "ENOSPC: no space left on device, write", the middle and the code. */
export function describeError(error: unknown): string {
  return messageOf(error).replace(/^(E[A-Z]+): ([^,]+),[^]*/, "$2 ($1)");
}
