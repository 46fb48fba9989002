import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { armature } from "../support/environment.js";

// FPCR, then FPSR.
const [UP, DOWN, TO_ZERO, FZ, DN, AHP] = [1 << 22, 2 << 22, 3 << 22, 1 << 24, 1 << 25, 1 << 26];
const [IOC, DZC, OFC, UFC, IXC, IDC] = [1, 2, 4, 8, 16, 128];

// Each writes register 0 and reads registers 1, 2 and 3, as singles unless its name says otherwise.
const WORDS = {
  fadd: 0x1e222820,
  fsub: 0x1e223820,
  fmul: 0x1e220820,
  fdiv: 0x1e221820,
  fsqrt: 0x1e21c020,
  fneg: 0x1e214020,
  fmax: 0x1e224820,
  fmin: 0x1e225820,
  fmaxnm: 0x1e226820,
  fnmul: 0x1e228820,
  fmadd: 0x1f020c20,
  fnmadd: 0x1f220c20,
  fmulx: 0x5e22dc20,
  frecps: 0x5e22fc20,
  frsqrts: 0x5ea2fc20,
  frecpe: 0x5ea1d820,
  frsqrte: 0x7ea1d820,
  frecpx: 0x5ea1f820,
  "urecpe 2s": 0x0ea1c820,
  "ursqrte 2s": 0x2ea1c820,
  "fcvt h, s": 0x1e23c020,
  "fcvt s, h": 0x1ee24020,
  "fcvt s, d": 0x1e624020,
  "fcvt d, s": 0x1e22c020,
  "fcvtxn s, d": 0x7e616820,
  frinta: 0x1e264020,
  frintn: 0x1e244020,
  frintx: 0x1e274020,
  fcvtzs: 0x5ea1b820,
  fcvtzu: 0x7ea1b820,
  "fcvtzs #8": 0x5f38fc20,
  ucvtf: 0x7e21d820,
  fcmeq: 0x5e22e420,
  fcmge: 0x7e22e420,
  "fmaxv 4s": 0x6e30f820,
  "faddp 2s": 0x2e22d420,
  "fmul 2s, s[3]": 0x0fa29820,
  "fmov #-0.125": 0x1e381000,
};
const DOUBLE = 1 << 22;

const hex = (value) => `0x${value.toString(16)}`;
const single = (x) => new Uint32Array(Float32Array.of(x).buffer)[0];
const double = (x) => new BigUint64Array(Float64Array.of(x).buffer)[0];
const ofSingle = (bits) => new Float32Array(Uint32Array.of(Number(bits)).buffer)[0];
const ofDouble = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const singles = (...lanes) => lanes.reduceRight((whole, lane) => (whole << 32n) | BigInt(lane), 0n);

function run(cases) {
  const lines = cases.map(({ word, operands = [], control = 0 }) => {
    const regs = Object.fromEntries(operands.map((value, index) => [`V${index + 1}`, hex(value)]));
    const code = word.toString(16).padStart(8, "0");
    return `${JSON.stringify({ isa: "A64", code, regs: { ...regs, FPCR: hex(control) } })}\n`;
  });
  const { stdout, stderr } = armature(["exec"], lines.join(""));
  expect(stderr).toBe("");
  const answers = stdout.trim().split("\n");
  expect(answers).toHaveLength(cases.length);
  return answers
    .map((line) => JSON.parse(line))
    .map(({ outcome, regs }) => ({ outcome, result: BigInt(regs?.V0 ?? 0), flags: Number(regs?.FPSR ?? 0) }));
}

const [ONE, TWO, INFINITY, MINUS_ZERO] = [1, 2, Infinity, -0].map(single);
const [LARGEST, FIRST_NORMAL, DEFAULT_NAN] = [0x7f7fffff, 0x00800000, 0x7fc00000];
const quiet = (payload) => DEFAULT_NAN + payload;
const signalling = (payload) => INFINITY + payload;

