import type { Comparison, IntegerOperator } from "./nodes.js";
import { calculate, canCalculate, NEGATED } from "./operators.js";
import {
  ANY,
  between,
  bitLength,
  contains,
  exactly,
  isEmpty,
  isNatural,
  join,
  meet,
  NATURAL,
  ones,
  onlyValue,
  type Range,
  signed,
  TRACKED_BITS,
  unsigned,
} from "./range.js";

/** A range that holds every result of `operator` on operands in `x` and `y`. */
export function resultRange(operator: IntegerOperator, x: Range, y: Range = ANY): Range {
  switch (operator) {
    case "add":
      return between(sum(x.low, y.low), sum(x.high, y.high));
    case "sub":
      return resultRange("add", x, negate(y));
    case "mul":
      return corners("mul", x, y) ?? (isNatural(x) && isNatural(y) ? NATURAL : ANY);
    case "div":
    case "quot":
      return quotientRange(operator, x, y);
    case "mod":
      return isNatural(y) ? between(0n, sum(y.high, -1n)) : symmetric(y);
    case "rem":
      return isNatural(x) ? between(0n, x.high) : symmetric(x);
    case "pow":
      return isPositive(x) ? (corners("pow", x, y) ?? NATURAL) : ANY;
    case "shl":
      return shiftRange(x, y);
    case "shr":
      return shiftRange(x, negate(y));
    case "and":
      return andRange(x, y);
    case "or":
    case "xor":
      return bitwiseRange(x, y);
    case "trunc":
      return isNatural(x) ? meet(unsigned(y.high), between(0n, x.high)) : unsigned(y.high);
    case "sext":
      return signed(y.high);
    case "ones":
      return unsigned(x.high);
    case "comb":
      return x.high === undefined || y.high === undefined ? NATURAL : unsigned(x.high * (y.high - 1n) + 1n);
    case "bitLength":
      // JavaScript's integers end at 2^30 bits.
      return between(0n, isNatural(x) && x.high !== undefined ? BigInt(bitLength(x.high)) : 1n << 30n);
  }
}

/** The comparison's outcome, where the ranges settle it. */
export function settle(operator: Comparison, x: Range, y: Range): boolean | undefined {
  if (isEmpty(assuming(operator, x, y))) return false;
  if (isEmpty(assuming(NEGATED[operator], x, y))) return true;
  return undefined;
}

/** What is left of `x` once `x operator y` is known to hold. */
export function assuming(operator: Comparison, x: Range, y: Range): Range {
  switch (operator) {
    case "eq":
      return meet(x, y);
    case "ne": {
      const excluded = onlyValue(y);
      if (excluded === undefined) return x;
      return { low: x.low === excluded ? excluded + 1n : x.low, high: x.high === excluded ? excluded - 1n : x.high };
    }
    case "lt":
      return meet(x, { high: sum(y.high, -1n) });
    case "le":
      return meet(x, { high: y.high });
    case "gt":
      return meet(x, { low: sum(y.low, 1n) });
    case "ge":
      return meet(x, { low: y.low });
  }
}

function sum(a: bigint | undefined, b: bigint | undefined): bigint | undefined {
  return a === undefined || b === undefined ? undefined : a + b;
}

function negate({ low, high }: Range): Range {
  return { low: high === undefined ? undefined : -high, high: low === undefined ? undefined : -low };
}

function symmetric(x: Range): Range {
  return join(x, negate(x));
}

function isPositive({ low }: Range): boolean {
  return low !== undefined && low > 0n;
}

/** For an operator that is monotonic in each operand. */
function corners(operator: IntegerOperator, x: Range, y: Range): Range | undefined {
  let result: Range | undefined;
  for (const a of [x.low, x.high]) {
    for (const b of [y.low, y.high]) {
      if (a === undefined || b === undefined || !canCalculate(operator, a, b)) return undefined;
      const corner = exactly(calculate(operator, a, b));
      result = result ? join(result, corner) : corner;
    }
  }
  return result && between(result.low, result.high);
}

function quotientRange(operator: "div" | "quot", x: Range, y: Range): Range {
  if (!isNatural(y)) return symmetric(x);
  return corners(operator, x, meet(y, { low: 1n })) ?? join(x, exactly(0n));
}

function shiftRange(x: Range, amount: Range): Range {
  if (onlyValue(x) === 0n) return x;
  if (amount.high === undefined || amount.high > TRACKED_BITS) return isNatural(x) ? NATURAL : ANY;
  if (amount.low === undefined) return join(shiftRange(x, exactly(amount.high)), between(isNatural(x) ? 0n : -1n, 0n));
  return corners("shl", x, amount) ?? (isNatural(x) ? NATURAL : ANY);
}

function andRange(x: Range, y: Range): Range {
  if (!isNatural(x) && !isNatural(y)) return bitwiseRange(x, y);
  const bound = (operand: Range): Range => (isNatural(operand) ? between(0n, operand.high) : ANY);
  return meet(bound(x), bound(y));
}

function bitwiseRange(x: Range, y: Range): Range {
  const { low, high } = join(x, y);
  if (low === undefined || high === undefined) return contains(NATURAL, { low }) ? NATURAL : ANY;
  const length = Math.max(bitLength(low), bitLength(high));
  return low >= 0n ? between(0n, ones(length)) : signed(length + 1);
}
