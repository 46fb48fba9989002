// The structures of Linux's interface whose layout depends on the architecture.
import type { BigIntStatsFs } from "node:fs";
import { packInts, packLongs } from "../bytes.js";
import { SECOND } from "../clock.js";
import { fail } from "../errno.js";
import type { FileStatus } from "../files/open-file.js";
import type { Process } from "../process.js";
import type { StackDescription } from "../signal-stack.js";
import type { SignalAction, SignalInfo } from "../signals.js";

export const TIME_SIZE = 16;
export const STACK_SIZE = 24;
export const ACTION_SIZE = 32;
export const SIGNAL_INFO_SIZE = 128;
export const VECTOR_SIZE = 16;

/** The unit of a time's second field: a timespec has nanoseconds, and a timeval microseconds. */
export const TIMESPEC = 1n;
export const TIMEVAL = 1000n;

export function splitTime(time: bigint, unit = TIMESPEC): [seconds: bigint, fraction: bigint] {
  const fraction = ((time % SECOND) + SECOND) % SECOND;
  return [(time - fraction) / SECOND, fraction / unit];
}

export function packTime(time: bigint, unit = TIMESPEC): Buffer {
  return packLongs(splitTime(time, unit));
}

export function unpackTimeFields(bytes: Buffer): [seconds: bigint, fraction: bigint] {
  return [bytes.readBigInt64LE(0), bytes.readBigInt64LE(8)];
}

/** A length of time, or a clock's reading: never negative. */
export function readTime({ user }: Process, address: bigint, unit = TIMESPEC): bigint {
  const [seconds, fraction] = unpackTimeFields(user.read(address, TIME_SIZE));
  if (seconds < 0n || fraction < 0n || fraction * unit >= SECOND) fail("EINVAL");
  return seconds * SECOND + fraction * unit;
}

export function unpackVector(bytes: Buffer): { address: bigint; length: bigint } {
  return { address: bytes.readBigUInt64LE(0), length: bytes.readBigInt64LE(8) };
}

export function packStatus(status: FileStatus): Buffer {
  const times = [status.atimeNs, status.mtimeNs, status.ctimeNs].flatMap((time) => splitTime(time));
  return Buffer.concat([
    packLongs([status.dev, status.ino]),
    packInts([status.mode, status.nlink, status.uid, status.gid].map(Number)),
    packLongs([status.rdev, 0, status.size, status.blksize, status.blocks, ...times, 0]),
  ]);
}

export function packFileSystemStatus({ type, bsize, blocks, bfree, bavail, files, ffree }: BigIntStatsFs): Buffer {
  const longestName = 255;
  return packLongs([type, bsize, blocks, bfree, bavail, files, ffree, 0, longestName, bsize, 0, 0, 0, 0, 0]);
}

export function packStack({ base, flags, size }: StackDescription): Buffer {
  return packLongs([base, flags >>> 0, size]);
}

export function unpackStack(bytes: Buffer): StackDescription {
  return { base: bytes.readBigUInt64LE(0), flags: bytes.readInt32LE(8), size: bytes.readBigUInt64LE(16) };
}

export function packAction({ handler, flags, restorer, mask }: SignalAction): Buffer {
  return packLongs([handler, flags, restorer, mask]);
}

export function unpackAction(bytes: Buffer): SignalAction {
  const field = (index: number): bigint => bytes.readBigUInt64LE(8 * index);
  return { handler: field(0), flags: field(1), restorer: field(2), mask: field(3) };
}

export function packSignalInfo({ timers }: Process, info: SignalInfo): Buffer {
  const bytes = Buffer.alloc(SIGNAL_INFO_SIZE);
  bytes.set(packInts([info.signal, 0, info.code]));
  if (info.fault) bytes.writeBigUInt64LE(info.fault.address, 16);
  if (info.sender) bytes.set(packInts([info.sender.pid, info.sender.uid]), 16);
  if (info.timer !== undefined) bytes.set(packInts([info.timer, timers.all.get(`${info.timer}`)?.overruns ?? 0]), 16);
  bytes.writeBigUInt64LE(info.value ?? 0n, 24);
  return bytes;
}

export function unpackSignalInfo(signal: number, bytes: Buffer): SignalInfo {
  const sender = { pid: bytes.readInt32LE(16), uid: bytes.readUInt32LE(20) };
  return { signal, code: bytes.readInt32LE(8), sender, value: bytes.readBigUInt64LE(24) };
}
