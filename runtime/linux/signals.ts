// biome-ignore format: a table
const names = [
  "SIGHUP", "SIGINT", "SIGQUIT", "SIGILL", "SIGTRAP", "SIGABRT", "SIGBUS", "SIGFPE", "SIGKILL", "SIGUSR1", "SIGSEGV",
  "SIGUSR2", "SIGPIPE", "SIGALRM", "SIGTERM", "SIGSTKFLT", "SIGCHLD", "SIGCONT", "SIGSTOP", "SIGTSTP", "SIGTTIN",
  "SIGTTOU", "SIGURG", "SIGXCPU", "SIGXFSZ", "SIGVTALRM", "SIGPROF", "SIGWINCH", "SIGIO", "SIGPWR", "SIGSYS",
] as const;

export type SignalName = (typeof names)[number];

export const LAST_SIGNAL = 64;
const FIRST_REAL_TIME_SIGNAL = 32;

export function signalNumber(name: SignalName): number {
  return names.indexOf(name) + 1;
}

/** Real-time signals have no name. */
export function signalName(signal: number): SignalName | undefined {
  return names[signal - 1];
}

export function signalBit(signal: number): bigint {
  return 1n << BigInt(signal - 1);
}

function setOf(...members: SignalName[]): bigint {
  return members.reduce((set, name) => set | signalBit(signalNumber(name)), 0n);
}

export const UNBLOCKABLE = setOf("SIGKILL", "SIGSTOP");
const IGNORED_BY_DEFAULT = setOf("SIGCHLD", "SIGCONT", "SIGURG", "SIGWINCH");
const STOPPING = setOf("SIGSTOP", "SIGTSTP", "SIGTTIN", "SIGTTOU");

export const SI_USER = 0;
export const SI_KERNEL = 0x80;
export const SI_TIMER = -2;
export const SI_TKILL = -6;

export const SA_SIGINFO = 0x4n;
export const SA_RESTORER = 0x04000000n;
export const SA_ONSTACK = 0x08000000n;
export const SA_RESTART = 0x10000000n;
export const SA_NODEFER = 0x40000000n;
export const SA_RESETHAND = 0x80000000n;

export const SIG_IGN = 1n;
const SIG_DFL = 0n;

export interface SignalAction {
  readonly handler: bigint;
  readonly flags: bigint;
  readonly restorer: bigint;
  readonly mask: bigint;
}

export const DEFAULT_ACTION: SignalAction = { handler: SIG_DFL, flags: 0n, restorer: 0n, mask: 0n };

/** The exception behind a signal. */
export interface Fault {
  readonly description: string;
  readonly pc: bigint;
  /** What `si_addr` reports: the data address of an abort, and otherwise the PC. */
  readonly address: bigint;
  readonly syndrome: number | undefined;
}

export interface SignalInfo {
  readonly signal: number;
  readonly code: number;
  readonly sender?: { readonly pid: number; readonly uid: number };
  readonly timer?: number;
  readonly value?: bigint;
  readonly fault?: Fault;
}

export type Disposition = "ignore" | "stop" | "terminate" | "handle";

/** Dispositions, the mask and the pending queue. */
export class Signals {
  private readonly actions = new Map<number, SignalAction>();
  private queue: SignalInfo[] = [];
  private blocked = 0n;
  /** The mask to come back to after a call such as sigsuspend has replaced it. */
  suspendedMask: bigint | undefined;

  get mask(): bigint {
    return this.blocked;
  }

  set mask(mask: bigint) {
    this.blocked = mask & ~UNBLOCKABLE;
  }

  get queueLength(): number {
    return this.queue.length;
  }

  suspendMask(mask: bigint): void {
    this.suspendedMask = this.mask;
    this.mask = mask;
  }

  resumeMask(): void {
    if (this.suspendedMask !== undefined) this.mask = this.suspendedMask;
    this.suspendedMask = undefined;
  }

  action(signal: number): SignalAction {
    return this.actions.get(signal) ?? DEFAULT_ACTION;
  }

  setAction(signal: number, action: SignalAction): void {
    this.actions.set(signal, action);
    if (this.disposition(signal) === "ignore") this.queue = this.queue.filter((info) => info.signal !== signal);
  }

  disposition(signal: number): Disposition {
    const { handler } = this.action(signal);
    if (handler !== SIG_DFL) return handler === SIG_IGN ? "ignore" : "handle";
    if (signalBit(signal) & IGNORED_BY_DEFAULT) return "ignore";
    return signalBit(signal) & STOPPING ? "stop" : "terminate";
  }

  /** A blocked signal is kept even if ignored, since its disposition may change before it is unblocked. */
  wouldDrop(signal: number): boolean {
    return this.disposition(signal) === "ignore" && !(this.mask & signalBit(signal));
  }

  /** Whether sending this would add nothing: only real-time signals from different sends queue up. */
  isQueued(info: SignalInfo): boolean {
    const merges = info.signal < FIRST_REAL_TIME_SIGNAL;
    return this.queue.some((queued) => queued === info || (merges && queued.signal === info.signal));
  }

  send(info: SignalInfo): void {
    if (!this.wouldDrop(info.signal) && !this.isQueued(info)) this.queue.push(info);
  }

  /** Sends the signal of a fault, which kills if it is blocked or ignored. */
  force(info: SignalInfo): void {
    if (this.mask & signalBit(info.signal) || this.disposition(info.signal) === "ignore") {
      this.actions.delete(info.signal);
      this.mask &= ~signalBit(info.signal);
    }
    this.queue.unshift(info);
  }

  pending(): bigint {
    return this.queue.reduce((set, info) => set | signalBit(info.signal), 0n);
  }

  /** The pending member of `set` that comes first: a fault, or else the lowest number. */
  peek(set: bigint): SignalInfo | undefined {
    let first: SignalInfo | undefined;
    for (const info of this.queue) {
      if (!(set & signalBit(info.signal))) continue;
      if (info.fault) return info;
      if (!first || info.signal < first.signal) first = info;
    }
    return first;
  }

  take(set: bigint): SignalInfo | undefined {
    const info = this.peek(set);
    if (info) this.queue.splice(this.queue.indexOf(info), 1);
    return info;
  }
}
