import fc from "fast-check";
import { expect, test } from "vitest";
import { caseSchema } from "../../../tools/exec/case-schema.js";
import { isCase } from "../../../tools/exec/protocol.js";
import { CaseRunner } from "../../../tools/exec/runner.js";
import model, { manifest, profile, word } from "../../runtime/toy-model.js";

const image = { address: 0x2000n, bytes: Uint8Array.of(1, 2, 3) };
const runner = new CaseRunner({ model, manifest, profile }, [image]);
const answer = (bits, regs = {}, rest = {}) =>
  runner.answer({ isa: "A64", code: bits.toString(16).padStart(8, "0"), regs, ...rest });

test("an answer holds what changed", () => {
  const result = answer(word("ADD", 0, 1, 2), { X1: "0xFF", X2: "1", PC: "0X1000" }, { id: "a" });
  expect(result).toEqual({ id: "a", outcome: "ok", regs: { X0: "0x100", PC: "0x1004" }, mem: {} });
});

test("a given value that the register cannot keep is reported as it stands", () => {
  expect(answer(word("ADD"), { NZCV: "0x80000001" }).regs.NZCV).toBe("0x80000000");
});

test("each case starts afresh, even after a failure", () => {
  const load = (rest) => answer(word("LOAD", 0, 1), { X1: "0x2000" }, rest).regs;
  expect(load({ mem: { "0x2001": "AA" } }).X0).toBe("0x3aa01");
  answer(word("STORE", 5, 1), { X1: "0x2000", X5: "0x55" });
  expect(() => answer(word("FAIL"))).toThrow("assertion failed");
  expect(load()).toEqual({ X0: "0x30201", PC: "0x4" });
  expect(answer(word("ADD", 0, 5, 5)).regs).toEqual({ PC: "0x4" });
});

test("adjacent writes are joined, and split at the end of memory", () => {
  const store = (X1, extra) => answer(word("STORE", 0, 1, extra), { X0: "0x0807060504030201", X1 }).mem;
  expect(store("0xff8", 1)).toEqual({ "0xff8": "01020304050607080102030405060708" });
  expect(store("0xfffffffffffffffe", 0)).toEqual({ "0x0": "030405060708", "0xfffffffffffffffe": "0102" });
});

test("after an exception, a user-level case shows the state to return to", () => {
  const nothing = { regs: {}, mem: {} };
  expect(answer(0)).toEqual({ outcome: "undefined", ...nothing });
  expect(answer(word("CALL", 1))).toEqual({
    outcome: "exception",
    syndrome: "0x56000001",
    regs: { PC: "0x4" },
    mem: {},
  });
  const abort = { outcome: "exception", syndrome: "0x92000021", address: "0x3", ...nothing };
  expect(answer(word("LOAD", 0, 1), { X1: "0x3" })).toEqual(abort);
});

test("a system case starts from reset and shows every register that changed", () => {
  const system = { system: true };
  expect(answer(word("CALL"), {}, system).regs).toEqual({ PC: "0x400", ELR_EL1: "0x4", "PSTATE.EL": "0x1" });
  const regs = { "PSTATE.EL": "0x1", SCTLR_EL1: "0x1", X1: "0x1" };
  expect(answer(word("CALL"), regs, system).regs).toEqual({ PC: "0x400", ELR_EL1: "0x4" });
});

test("a user-level case may use the system registers of EL0", () => {
  const write = (regs) => answer(word("THREAD", 1), regs).regs.TPIDR_EL0;
  const given = [{ X1: "0x7" }, { TPIDR_EL0: "0x7" }, { X1: "0x7", TPIDR_EL0: "0x7" }];
  expect(given.map(write)).toEqual(["0x7", "0x0", undefined]);
});

test("only UNPREDICTABLE choices and statements are listed", () => {
  expect(answer(word("CHOOSE", 0, 0)).unpredictable).toEqual(["OVERLAP"]);
  expect(answer(word("CHOOSE", 0, 1)).unpredictable).toBeUndefined();
  expect(answer(word("BARE"))).toMatchObject({ outcome: "undefined", unpredictable: ["toy:4"] });
});