// What is shown, the instruction, its operands, FPCR, the result and FPSR.
const CORNERS = [
  ["a tie goes to even", "fadd", [ONE, single(2 ** -24)], 0, ONE, IXC],
  ["cancelling gives +0", "fsub", [ONE, ONE], 0, 0, 0],
  ["cancelling gives -0 when rounding down", "fsub", [ONE, ONE], DOWN, MINUS_ZERO, 0],
  ["opposite infinities are invalid", "fsub", [INFINITY, INFINITY], 0, DEFAULT_NAN, IOC],
  ["overflow reaches infinity", "fmul", [LARGEST, TWO], 0, INFINITY, OFC | IXC],
  ["overflow stops short of infinity", "fmul", [LARGEST, TWO], TO_ZERO, LARGEST, OFC | IXC],
  ["an exact subnormal is no underflow", "fdiv", [FIRST_NORMAL, TWO], 0, FIRST_NORMAL / 2, 0],
  ["underflow is judged before rounding", "fmul", [FIRST_NORMAL, ONE - 1], 0, FIRST_NORMAL, UFC | IXC],
  ["a flushed result is not inexact", "fmul", [FIRST_NORMAL, ONE - 1], FZ, 0, UFC],
  ["an operand is flushed beside a NaN", "fadd", [quiet(1), 1], FZ, quiet(1), IDC],
  ["division by zero", "fdiv", [ONE, MINUS_ZERO], 0, single(-Infinity), DZC],
  ["the root of -0", "fsqrt", [MINUS_ZERO], 0, MINUS_ZERO, 0],
  ["a signalling NaN comes first", "fadd", [quiet(1), signalling(2)], 0, quiet(2), IOC],
  ["a subtracted NaN keeps its sign", "fsub", [ONE, quiet(1)], 0, quiet(1), 0],
  ["the default NaN replaces a payload", "fadd", [quiet(1), ONE], DN, DEFAULT_NAN, 0],
  ["negation is not arithmetic", "fneg", [signalling(1)], DN, MINUS_ZERO + signalling(1), 0],
  ["a negated product negates its NaN", "fnmul", [INFINITY, 0], 0, MINUS_ZERO + DEFAULT_NAN, IOC],
  ["the product is not rounded", "fmadd", [ONE + 1, ONE + 1, single(-1 - 2 ** -22)], 0, single(2 ** -46), 0],
  ["an invalid product beats a quiet addend", "fmadd", [0, INFINITY, quiet(1)], 0, DEFAULT_NAN, IOC],
  ["operands are negated, not the sum", "fnmadd", [ONE, ONE, single(-1)], 0, 0, 0],
  ["zero times infinity is two", "fmulx", [MINUS_ZERO, INFINITY], 0, single(-2), 0],
  ["+0 is the larger zero", "fmax", [MINUS_ZERO, 0], 0, 0, 0],
  ["-0 is the smaller zero", "fmin", [0, MINUS_ZERO], 0, MINUS_ZERO, 0],
  ["a number beats a quiet NaN", "fmaxnm", [quiet(1), ONE], 0, ONE, 0],
  ["a signalling NaN beats a number", "fmaxnm", [ONE, signalling(1)], 0, quiet(1), IOC],
  ["the zeros are equal", "fcmeq", [0, MINUS_ZERO], 0, 0xffffffff, 0],
  ["equality lets a quiet NaN by", "fcmeq", [quiet(1), ONE], 0, 0, 0],
  ["order does not", "fcmge", [quiet(1), ONE], 0, 0, IOC],
  ["the reciprocal of one", "frecpe", [ONE], 0, 0x3f7f8000, 0],
  ["an estimate overflows", "frecpe", [1], 0, INFINITY, OFC | IXC],
  ["an estimate is flushed", "frecpe", [single(2 ** 126)], FZ, 0, UFC],
  ["the reciprocal root of two", "frsqrte", [TWO], 0, 0x3f348000, 0],
  ["the reciprocal exponent of zero", "frecpx", [0], 0, single(2 ** 127), 0],
  ["a half, and less", "urecpe 2s", [singles(2 ** 31, 2 ** 31 - 1)], 0, singles(0xff800000, 0xffffffff), 0],
  ["a quarter, and less", "ursqrte 2s", [singles(2 ** 30, 2 ** 30 - 1)], 0, singles(0xff800000, 0xffffffff), 0],
  ["a step from zero and infinity", "frecps", [0, INFINITY], 0, TWO, 0],
  ["halving comes before rounding", "frsqrts", [LARGEST, TWO], 0, MINUS_ZERO + LARGEST, IXC],
  ["half precision overflows", "fcvt h, s", [single(65536)], 0, 0x7c00, OFC | IXC],
  ["the alternative half reaches further", "fcvt h, s", [single(65536)], AHP, 0x7c00, 0],
  ["the alternative half saturates", "fcvt h, s", [single(131072)], AHP, 0x7fff, IOC],
  ["the alternative half has no NaN", "fcvt h, s", [quiet(1)], AHP, 0, IOC],
  ["the largest alternative half", "fcvt s, h", [0x7fff], AHP, single(131008), 0],
  ["half precision is never flushed", "fcvt s, h", [1], FZ, single(2 ** -24), 0],
  ["a payload moves up", "fcvt d, s", [signalling(1)], 0, 0x7ff8000020000000n, IOC],
  ["rounding to odd", "fcvtxn s, d", [double(1 + 2 ** -50)], 0, ONE + 1, IXC],
  ["rounding to odd stays finite", "fcvtxn s, d", [double(1e300)], 0, LARGEST, OFC | IXC],
  ["a tie goes away from zero", "frinta", [single(-2.5)], 0, single(-3), 0],
  ["a whole zero keeps its sign", "frintn", [single(-0.5)], 0, MINUS_ZERO, 0],
  ["a lost fraction is flagged", "frintx", [single(1.25)], UP, TWO, IXC],
  ["an integer saturates", "fcvtzs", [single(2 ** 31)], 0, 0x7fffffff, IOC],
  ["the lowest integer fits", "fcvtzs", [single(-(2 ** 31))], 0, 0x80000000, 0],
  ["range is judged after rounding", "fcvtzu", [single(-0.5)], 0, 0, IXC],
  ["fixed point", "fcvtzs #8", [single(1.5)], 0, 0x180, 0],
  ["an integer is rounded", "ucvtf", [0xffffffff], DOWN, single(2 ** 32) - 1, IXC],
  ["the first round quietens", "fmaxv 4s", [singles(quiet(1), 0, signalling(2), 0)], 0, quiet(1), IOC],
  ["pairs keep their order", "faddp 2s", [singles(ONE, ONE), singles(ONE, TWO)], 0, singles(TWO, single(3)), 0],
  ["the last element", "fmul 2s, s[3]", [singles(ONE, TWO), singles(0, 0, 0, TWO)], 0, singles(TWO, single(4)), 0],
  ["an immediate", "fmov #-0.125", [], 0, single(-0.125), 0],
];

