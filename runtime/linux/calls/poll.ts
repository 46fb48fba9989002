import { packTime, readTime } from "../aarch64/structures.js";
import { larger } from "../bytes.js";
import { fail } from "../errno.js";
import { POLLERR, POLLHUP, POLLIN, POLLOUT } from "../files/open-file.js";
import type { Process } from "../process.js";
import type { Wait, Watch } from "../wait.js";
import { type Call, type Calls, int } from "./call.js";
import { readSignalSet } from "./signals.js";

const POLLNVAL = 0x20;
const POLLRDNORM = 0x40;
const POLLWRNORM = 0x100;
const POLLFD_SIZE = 8;
/** For select's sets of readable, writable and exceptional descriptors: what to ask, and what counts. */
const selectEvents = [
  { asked: POLLIN, counted: POLLIN | POLLHUP | POLLERR },
  { asked: POLLOUT, counted: POLLOUT | POLLERR },
  { asked: 0, counted: 0 },
];

/** `survey` counts the ready descriptors and `report` tells the guest which. Linux also writes back the time left. */
function waitForAny(
  process: Process,
  watches: readonly Watch[],
  timeout: bigint,
  mask: bigint | undefined,
  { survey, report }: { survey: () => number; report: () => void },
): Wait {
  const { clock, user } = process;
  const length = timeout === 0n ? undefined : readTime(process, timeout);
  const deadline = length === undefined ? undefined : clock.now() + length;
  if (mask !== undefined) process.signals.suspendMask(mask);
  const noteTimeLeft = (): undefined => {
    const left = deadline === undefined ? undefined : packTime(larger(deadline - clock.now(), 0n));
    if (left && user.accessible(timeout, left.length, "write") === left.length) user.write(timeout, left);
  };
  const finish = (count: number): number => {
    report();
    noteTimeLeft();
    return count;
  };
  const attempt = (): number | undefined => {
    const count = survey();
    return count > 0 ? finish(count) : undefined;
  };
  return { attempt, watches, deadline, timedOut: () => finish(0), interrupted: noteTimeLeft };
}

const ppoll: Call = (process, address, count, timeout, maskAddress, maskSize) => {
  if (count > process.descriptors.limit()) fail("EINVAL");
  const table = process.user.read(address, Number(count) * POLLFD_SIZE);
  const requests = Array.from({ length: Number(count) }, (_, index) => {
    const entry = table.subarray(index * POLLFD_SIZE);
    const wanted = entry.readUInt16LE(4);
    const events = (wanted & (POLLIN | POLLRDNORM) ? POLLIN : 0) | (wanted & (POLLOUT | POLLWRNORM) ? POLLOUT : 0);
    return { entry, wanted, events, file: process.descriptors.find(entry.readInt32LE(0)) };
  });
  const survey = (): number =>
    requests.filter(({ entry, wanted, events, file }) => {
      const ready = file?.poll(events) ?? (entry.readInt32LE(0) < 0 ? 0 : POLLNVAL);
      const synonyms = (ready & POLLIN ? POLLRDNORM : 0) | (ready & POLLOUT ? POLLWRNORM : 0);
      entry.writeUInt16LE((ready | synonyms) & (wanted | POLLERR | POLLHUP | POLLNVAL), 6);
      return ready !== 0;
    }).length;
  const usable = requests.flatMap(({ file, events }) => (file ? [{ file, events }] : []));
  const mask = maskAddress === 0n ? undefined : readSignalSet(process, maskAddress, maskSize);
  return waitForAny(process, usable, timeout, mask, { survey, report: () => process.user.write(address, table) });
};

const pselect6: Call = (process, countArgument, reading, writing, exceptional, timeout, maskReference) => {
  const { descriptors, user } = process;
  if (int(countArgument) < 0) fail("EINVAL");
  const count = Math.min(int(countArgument), descriptors.limit());
  const sets = selectEvents.flatMap(({ asked, counted }, index) => {
    const address = [reading, writing, exceptional][index] as bigint;
    if (address === 0n) return [];
    const bits = user.read(address, 8 * Math.ceil(count / 64));
    const numbers = Array.from({ length: count }, (_, fd) => fd).filter(
      (fd) => (bits.readUInt8(fd >> 3) >> (fd & 7)) & 1,
    );
    return [
      { address, bits, counted, members: numbers.map((fd) => ({ fd, file: descriptors.get(fd), events: asked })) },
    ];
  });
  const survey = (): number =>
    sets.flatMap(({ bits, counted, members }) => {
      const ready = members.filter(({ file, events }) => file.poll(events) & counted);
      bits.fill(0);
      for (const { fd } of ready) bits.writeUInt8(bits.readUInt8(fd >> 3) | (1 << (fd & 7)), fd >> 3);
      return ready;
    }).length;
  const report = (): void => {
    for (const { address, bits } of sets) user.write(address, bits);
  };
  const maskAddress = maskReference === 0n ? 0n : user.readLong(maskReference);
  const mask = maskAddress === 0n ? undefined : readSignalSet(process, maskAddress, user.readLong(maskReference + 8n));
  const watches = sets.flatMap(({ members }) => members);
  return waitForAny(process, watches, timeout, mask, { survey, report });
};

export const pollCalls: Calls = { ppoll, pselect6 };