test("unknown lists what an UNKNOWN value reached, even if it seems unchanged", () => {
  const listed = [0, 1, 2, 3].map((use) => answer(word("JUNK", 4, 1, use), { X1: "0x100" }).unknown);
  expect(listed).toEqual([["X4"], ["mem"], ["X4"], undefined]);
  expect(answer(word("JUNK", 4), { X4: "0x1" }).regs.X4).toBe("0x0");
});

test("T32 code is placed first halfword first, in Thumb state", () => {
  runner.answer({ isa: "T32", code: "f0012345", regs: { PC: "0x10", R1: "0x1" } });
  expect([...runner.machine.memory.readBytes(0x10n, 4)]).toEqual([0x01, 0xf0, 0x45, 0x23]);
  expect(runner.machine.getRegister("CPSR")).toBe(0x30n);
});

test.each([
  [{ regs: { x1: "0x1" } }, 'A64 has no register "x1"; did you mean "X1"?'],
  [{ regs: { R1: "0x1" } }, 'A64 has no register "R1"'],
  [{ regs: { __pc: "0x1" }, system: true }, "has no register"],
  [{ regs: { SCTLR_EL1: "0x1" } }, 'only in a case with "system": true'],
  [{ regs: { NZCV: "0x100000000" } }, "NZCV holds 32 bits, but the value needs 33"],
  [{ mem: { "0x10000000000000000": "00" } }, "more than 64 bits"],
  [{ code: "1234" }, "has 8 hex digits"],
  [{ isa: "A32" }, "the model has no A32 instructions"],
  [{ isa: "T32", code: "f001" }, "has 8 hex digits"],
  [{ isa: "T32", code: "20012001" }, "has 4 hex digits"],
  [{ isa: "T32", code: "2001", regs: { PC: "0x100000000" } }, "PC holds 32 bits"],
])("%j is refused", (fields, message) => {
  expect(() => runner.answer({ isa: "A64", code: "01000000", ...fields })).toThrow(message);
});

test("the fast check accepts exactly what the schema does", () => {
  const hex = fc.constantFrom("0x1", "AB", "abc", "", "0x", "0xg", "1\n", "0000ffff", "0X1234");
  const odd = fc.oneof(hex, fc.constantFrom(null, true, 1, 1.5, 2 ** 60, [], {}));
  const mostly = (good) => fc.oneof({ arbitrary: good, weight: 6 }, { arbitrary: odd, weight: 1 });
  const table = mostly(fc.dictionary(hex, mostly(hex), { maxKeys: 1 }));
  const fields = {
    id: mostly(fc.string()),
    isa: mostly(fc.constantFrom("A64", "A32", "T32")),
    code: mostly(fc.constant("0123ABCD")),
    regs: table,
    mem: table,
    system: mostly(fc.boolean()),
    other: odd,
  };
  fc.assert(
    fc.property(mostly(fc.record(fields, { requiredKeys: ["isa", "code"] })), (value) => {
      expect(isCase(value)).toBe(caseSchema.safeParse(value).success);
    }),
    { numRuns: 2000 },
  );
});

test("the instructions in `then` run in turn, until one takes an exception", () => {
  const sequence = (...words) =>
    JSON.parse(`{"then": ${JSON.stringify(words.map((bits) => bits.toString(16).padStart(8, "0")))}}`);
  const double = word("ADD", 0, 0, 0);
  expect(answer(double, { X0: "1" }, sequence(double, double)).regs).toEqual({ X0: "0x8", PC: "0xc" });
  const stopped = answer(double, { X0: "1" }, sequence(0, double));
  expect(stopped).toMatchObject({ outcome: "undefined", regs: { X0: "0x2", PC: "0x4" } });
  for (const [count, valid] of [
    [63, true],
    [64, false],
  ]) {
    const testCase = { isa: "A64", code: "00000000", ...sequence(...Array(count).fill(0)) };
    expect([isCase(testCase), caseSchema.safeParse(testCase).success]).toEqual([valid, valid]);
  }
});
