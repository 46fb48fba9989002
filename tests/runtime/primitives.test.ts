import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ModelError } from "../../runtime/errors.js";
import { squareRoot } from "../../runtime/integer.js";
import { primitives as p } from "../../runtime/primitives.js";
import { signals } from "../../runtime/signals.js";

const runs = { numRuns: 500 };
const integer = fc.oneof(
  fc.bigInt(-20n, 20n),
  fc.bigInt(),
  fc.tuple(fc.bigInt(-999n, 999n), fc.bigInt(0n, 2500n), fc.bigInt(-1n, 1n)).map(([x, up, off]) => (x << up) + off),
);
const abs = (x) => (x < 0n ? -x : x);
const natural = integer.map(abs);
const nonZero = integer.filter((x) => x !== 0n);

describe("integers and bit vectors", () => {
  test("division rounds down and the remainder takes the divisor's sign", () => {
    fc.assert(
      fc.property(integer, nonZero, (x, y) => {
        const remainder = p.floorModulo(x, y);
        expect(p.floorDivide(x, y) * y + remainder).toBe(x);
        expect(y > 0n ? 0n <= remainder && remainder < y : y < remainder && remainder <= 0n).toBe(true);
      }),
      runs,
    );
  });

  test("bitLength counts binary digits", () => {
    fc.assert(
      fc.property(natural, (x) => p.bitLength(x) === (x === 0n ? 0 : x.toString(2).length)),
      runs,
    );
    for (let power = 0; power < 2200; power++) expect(p.bitLength(1n << BigInt(power))).toBe(power + 1);
  });

  test("replicate repeats the digits", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^[01]{1,70}$/), fc.nat(40), (digits, count) => {
        expect(p.replicate(BigInt(`0b${digits}`), digits.length, count)).toBe(BigInt(`0b0${digits.repeat(count)}`));
      }),
      runs,
    );
  });

  test("the integer square root is the floor", () => {
    const nearSquare = fc.tuple(natural, fc.bigInt(-1n, 1n)).map(([x, off]) => abs(x * x + off));
    fc.assert(
      fc.property(fc.oneof(natural, nearSquare), (x) => squareRoot(x) ** 2n <= x && x < (squareRoot(x) + 1n) ** 2n),
      runs,
    );
  });
});

describe("reals agree with plain fractions", () => {
  const gcd = (x, y) => (y === 0n ? abs(x) : gcd(y, x % y));
  const lowest = (n, d) => [n, d].map((part) => part / (d < 0n ? -gcd(n, d) : gcd(n, d)));
  const dyadic = fc.bigInt(0n, 200n).map((up) => 1n << up);
  const fraction = fc.tuple(integer, fc.oneof(dyadic, nonZero)).map(([n, d]) => lowest(n, d));
  const real = ([n, d]) => p.realDivide(p.real(n), p.real(d));
  const text = (top, bottom) => lowest(top, bottom).join("/").replace(/\/1$/, "");
  const parts = (x) => [...p.realText(x).split("/").map(BigInt), 1n].slice(0, 2);

  test("arithmetic and comparison", () => {
    fc.assert(
      fc.property(fraction, fraction, ([a, b], [c, d]) => {
        const [x, y] = [real([a, b]), real([c, d])];
        expect(p.realText(p.realAdd(x, y))).toBe(text(a * d + c * b, b * d));
        expect(p.realText(p.realSubtract(x, y))).toBe(text(a * d - c * b, b * d));
        expect(p.realText(p.realMultiply(x, y))).toBe(text(a * c, b * d));
        expect(p.realText(p.realNegate(x))).toBe(text(-a, b));
        if (c !== 0n) expect(p.realText(p.realDivide(x, y))).toBe(text(a * d, b * c));
        expect(p.realCompare(x, y)).toBe(a * d < c * b ? -1 : a * d > c * b ? 1 : 0);
        expect(p.realCompare(x, p.realSubtract(p.realAdd(x, y), y))).toBe(0);
      }),
      runs,
    );
  });

  test("comparison of close values", () => {
    fc.assert(
      fc.property(fraction, fc.bigInt(-3n, 3n), fc.bigInt(1n, 9n), ([n, d], off, scale) => {
        expect(p.realCompare(real([n * scale + off, d * scale]), real([n, d]))).toBe(Math.sign(Number(off)));
      }),
      runs,
    );
  });

  test("floor, logarithm and powers", () => {
    fc.assert(
      fc.property(fraction, fc.bigInt(0n, 3n), ([n, d], power) => {
        const x = real([n, d]);
        const floor = p.realFloor(x);
        expect(floor * d <= n && n < (floor + 1n) * d).toBe(true);
        expect(p.realText(p.realPower(x, power))).toBe(text(n ** power, d ** power));
        if (n === 0n) return;
        expect(p.realText(p.realPower(x, -power))).toBe(text(d ** power, n ** power));
        const log = p.realLog2(real([abs(n), d]));
        const [top, bottom] = log < 0n ? [abs(n) << -log, d] : [abs(n), d << log];
        expect(bottom <= top && top < 2n * bottom).toBe(true);
      }),
      runs,
    );
  });

  test("a rational root is exact", () => {
    fc.assert(
      fc.property(fraction, ([n, d]) => p.realText(p.realSquareRoot(real([n * n, d * d]))) === text(abs(n), d)),
      runs,
    );
  });

  test("any other root shares its first 130 bits with the true one, and has more", () => {
    fc.assert(
      fc.property(fraction, ([signed, d]) => {
        const n = abs(signed);
        const root = p.realSquareRoot(real([n, d]));
        const [top, bottom] = parts(root);
        if (top * top * d === n * bottom * bottom) return;
        const shift = 129n - p.realLog2(root);
        const scaled = p.realMultiply(root, p.realPower(p.real(2n), shift));
        const digits = p.realFloor(scaled);
        const [square, unit] = shift < 0n ? [n, d << (-2n * shift)] : [n << (2n * shift), d];
        expect(digits ** 2n * unit < square && square < (digits + 1n) ** 2n * unit).toBe(true);
        expect(p.realCompare(scaled, p.real(digits))).toBe(1);
      }),
      runs,
    );
  });
});

