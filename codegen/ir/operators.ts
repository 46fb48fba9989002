import type { Comparison, IntegerOperator, Operator } from "./nodes.js";
import { bitLength, ones } from "./range.js";

const INTEGER_OPERATORS: Readonly<Record<IntegerOperator, (x: bigint, y: bigint) => bigint>> = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: floorDivide,
  mod: (x, y) => x - y * floorDivide(x, y),
  quot: (x, y) => x / y,
  rem: (x, y) => x % y,
  pow: (x, y) => x ** y,
  shl: (x, y) => x << y,
  shr: (x, y) => x >> y,
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  xor: (x, y) => x ^ y,
  trunc: (x, width) => BigInt.asUintN(Number(width), x),
  sext: (x, width) => BigInt.asIntN(Number(width), x),
  ones: (width) => ones(width),
  comb: (width, count) => (width === 0n ? 0n : ones(width * count) / ones(width)),
  bitLength: (x) => BigInt(bitLength(x)),
};

const COMPARISONS: Readonly<Record<Comparison, (x: bigint, y: bigint) => boolean>> = {
  eq: (x, y) => x === y,
  ne: (x, y) => x !== y,
  lt: (x, y) => x < y,
  le: (x, y) => x <= y,
  gt: (x, y) => x > y,
  ge: (x, y) => x >= y,
};

export const NEGATED: Readonly<Record<Comparison, Comparison>> = {
  eq: "ne",
  ne: "eq",
  lt: "ge",
  le: "gt",
  gt: "le",
  ge: "lt",
};

function floorDivide(x: bigint, y: bigint): bigint {
  const quotient = x / y;
  return x % y !== 0n && x < 0n !== y < 0n ? quotient - 1n : quotient;
}

export function isIntegerOperator(operator: Operator): operator is IntegerOperator {
  return operator in INTEGER_OPERATORS;
}

export function isComparison(operator: Operator): operator is Comparison {
  return operator in COMPARISONS;
}

export function calculate(operator: IntegerOperator, x: bigint, y: bigint = 0n): bigint {
  return INTEGER_OPERATORS[operator](x, y);
}

export function compare(operator: Comparison, x: bigint, y: bigint): boolean {
  return COMPARISONS[operator](x, y);
}

export function hexText(x: bigint): string {
  return x < 0n ? `-0x${(-x).toString(16)}` : `0x${x.toString(16)}`;
}

const FOLDED_BITS = 1n << 17n;

/** Whether the result is defined, and small enough to work out while compiling. */
export function canCalculate(operator: IntegerOperator, x: bigint, y: bigint = 0n): boolean {
  switch (operator) {
    case "div":
    case "mod":
    case "quot":
    case "rem":
      return y !== 0n;
    case "mul":
      return bitLength(x) + bitLength(y) <= FOLDED_BITS;
    case "pow":
      return y >= 0n && BigInt(bitLength(x) + 1) * y <= FOLDED_BITS;
    case "shl":
      return y <= FOLDED_BITS;
    case "shr":
      return y >= -FOLDED_BITS;
    case "trunc":
    case "sext":
      return y >= 0n && y <= FOLDED_BITS;
    case "ones":
      return x >= 0n && x <= FOLDED_BITS;
    case "comb":
      return x >= 0n && y >= 0n && x <= FOLDED_BITS && x * y <= FOLDED_BITS;
    default:
      return true;
  }
}
