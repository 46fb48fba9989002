import { smaller } from "./bytes.js";
import type { OpenFile } from "./files/open-file.js";
import { HostFile } from "./host/file.js";
import type { Process } from "./process.js";

export type Value = number | bigint;

export interface Watch {
  readonly file: OpenFile;
  readonly events: number;
}

/** What a call that may block returns. Calls never wait themselves, so that one place decides what runs meanwhile. */
export interface Wait {
  /** The call's result, or undefined if it must go on waiting. */
  attempt?(): Value | undefined;
  readonly watches?: readonly Watch[];
  /** On the guest's monotonic clock. */
  readonly deadline?: bigint | undefined;
  /** The result once the deadline has passed; 0 if absent. */
  timedOut?(): Value;
  /** Called when a signal ends the wait. It may give a result in place of EINTR. */
  interrupted?(): Value | undefined;
  /** Whether SA_RESTART repeats the call. */
  readonly restartable?: boolean;
}

const SLICE_MS = 10;
const LONGEST_SLICE_MS = 60_000;

/** Waits in real time until one of the host's streams is ready, which makes it true, or until the time is up. */
function awaitHost(streams: readonly { file: HostFile; events: number }[], nanoseconds: bigint | undefined): boolean {
  const end = nanoseconds === undefined ? Number.POSITIVE_INFINITY : performance.now() + Number(nanoseconds) / 1e6;
  do {
    const slice = Math.min(end - performance.now(), streams.length > 1 ? SLICE_MS : LONGEST_SLICE_MS);
    if (streams.some(({ file, events }) => file.waitFor(events, slice) !== 0)) return true;
  } while (performance.now() < end);
  return false;
}

function isInterrupted({ signals }: Process): boolean {
  for (let info = signals.peek(~signals.mask); info; info = signals.peek(~signals.mask)) {
    if (signals.disposition(info.signal) !== "ignore") return true;
    signals.take(~signals.mask);
  }
  return false;
}

/** Sees a wait through. Unless the host could end it early, guest time jumps ahead and no real time passes. */
export function finishWait(process: Process, wait: Wait): Value | "interrupted" | "deadlock" {
  const { clock, timers } = process;
  for (;;) {
    const result = wait.attempt?.();
    if (result !== undefined) return result;
    if (wait.deadline !== undefined && wait.deadline <= clock.now()) return wait.timedOut?.() ?? 0;
    if (isInterrupted(process)) return wait.interrupted?.() ?? "interrupted";

    const timer = timers.nextWakeUp();
    const wakeUp = timer === undefined ? wait.deadline : smaller(timer, wait.deadline ?? timer);
    const streams = (wait.watches ?? []).flatMap(({ file, events }) =>
      file instanceof HostFile && file.isStream && events !== 0 ? [{ file, events }] : [],
    );
    if (streams.length > 0 && awaitHost(streams, wakeUp === undefined ? undefined : wakeUp - clock.now())) continue;
    if (wakeUp === undefined) return "deadlock";
    clock.skipTo(wakeUp);
    timers.fireDue();
  }
}