describe("huge values", () => {
  const two = p.real(2n);

  test("the pseudocode's infinity works", () => {
    const infinity = p.realPower(two, 1000000n);
    expect(p.realLog2(p.realDivide(infinity, two))).toBe(999999n);
    expect(p.realFloor(infinity) === 1n << 1000000n).toBe(true);
    expect(p.realText(p.realSubtract(infinity, p.real(p.realFloor(infinity))))).toBe("0");
    expect(p.realCompare(p.realAdd(infinity, two), infinity)).toBe(1);
  });

  test("values too wide to write out can still be compared and floored", () => {
    expect(p.realCompare(p.realPower(two, 10n ** 12n), p.real(3n))).toBe(1);
    expect(p.realFloor(p.realNegate(p.realPower(two, -(10n ** 12n))))).toBe(-1n);
    expect(p.realText(p.realPower(p.real(-1n), 10n ** 400n + 1n))).toBe("-1");
  });

  const squareForever = (start) => () => {
    for (let x = start; ; ) x = p.realMultiply(x, x);
  };
  test.each([
    ["a power", () => p.realPower(p.real(3n), 10n ** 12n)],
    ["an exponent", () => p.realPower(two, 10n ** 400n)],
    ["a sum", () => p.realAdd(p.realPower(two, 10n ** 12n), two)],
    ["a floor", () => p.realFloor(p.realPower(two, 10n ** 12n))],
    ["a growing numerator", squareForever(p.real(3n))],
    ["a growing denominator", squareForever(p.realDivide(p.real(5n), p.real(3n)))],
    ["a bit vector", () => p.replicate(1n, 2, 2 ** 31)],
  ])("%s past the limit is refused", (_, compute) => {
    expect(compute).toThrow(/would need more than \d+ bits/);
  });
});

test("failures are errors with a place, and signals are not errors", () => {
  expect(() => p.fail("range", "too far", "a.asl:3")).toThrow(new ModelError("range", "too far", "a.asl:3"));
  expect(() => p.realSquareRoot(p.real(-1n))).toThrow(ModelError);
  expect(() => p.realDivide(p.real(1n), p.real(0n))).toThrow(ModelError);
  let thrown;
  try {
    p.signal("see");
  } catch (signal) {
    thrown = signal;
  }
  expect(thrown).toBe(signals.see);
  expect(thrown).not.toBeInstanceOf(Error);
});