describe("floating point", () => {
  it("gets the corner cases right", () => {
    const answers = run(CORNERS.map(([, name, operands, control]) => ({ word: WORDS[name], operands, control })));
    CORNERS.forEach(([what, name, , , result, flags], index) => {
      expect.soft(answers[index], `${name}: ${what}`).toEqual({ outcome: "ok", result: BigInt(result), flags });
    });
  });

  const HOST = {
    fadd: (x, y) => x + y,
    fsub: (x, y) => x - y,
    fmul: (x, y) => x * y,
    fdiv: (x, y) => x / y,
    fsqrt: Math.sqrt,
  };
  // A double has over twice a single's digits, so rounding to it first changes none of these results.
  it.each([
    ["single", fc.float(), 0, single, ofSingle, Math.fround],
    ["double", fc.double(), DOUBLE, double, ofDouble, (x) => x],
  ])("agrees with the host in %s precision", (_, number, precision, encode, decode, round) => {
    const samples = fc.sample(fc.tuple(fc.constantFrom(...Object.keys(HOST)), number, number), 1500);
    const answers = run(samples.map(([name, ...xy]) => ({ word: WORDS[name] | precision, operands: xy.map(encode) })));
    samples.forEach(([name, x, y], index) => {
      expect(decode(answers[index].result), `${name} ${x}, ${y}`).toBe(round(HOST[name](x, y)));
    });
  });

  it("rounds to the neighbour that each mode names", () => {
    const magnitude = fc.double({ min: 2 ** -155, max: 2 ** 127, noNaN: true });
    const samples = fc.sample(fc.tuple(magnitude, fc.constantFrom(1, -1)), 300).map(([size, sign]) => size * sign);
    const narrow = (name, control) =>
      run(samples.map((x) => ({ word: WORDS[name], operands: [double(x)], control }))).map(({ result }) => result);
    const [up, down, inwards] = [UP, DOWN, TO_ZERO].map((mode) => narrow("fcvt s, d", mode));
    const odd = narrow("fcvtxn s, d", 0);
    samples.forEach((x, index) => {
      const gap = Math.fround(x) === x ? 0n : 1n;
      expect(ofSingle(down[index])).toBeLessThanOrEqual(x);
      expect(ofSingle(up[index])).toBeGreaterThanOrEqual(x);
      expect(x > 0 ? [down[index], up[index]] : [up[index], down[index]]).toEqual([
        inwards[index],
        inwards[index] + gap,
      ]);
      expect(odd[index]).toBe(inwards[index] | gap);
    });
  });

  it.each([
    ["frecpe", (x) => x],
    ["frsqrte", Math.sqrt],
  ])("%s is good to eight bits throughout its table", (name, inverse) => {
    const samples = Array.from({ length: 768 }, (_, step) => 1 + step / 256);
    const answers = run(samples.map((x) => ({ word: WORDS[name], operands: [single(x)] })));
    const errors = samples.map((x, index) => Math.abs(ofSingle(answers[index].result) * inverse(x) - 1));
    expect(Math.max(...errors)).toBeLessThan(2 ** -8);
  });

  it("leaves reserved forms and later extensions undefined", () => {
    const absent = [
      ["fadd h0, h1, h2", 0x1ee22820],
      ["fadd v0.4h, v1.4h, v2.4h", 0x0e421420],
      ["fcvtzs h0, h1, #1", 0x5f1ffc20],
      ["fjcvtzs w0, d1", 0x1e7e0020],
      ["fadd v0.1d, v1.1d, v2.1d", 0x0e62d420],
      ["fmul d0, d1, v2.d[0] with L set", 0x5fe29020],
      ["fcvt s0, s1", 0x1e224020],
      ["fmov w0, d1", 0x1e660020],
      ["fcvtzs w0, s1, #33", 0x1e187c20],
    ];
    const answers = run(absent.map(([, word]) => ({ word })));
    expect(absent.filter((_, index) => answers[index].outcome !== "undefined")).toEqual([]);
  });
});
