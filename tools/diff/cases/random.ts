function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}

/** A small chaotic generator with a counter. It is cheap to seed, as every case has a stream of its own. */
export class Random {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private c = 0x299f31d0;
  private counter = 1;

  /** The stream depends on these non-negative safe integers alone. */
  constructor(...keys: number[]) {
    for (const key of keys) {
      this.a = mix(this.a ^ key) ^ this.c;
      this.b = mix(this.b + Math.floor(key / 2 ** 32)) ^ this.a;
      this.c = mix(this.c + this.b);
    }
    for (let round = 0; round < 8; round++) this.word();
  }

  /** 32 bits, unsigned. */
  word(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  below(limit: number): number {
    return Math.floor((this.word() / 2 ** 32) * limit);
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  bits(width: number): bigint {
    let value = BigInt(this.word());
    for (let filled = 32; filled < width; filled += 32) value = (value << 32n) | BigInt(this.word());
    return BigInt.asUintN(width, value);
  }
}
