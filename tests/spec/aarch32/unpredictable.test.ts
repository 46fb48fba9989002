// The CONSTRAINED UNPREDICTABLE cases of the system level. base.test.ts has those of an application's instructions.
import { describe, expect, test } from "vitest";
import { exec, Mode, RW, step, T, WORLDS } from "./system-support.js";

const { all, guest, hyp, application } = WORLDS;
const ONES = 0xffff_ffff;

describe("a transfer that runs off the end of the address space", () => {
  const mem = { "0xfffffffc": "11111111", "0x0": "22222222", "0xfffff000": "33333333" };
  const setting = { ...guest, CPACR_EL1: 0xf0_0000, FPEXC32_EL2: 1 << 30, CPSR: Mode.svc, R0: 0xffff_fffc, mem };
  const elsewhere = { choices: { ADDRESSWRAP: "UNKNOWN" }, unknown: "ones" };

  test.each([
    ["ldm r0, {r2, r3}", "e890000c", "R3", 0n],
    ["ldm r0, {r2, r3}^", "e8d0000c", "R3", 0n],
    ["ldrd r2, r3, [r0]", "e1c020d0", "R3", 0n],
    ["vldr d0, [r0]", "ed900b00", "D0", 32n],
    ["vldm r0, {s0, s1}", "ec900a02", "D0", 32n],
    ["vld1.32 {d0}, [r0]", "f420078f", "D0", 32n],
    ["vld2.32 {d0[0], d1[0]}, [r0]", "f4a0090f", "D1", 0n],
    ["vld2.32 {d0[], d1[]}, [r0]", "f4a00d8f", "D1", 0n],
  ])("%s goes on at zero, or anywhere", (_, code, name, low) => {
    const second = ({ machine }) => BigInt.asUintN(32, machine.getRegister(name) >> low);
    const usual = step(code, setting);
    expect([second(usual), usual.unpredictable]).toEqual([0x2222_2222n, ["ADDRESSWRAP"]]);
    expect(second(step(code, { ...setting, ...elsewhere }))).toBe(0x3333_3333n);
  });

  test.each([
    ["stm r0, {r2, r3}", "e880000c"],
    ["stm r0, {r2, r3}^", "e8c0000c"],
    ["strd r2, r3, [r0]", "e1c020f0"],
  ])("so does %s", (_, code) => {
    expect(step(code, { ...setting, R3: 7 }).mem).toMatchObject({ "0x0": "07000000" });
    expect(step(code, { ...setting, ...elsewhere, R3: 7 }).mem).toMatchObject({ "0xfffff000": "07000000" });
  });

  test("so does the fetch of a wide T32 instruction", () => {
    const code = { "0xfffffffe": "4ff0", "0x0": "0104" }; // mov.w r4, #1
    const { get, unpredictable } = step("bf00", { ...guest, CPSR: Mode.svc | T, PC: 0xffff_fffe, mem: code });
    expect([get("R4"), unpredictable]).toEqual([1, ["ADDRESSWRAP"]]);
  });

  test("one that ends with the last byte is sound", () => {
    expect(step("e890000c", { ...setting, R0: 0xffff_fff8 }).unpredictable).toEqual([]);
  });
});

test("a T32 return that names another register than LR may use it", () => {
  const setting = { ...guest, CPSR: Mode.svc | T, SPSR_EL1: Mode.usr, R14: 0x2004, R3: 0x3004 };
  const target = (choices) => step("f3d38f04", { ...setting, choices }).get("PC");
  expect([{}, { RETURNBASE: true }].map(target)).toEqual([0x2000, 0x3000]);
  expect(step("f3d38f04", { ...setting, choices: { SHOULDBE: "UNDEF" } }).outcome).toBe("undefined");
  expect(step("f3de8f04", setting).unpredictable).toEqual([]);
});

describe("a banked move", () => {
  const setting = { ...all, CPSR: Mode.svc, R0: 5, R13: 9, unknown: "ones" };

  test.each([
    ["NONE", 9, 5],
    ["UNKNOWN", ONES, ONES],
  ])("of the mode's own register can be %s", (BANKEDOWN, read, written) => {
    const choices = { BANKEDOWN };
    expect(step("e1030300", { ...setting, choices }).get("R0")).toBe(read);
    expect(step("e123f300", { ...setting, choices }).get("R13")).toBe(written);
  });

  test("that selects nothing may select anything", () => {
    const nothing = "e127f200";
    expect(step(nothing, setting).outcome).toBe("undefined");
    const inFIQ = { ...setting, CPSR: Mode.fiq, unknown: "zeros", choices: { BANKEDALIAS: true } };
    expect(step(nothing, inFIQ).get("X8")).toBe(5);
  });
});

