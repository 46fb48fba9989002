import { writeSync } from "node:fs";
import { CommanderError } from "commander";
import { LoadError } from "../../parser/text.js";
import { InputError, ModelError } from "../../runtime/errors.js";
import { isSignal } from "../../runtime/signals.js";
import { isSystemError } from "./files.js";

/** The message for anything thrown, with the exit status: 2 for bad input, 1 for a failure. */
export function describeFailure(thrown: unknown): { message: string; status: 1 | 2 } {
  if (thrown instanceof InputError || thrown instanceof LoadError || isSystemError(thrown)) {
    return { message: thrown.message, status: 2 };
  }
  if (thrown instanceof ModelError) return { message: thrown.message, status: 1 };
  if (isSignal(thrown)) return { message: `${thrown.signal.toUpperCase()} outside an instruction`, status: 1 };
  if (!(thrown instanceof Error)) return { message: `internal error: ${String(thrown)}`, status: 1 };
  if (process.env.ARMATURE_DEBUG) return { message: thrown.stack ?? thrown.message, status: 1 };
  // The engine's own limits: the size of an integer, the depth of calls.
  if (thrown instanceof RangeError) return { message: `limit reached: ${thrown.message}`, status: 1 };
  return { message: `internal error: ${thrown.message} (set ARMATURE_DEBUG=1 for details)`, status: 1 };
}

/** Tells the user what ended the command, and returns its exit status. */
export function reportFailure(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
  if (isSystemError(thrown) && thrown.code === "EPIPE") return Number(process.exitCode ?? 0);
  const { message, status } = describeFailure(thrown);
  if (!isSystemError(thrown)) console.error("%s", message);
  else writeLastWords(message);
  return status;
}

/** The streams themselves may be what failed. */
function writeLastWords(message: string): void {
  try {
    writeSync(2, `${message}\n`);
  } catch {
    // There is nowhere left to say it; the status still tells.
  }
}
