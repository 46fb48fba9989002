// node:fs has no lseek, poll or fcntl, and its WASI layer has all three. Seeking the real descriptor keeps the offset
// that it shares with the shell right, and polling it takes no input away from the next reader.
import { createRequire } from "node:module";
import type { WASI } from "node:wasi";
import { fail } from "../errno.js";

type WasiCall = "fd_seek" | "fd_fdstat_set_flags" | "poll_oneoff";

const WASI_EINVAL = 28;
const WASI_APPEND = 1;
const WASI_NONBLOCK = 4;
const subscription = { size: 48, tag: 8, timeout: 24 };
const tags = { clock: 0, read: 1, write: 2 };
const event = { size: 32, tag: 10 };
const EVENTS = 128;
const RESULT = 256;
/** Timers count whole milliseconds, so a shorter one may be due as soon as it is set. */
const SHORTEST_WAIT_MS = 2;

let shared: { Wasi: typeof WASI; memory: WebAssembly.Memory; view: DataView } | undefined;

function loadWasi(): NonNullable<typeof shared> {
  // Loading it prints a warning, and standard error belongs to the guest.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    const { WASI: Wasi } = createRequire(import.meta.url)("node:wasi") as { WASI: typeof WASI };
    const memory = new WebAssembly.Memory({ initial: 1 });
    return { Wasi, memory, view: new DataView(memory.buffer) };
  } finally {
    process.emitWarning = emitWarning;
  }
}

export class DescriptorControl {
  private readonly wasi: WASI;
  private readonly view: DataView;

  constructor(descriptor: number) {
    shared ??= loadWasi();
    this.view = shared.view;
    this.wasi = new shared.Wasi({ version: "preview1", stdin: descriptor, stdout: descriptor, stderr: descriptor });
    this.wasi.initialize({ exports: { memory: shared.memory } });
  }

  seek(offset: bigint, whence: number): bigint {
    const error = this.call("fd_seek", 0, offset, whence, RESULT);
    if (error !== 0) fail(error === WASI_EINVAL ? "EINVAL" : "ESPIPE");
    return this.view.getBigUint64(RESULT, true);
  }

  setFlags(append: boolean, nonBlocking: boolean): void {
    this.call("fd_fdstat_set_flags", 0, (append ? WASI_APPEND : 0) | (nonBlocking ? WASI_NONBLOCK : 0));
  }

  /** Whether a read or write would go through or fail, rather than block. It leaves the descriptor non-blocking. */
  becomesReady(direction: "read" | "write", milliseconds: number): boolean {
    // On a busy host any timeout can expire before the descriptor has been looked at, so a no is confirmed.
    return this.pollOnce(direction, milliseconds) || this.pollOnce(direction, 0);
  }

  private pollOnce(direction: "read" | "write", milliseconds: number): boolean {
    const { view } = this;
    new Uint8Array(view.buffer).fill(0, 0, RESULT);
    view.setUint8(subscription.tag, tags[direction]);
    const timeout = BigInt(Math.ceil(Math.max(milliseconds, SHORTEST_WAIT_MS))) * 1_000_000n;
    view.setBigUint64(subscription.size + subscription.timeout, timeout, true);
    // What cannot be polled, such as /dev/null, never blocks.
    if (this.call("poll_oneoff", 0, EVENTS, 2, RESULT) !== 0) return true;
    const count = view.getUint32(RESULT, true);
    return count > 1 || (count === 1 && view.getUint8(EVENTS + event.tag) !== tags.clock);
  }

  private call(name: WasiCall, ...args: (number | bigint)[]): number {
    return this.wasi.wasiImport[name](...args);
  }
}