test("SRS for a reserved mode may store anywhere", () => {
  const setting = { ...guest, CPSR: Mode.svc, R13: 0x5000, R14: 7 };
  const stored = (SRSBADMODE) => Object.keys(step("f8cd0514", { ...setting, choices: { SRSBADMODE } }).mem);
  expect(["NONE", "UNKNOWN"].map(stored)).toEqual([["0x5000"], ["0x0"]]);
});

describe("the syndrome of an instruction that is UNDEFINED by choice", () => {
  const MULTIPLY_INTO_PC = "e00f0291";
  const spoiled = { choices: { UNDEFSYNDROME: "UNKNOWN" }, unknown: "ones" };

  test.each([
    ["ESR_EL1", { ...application, CPSR: Mode.usr }],
    ["ESR_EL2", { ...hyp, CPSR: Mode.hyp }],
  ])("may be UNKNOWN in %s", (syndrome, setting) => {
    expect(step(MULTIPLY_INTO_PC, setting).get(syndrome)).toBe(0x200_0000);
    const answer = step(MULTIPLY_INTO_PC, { ...setting, ...spoiled });
    expect([answer.outcome, answer.get(syndrome)]).toEqual(["undefined", ONES]);
    expect(step("e7f000f0", { ...setting, ...spoiled }).get(syndrome)).toBe(0x200_0000);
  });

  test("is no choice where no handler could read it", () => {
    expect(step(MULTIPLY_INTO_PC, { ...guest, CPSR: Mode.usr }).unpredictable).toEqual(["R15DEST"]);
    expect(exec("A32", MULTIPLY_INTO_PC, {}, false).unpredictable).toEqual(["R15DEST"]);
  });

  test("is not that of the next exception, if the instruction is skipped", () => {
    const { machine } = step("000f0291", { ...application, CPSR: Mode.usr, ...spoiled, mem: { "0x1004": "f000f0e7" } });
    machine.step();
    expect(machine.getRegister("ESR_EL1")).toBe(0x200_0000n);
  });
});

test("an exception to AArch64 may clear the upper halves of the registers that AArch32 could reach", () => {
  const setting = { ...application, HCR_EL2: RW, CPSR: Mode.usr, X1: 0x7_0000_0001, X20: 0x7_0000_0002 };
  const after = (ZEROUPPER) => step("ef000000", { ...setting, choices: { ZEROUPPER } }).read("X1", "X20");
  expect([true, false].map(after)).toEqual([
    [1, 0x7_0000_0002],
    [0x7_0000_0001, 0x7_0000_0002],
  ]);
});

// The first level has 2 ways of 256 sets, and the second 16 of 2,048. Their lines are 64 bytes.
test.each([
  [0x8000_3fc0, true],
  [0x0000_4000, false],
  [0x4000_0000, false],
  [0xf001_ffc2, true],
  [0x0002_0002, false],
  [0x0000_0004, false],
])("maintenance of the set and way %d names a line: %s", (operand, isSound) => {
  const expected = isSound ? undefined : ["SETWAYRANGE"];
  expect(exec("A32", "ee070f5e", { CPSR: Mode.svc, R0: operand }).unpredictable).toEqual(expected);
  expect(exec("A64", "d5087e40", { X0: operand }).unpredictable).toEqual(expected);
  const refusing = { ...all, CPSR: Mode.svc, R0: operand, choices: { SETWAYRANGE: "UNDEF" } };
  expect(step("ee070f5e", refusing).outcome).toBe(isSound ? "ok" : "undefined");
});

test("CSSELR reads back as UNKNOWN if it selects no cache", () => {
  const read = (CSSELR_EL1) => exec("A64", "d53a0000", { CSSELR_EL1 });
  expect(read(6)).toMatchObject({ regs: { X0: "0x6" }, unknown: ["X0", "_R[0]"] });
  expect([read(2).regs.X0, read(2).unknown]).toEqual(["0x2", undefined]);
});
