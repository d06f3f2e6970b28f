import { constants } from "node:os";
import type { Transaction } from "../project/write/transaction.js";
import type { Terminal } from "./terminal.js";

/** However the process ends, what the transaction has not committed goes away. */
export function discardOnExit(transaction: Transaction, terminal: Terminal): void {
  process.on("exit", () => transaction.discard());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      terminal.say(
        `Interrupted. ${transaction.isCommitted ? "All files were written." : "No file was changed."}`,
      );
      process.exit(128 + constants.signals[signal]);
    });
  }
}
