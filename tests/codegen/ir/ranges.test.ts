import fc from "fast-check";
import { expect, test } from "vitest";
import { assuming, resultRange, settle } from "../../../codegen/ir/operator-ranges.js";
import { calculate, canCalculate, compare } from "../../../codegen/ir/operators.js";
import { contains, exactly } from "../../../codegen/ir/range.js";
import { deserialiseProgram, serialiseProgram } from "../../../codegen/ir/serialise.js";
import { checked } from "../compile.js";
import { programs } from "../random-programs.js";

const integer = fc.oneof(fc.bigInt(-4n, 4n), fc.bigInt(-70n, 70n), fc.bigInt(-(1n << 66n), 1n << 66n));
const slack = fc.option(fc.oneof(fc.bigInt(0n, 3n), fc.bigInt(0n, 80n)), { nil: undefined });
const valueInRange = fc.tuple(integer, slack, slack).map(([value, below, above]) => ({
  value,
  range: { low: below === undefined ? below : value - below, high: above === undefined ? above : value + above },
}));

test.each("add sub mul div mod quot rem pow shl shr and or xor trunc sext ones comb".split(" "))(
  "the range of %s holds its result",
  (operator) => {
    const property = fc.property(valueInRange, valueInRange, (x, y) => {
      if (!canCalculate(operator, x.value, y.value)) return;
      const result = calculate(operator, x.value, y.value);
      expect(contains(resultRange(operator, x.range, y.range), exactly(result))).toBe(true);
    });
    fc.assert(property, { numRuns: 2000 });
  },
);

test.each(["eq", "ne", "lt", "le", "gt", "ge"])("what ranges say of %s is true", (operator) => {
  const property = fc.property(valueInRange, valueInRange, (x, y) => {
    const truth = compare(operator, x.value, y.value);
    expect(settle(operator, x.range, y.range) ?? truth).toBe(truth);
    if (truth) expect(contains(assuming(operator, x.range, y.range), exactly(x.value))).toBe(true);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("a stored program reads back the same, and a newer format is refused", () => {
  const property = fc.property(programs, (text) => {
    const { program } = checked(text);
    expect(deserialiseProgram(serialiseProgram(program))).toEqual(program);
  });
  fc.assert(property, { numRuns: 3 });
  expect(deserialiseProgram('{"armatureProgram":2}')).toBeUndefined();
});
