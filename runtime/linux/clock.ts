export const SECOND = 1_000_000_000n;
/** The system counter ticks once an instruction, at 62.5 MHz in the shipped profiles; this agrees with it. */
export const NANOSECONDS_PER_INSTRUCTION = 16n;

/** Guest time in nanoseconds. Only instructions and waits move it, so runs repeat. */
export class Clock {
  private waited = 0n;

  constructor(
    private readonly instructions: () => number,
    /** The wall clock's reading when the guest starts. */
    readonly epoch: bigint,
  ) {}

  processorTime(): bigint {
    return BigInt(this.instructions()) * NANOSECONDS_PER_INSTRUCTION;
  }

  /** Since the guest started. */
  now(): bigint {
    return this.processorTime() + this.waited;
  }

  wallTime(): bigint {
    return this.epoch + this.now();
  }

  skipTo(time: bigint): void {
    const now = this.now();
    if (time > now) this.waited += time - now;
  }
}
