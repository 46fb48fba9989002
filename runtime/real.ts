// Exact rationals. Each has one form: zero is 0/1 * 2^0, and otherwise the numerator and the positive
// denominator are odd and coprime. Floating-point values thus have denominator 1 and need no gcd.
import type { Real } from "./contract.js";
import { ModelError } from "./errors.js";
import {
  bitLength,
  floorDivide,
  greatestCommonDivisor,
  MAX_BITS,
  squareRoot,
  tooLarge,
  trailingZeros,
} from "./integer.js";

/** Lower than MAX_BITS because Euclid's algorithm is quadratic. */
export const MAX_DENOMINATOR_BITS = 1 << 16;
const EXPONENT_BITS = 48;
const MAX_EXPONENT = 2 ** EXPONENT_BITS;
const ROOT_BITS = 136;

const ZERO: Real = { numerator: 0n, denominator: 1n, exponent: 0 };

function magnitudeBits(x: bigint): number {
  return bitLength(x < 0n ? -x : x);
}

function shiftLeft(x: bigint, distance: number): bigint {
  if (distance === 0) return x;
  if (distance > MAX_BITS) tooLarge("a real number", MAX_BITS);
  return x << BigInt(distance);
}

/** From parts that are already odd and coprime. */
function checked(numerator: bigint, denominator: bigint, exponent: number): Real {
  if (Math.abs(exponent) > MAX_EXPONENT) tooLarge("the exponent of a real number", EXPONENT_BITS);
  if (magnitudeBits(numerator) > MAX_BITS) tooLarge("a real number", MAX_BITS);
  return { numerator, denominator, exponent };
}

/** From any numerator and an odd, positive denominator. */
function reduced(numerator: bigint, denominator: bigint, exponent: number): Real {
  if (numerator === 0n) return ZERO;
  const zeros = trailingZeros(numerator);
  const odd = zeros === 0 ? numerator : numerator >> BigInt(zeros);
  if (denominator === 1n) return checked(odd, 1n, exponent + zeros);
  if (bitLength(denominator) > MAX_DENOMINATOR_BITS) tooLarge("a denominator", MAX_DENOMINATOR_BITS);
  const common = greatestCommonDivisor(odd < 0n ? -odd : odd, denominator);
  return checked(odd / common, denominator / common, exponent + zeros);
}

export function real(x: bigint): Real {
  return reduced(x, 1n, 0);
}

export function realNegate(x: Real): Real {
  return { numerator: -x.numerator, denominator: x.denominator, exponent: x.exponent };
}

export function realAdd(x: Real, y: Real): Real {
  if (x.numerator === 0n) return y;
  if (y.numerator === 0n) return x;
  const exponent = Math.min(x.exponent, y.exponent);
  const left = shiftLeft(x.numerator, x.exponent - exponent);
  const right = shiftLeft(y.numerator, y.exponent - exponent);
  if (x.denominator === y.denominator) return reduced(left + right, x.denominator, exponent);
  return reduced(left * y.denominator + right * x.denominator, x.denominator * y.denominator, exponent);
}

export function realSubtract(x: Real, y: Real): Real {
  return realAdd(x, realNegate(y));
}

function scaled(x: Real, twos: number): Real {
  return x.numerator === 0n ? ZERO : checked(x.numerator, x.denominator, x.exponent + twos);
}

function isPowerOfTwo(x: Real): boolean {
  return x.numerator === 1n && x.denominator === 1n;
}

export function realMultiply(x: Real, y: Real): Real {
  if (isPowerOfTwo(y)) return scaled(x, y.exponent);
  if (isPowerOfTwo(x)) return scaled(y, x.exponent);
  return reduced(x.numerator * y.numerator, x.denominator * y.denominator, x.exponent + y.exponent);
}

function reciprocal({ numerator, denominator, exponent }: Real): Real {
  if (numerator === 0n) throw new ModelError("arithmetic", "division by zero", "arithmetic");
  if (numerator < 0n) return { numerator: -denominator, denominator: -numerator, exponent: 0 - exponent };
  return { numerator: denominator, denominator: numerator, exponent: 0 - exponent };
}

