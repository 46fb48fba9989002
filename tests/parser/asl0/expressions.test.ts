import { describe, expect, it } from "vitest";
import { createLexer } from "../../../parser/asl0/lexer.js";
import { Asl0Parser } from "../../../parser/asl0/parser.js";
import { printExpression } from "../../../parser/print.js";
import { expression, shape, textOf } from "./support.js";

it("passes Chevrotain's checks of the lexer and the grammar", () => {
  expect(() => createLexer(true)).not.toThrow();
  expect(() => new Asl0Parser(true)).not.toThrow();
});

describe("literals", () => {
  it.each([
    ["42", { kind: "integer", value: 42n }],
    ["0XFFFF_ffff_FFFF_ffff0", { kind: "integer", value: 0xffffffffffffffff0n }],
    ["007", { kind: "integer", value: 7n }],
    ["1.50", { kind: "real", text: "1.50" }],
    ["'10 x1'", { kind: "bits", digits: "10x1" }],
    ["''", { kind: "bits", digits: "" }],
    ["TRUE", { kind: "boolean", value: true }],
    ["FALSE", { kind: "boolean", value: false }],
    [String.raw`"a\"\\\n\t // {b}"`, { kind: "string", value: 'a"\\\n\t // {b}' }],
  ])("%s", (text, tree) => expect(shape(expression(text))).toEqual(tree));
});

describe("grouping", () => {
  it.each([
    ["a || b && c", "a || (b && c)"],
    ["a == b && c != d", "(a == b) && (c != d)"],
    ["x AND y == z", "(x AND y) == z"],
    ["x EOR y:z", "x EOR (y:z)"],
    ["x OR y AND z", "(x OR y) AND z"],
    ["x AND y - 1", "x AND (y - 1)"],
    ["a:b + 1", "(a:b) + 1"],
    ["a:b IN {'01'}", "(a:b) IN {'01'}"],
    ["p && n + 1 IN {2}", "p && ((n + 1) IN {2})"],
    ["1 << n - 1", "1 << (n - 1)"],
    ["a - b - c", "(a - b) - c"],
    ["a + b * c DIV d", "a + ((b * c) DIV d)"],
    ["-2^n", "-(2^n)"],
    ["2.0^-16 * x", "(2.0^(-16)) * x"],
    ["-R MOD 16", "(-R) MOD 16"],
    ["NOT(a):b", "(NOT a):b"],
    ["!p && q", "(!p) && q"],
    ['"a" ++ b == c', '("a" ++ b) == c'],
    ["1 + if p then 2 else 3 + 4", "1 + (if p then 2 else (3 + 4))"],
    ["if p then 1 elsif q then 2 else 3", "if p then 1 else (if q then 2 else 3)"],
    ["x IN '1x'", "x IN {'1x'}"],
    ["a +\n  /* b + */ c // d", "a + c"],
  ])("%s", (text, explicit) => expect(shape(expression(text))).toEqual(shape(expression(explicit))));
});

describe("slices and comparisons", () => {
  it.each([
    ["x<3:0>", "x<3:0>"],
    ["x <3:0>", "x<3:0>"],
    ["x< n-1 : 0 >", "x<n - 1:0>"],
    ["x<a+:4>", "x<a+:4>"],
    ["x<15:10,26:25>", "x<15:10, 26:25>"],
    ["f()<0>", "f()<0>"],
    ["x<0>=='1'", "x<0> == '1'"],
    ["x<y<1:0>>", "x<y<1:0>>"],
    ["x<y<1:0>> - 1", "x<y<1:0>> - 1"],
    ["x<7:0>-1", "x<7:0> - 1"],
    ["x<7:4>:y<3:0>", "x<7:4> : y<3:0>"],
    ["x<UInt(a:b)>", "x<UInt(a : b)>"],
    ["x<n>>1>", "x<(n >> 1)>"],
    ["x<3:0>>>1", "x<3:0> >> 1"],
    ["x<3:0>>=y", "x<3:0> >= y"],
    ["a<b", "a < b"],
    ["a<b && c>d", "a < b && c > d"],
    ["f(a<b, c>d)", "f(a < b, c > d)"],
    ["f(a<b, c>=d)", "f(a < b, c >= d)"],
    ["f(a < b, c > -1)", "f(a < b, c > -1)"],
    ["f(a < b, c >\n d)", "f(a < b, c > d)"],
    ["a < b >> 1", "a < b >> 1"],
    ["a < x<1:0>", "a < x<1:0>"],
    ["if a<b then x<0> else y<1>", "if a < b then x<0> else y<1>"],
  ])("%s", (text, canonical) => expect(printExpression(expression(text))).toBe(canonical));

  it("tells the three kinds of slice apart", () => {
    expect(expression("x<1, 3:2, 4+:5>")).toMatchObject({
      slices: [
        { kind: "single", index: { value: 1n } },
        { kind: "range", high: { value: 3n }, low: { value: 2n } },
        { kind: "length", low: { value: 4n }, length: { value: 5n } },
      ],
    });
  });
});

describe("other forms", () => {
  it.each([
    ["A.B.F(1)", { kind: "call", name: "A.B.F", args: [{ value: 1n }] }],
    ["A.B[i]", { kind: "index", base: { kind: "field", name: "B", base: { name: "A" } } }],
    ["X[]", { kind: "index", args: [] }],
    ["P.<N,Z>", { kind: "fields", names: ["N", "Z"] }],
    ["type.type", { kind: "field", name: "type", base: { kind: "name", name: "type" } }],
    ["(a, -)", { kind: "tuple", elements: [{ kind: "name" }, { kind: "discard" }] }],
    ["n IN {1, 3..5}", { patterns: [{ kind: "value" }, { kind: "range", low: { value: 3n }, high: { value: 5n } }] }],
    ["bits(N) UNKNOWN", { kind: "unknown", type: { kind: "bits", width: { name: "N" } } }],
    ["(A.T, bit) UNKNOWN", { kind: "unknown", type: { kind: "tuple", elements: [{ name: "A.T" }, { name: "bit" }] } }],
    ["integer IMPLEMENTATION_DEFINED", { kind: "choice", category: "implementation", name: undefined, outcomes: [] }],
    ['T IMPLEMENTATION_DEFINED "n" IN {A, B}', { name: "n", outcomes: [{ name: "A" }, { name: "B" }] }],
    ['boolean UNPREDICTABLE "n" IN {FALSE, TRUE}', { category: "unpredictable", outcomes: [{}, { value: true }] }],
  ])("%s", (text, tree) => expect(expression(text)).toMatchObject(tree));

  it("gives each node the span of its text", () => {
    const sum = expression(" (a + 1) * F(b)<3:0> - 2 ");
    expect([sum, sum.left, sum.left.left, sum.left.right, sum.right].map(textOf)).toEqual([
      "(a + 1) * F(b)<3:0> - 2",
      "(a + 1) * F(b)<3:0>",
      "a + 1",
      "F(b)<3:0>",
      "2",
    ]);
  });
});
