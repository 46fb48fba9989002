// What the guest learns of this process and machine, and how it ends or stops this process.
import { readFileSync, writeFileSync } from "node:fs";
import { constants, hostname } from "node:os";
import { type ByteString, encodeText } from "../bytes.js";
import { unless } from "../errno.js";
import { signalName } from "../signals.js";
import { onHost } from "./errors.js";

export interface Identity {
  readonly uid: number;
  readonly gid: number;
  readonly effectiveUid: number;
  readonly effectiveGid: number;
  readonly groups: readonly number[];
}

/** A file of this process's folder in /proc; undefined on a host without one. */
export function readProcessFile(name: string): ByteString | undefined {
  return unless([], () => onHost(() => readFileSync(`/proc/self/${name}`, "latin1")));
}

export function hostIdentity(): Identity {
  // Node's own list always includes the effective group.
  const listed = readProcessFile("status")?.match(/^Groups:(.*)$/m)?.[1];
  return {
    uid: process.getuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
    effectiveUid: process.geteuid?.() ?? 0,
    effectiveGid: process.getegid?.() ?? 0,
    groups: listed === undefined ? (process.getgroups?.() ?? []) : (listed.match(/\d+/g) ?? []).map(Number),
  };
}

export function hostName(): ByteString {
  return encodeText(hostname());
}

/** In nanoseconds: the clock that stamps files. */
export function hostTime(): bigint {
  return BigInt(Date.now()) * 1_000_000n;
}

function stringsOf(name: string): ByteString[] | undefined {
  return readProcessFile(name)?.split("\0").slice(0, -1);
}

/** The bytes behind `words`, the last words of this process's command line, which Node has decoded as UTF-8. */
export function commandLineBytes(words: readonly string[]): ByteString[] {
  const raw = stringsOf("cmdline")?.slice(-words.length);
  return words.map((word, index) => (word.includes("\ufffd") ? raw?.[index] : undefined) ?? encodeText(word));
}

export function hostEnvironment(): ByteString[] {
  return stringsOf("environ") ?? Object.entries(process.env).map(([name, value]) => encodeText(`${name}=${value}`));
}

export function stopHostProcess(): void {
  process.kill(process.pid, "SIGSTOP");
}

/** Dies of the guest's signal, so that the parent sees what it would see of the guest. Returns if the host cannot. */
export function dieOfSignal(signal: number): void {
  const name = signalName(signal);
  if (name === undefined ? process.platform !== "linux" : !(name in constants.signals)) return;
  // A core file would hold Node's memory, not the guest's.
  unless([], () => onHost(() => writeFileSync("/proc/self/coredump_filter", "0")));
  if (name !== undefined && name !== "SIGKILL") {
    // Node ignores or catches several signals. Removing the last listener restores the default action.
    process.on(name, () => {});
    process.removeAllListeners(name);
  }
  process.kill(process.pid, name ?? signal);
}