export function realDivide(x: Real, y: Real): Real {
  return realMultiply(x, reciprocal(y));
}

function oddPower(base: bigint, power: bigint, limit: number): bigint {
  if (base === 1n) return 1n;
  if (base === -1n) return power & 1n ? -1n : 1n;
  if ((magnitudeBits(base) - 1) * Number(power) > limit) tooLarge("a power", limit);
  return base ** power;
}

export function realPower(x: Real, power: bigint): Real {
  if (power === 0n) return { numerator: 1n, denominator: 1n, exponent: 0 };
  if (power < 0n) return realPower(reciprocal(x), -power);
  if (x.numerator === 0n) return ZERO;
  return checked(
    oddPower(x.numerator, power, MAX_BITS),
    oddPower(x.denominator, power, MAX_DENOMINATOR_BITS),
    x.exponent === 0 ? 0 : x.exponent * Number(power),
  );
}

function compare(x: bigint, y: bigint): number {
  return x < y ? -1 : x > y ? 1 : 0;
}

/** A non-zero |x| lies strictly between 2^(order - 1) and 2^(order + 1). */
function order(x: Real): number {
  return magnitudeBits(x.numerator) - bitLength(x.denominator) + x.exponent;
}

export function realCompare(x: Real, y: Real): number {
  const sign = compare(x.numerator, 0n);
  const otherSign = compare(y.numerator, 0n);
  if (sign !== otherSign) return sign < otherSign ? -1 : 1;
  if (sign === 0) return 0;
  const gap = order(x) - order(y);
  if (Math.abs(gap) >= 2) return gap > 0 ? sign : -sign;
  const left = y.denominator === 1n ? x.numerator : x.numerator * y.denominator;
  const right = x.denominator === 1n ? y.numerator : y.numerator * x.denominator;
  const distance = x.exponent - y.exponent;
  return distance >= 0 ? compare(left << BigInt(distance), right) : compare(left, right << BigInt(-distance));
}

export function realFloor({ numerator, denominator, exponent }: Real): bigint {
  const whole = exponent >= 0 ? shiftLeft(numerator, exponent) : numerator >> BigInt(-exponent);
  return denominator === 1n ? whole : floorDivide(whole, denominator);
}

export function realLog2(x: Real): bigint {
  if (x.numerator <= 0n) throw new ModelError("arithmetic", "the logarithm of a number below or at zero", "arithmetic");
  const estimate = order(x);
  if (x.denominator === 1n) return BigInt(estimate);
  return BigInt(realCompare(x, { numerator: 1n, denominator: 1n, exponent: estimate }) < 0 ? estimate - 1 : estimate);
}

export function realSquareRoot(x: Real): Real {
  if (x.numerator < 0n) throw new ModelError("arithmetic", "the square root of a negative number", "arithmetic");
  if (x.numerator === 0n) return ZERO;
  const half = Math.floor(x.exponent / 2);
  const numerator = x.exponent === 2 * half ? x.numerator : x.numerator << 1n;
  const top = squareRoot(numerator);
  if (top * top === numerator) {
    const bottom = squareRoot(x.denominator);
    if (bottom * bottom === x.denominator) return checked(top, bottom, half);
  }
  // The root is irrational, so a set bit below the truncated digits makes every later rounding go the right way.
  const extra = Math.max(0, ROOT_BITS - ((bitLength(numerator) - bitLength(x.denominator)) >> 1));
  const truncated = squareRoot((numerator << BigInt(2 * extra)) / x.denominator);
  return checked(2n * truncated + 1n, 1n, half - extra - 1);
}

export function realText({ numerator, denominator, exponent }: Real): string {
  const top = shiftLeft(numerator, Math.max(exponent, 0));
  const bottom = shiftLeft(denominator, Math.max(-exponent, 0));
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}
