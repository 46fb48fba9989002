import { ModelError } from "./errors.js";

/** The widest number that the runtime builds. Arm's pseudocode stands 2^1000000 in for infinity. */
export const MAX_BITS = 1 << 22;

// Storing a bigint and reading its halves is much faster than Number().
const wide = new BigUint64Array(1);
const halves = new Int32Array(wide.buffer);
const TWO_TO_2048 = 1n << 2048n;

export function tooLarge(what: string, limit: number): never {
  throw new ModelError("range", `${what} would need more than ${limit} bits`, "arithmetic");
}

export function floorDivide(x: bigint, y: bigint): bigint {
  const quotient = x / y;
  return x < 0n !== y < 0n && quotient * y !== x ? quotient - 1n : quotient;
}

export function floorModulo(x: bigint, y: bigint): bigint {
  const remainder = x % y;
  return remainder !== 0n && remainder < 0n !== y < 0n ? remainder + y : remainder;
}

/** Of a non-negative `x`. */
export function bitLength(x: bigint): number {
  let length = 0;
  let rest = x;
  if (rest > 0xffff_ffff_ffff_ffffn) {
    for (let step = rest < TWO_TO_2048 ? 1024 : 1 << 30; step >= 64; step >>= 1) {
      const upper = rest >> BigInt(step);
      if (upper === 0n) continue;
      rest = upper;
      length += step;
    }
  }
  wide[0] = rest;
  const high = halves[1] as number;
  return length + (high !== 0 ? 64 - Math.clz32(high) : 32 - Math.clz32(halves[0] as number));
}

/** Of a non-zero `x`. */
export function trailingZeros(x: bigint): number {
  wide[0] = x;
  const low = halves[0] as number;
  if (low !== 0) return 31 - Math.clz32(low & -low);
  const high = halves[1] as number;
  return high !== 0 ? 63 - Math.clz32(high & -high) : bitLength(x & -x) - 1;
}

export function replicate(x: bigint, width: number, count: number): bigint {
  if (x === 0n || count <= 0) return 0n;
  if (width * count > MAX_BITS) tooLarge("a bit vector", MAX_BITS);
  if (width === 1) return BigInt.asUintN(count, -1n);
  let result = x;
  for (let copies = 1; copies < count; copies *= 2) result |= result << BigInt(copies * width);
  return BigInt.asUintN(width * count, result);
}

/** Of non-negative numbers. */
export function greatestCommonDivisor(x: bigint, y: bigint): bigint {
  let larger = x;
  let smaller = y;
  while (smaller !== 0n) {
    const remainder = larger % smaller;
    larger = smaller;
    smaller = remainder;
  }
  return larger;
}

/** The floor of the square root of a non-negative `x`. */
export function squareRoot(x: bigint): bigint {
  const length = bitLength(x);
  if (length <= 48) return BigInt(Math.floor(Math.sqrt(Number(x))));
  // The root of the upper half has half the bits right; Newton's method descends from just above it.
  const shift = BigInt(length >> 2);
  let root = (squareRoot(x >> (2n * shift)) + 1n) << shift;
  for (;;) {
    const next = (root + x / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
