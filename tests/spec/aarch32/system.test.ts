// AArch32's system instructions, and its ways back from an exception.
import { describe, expect, test } from "vitest";
import { loadModel } from "../../../tools/cli/models.js";
import { machineWith, msr } from "../glue-support.js";
import { A, E, exec, F, I, IL, itBits, Mode, step, T, TGE, WORLDS } from "./system-support.js";

const { all, secure, hyp, guest } = WORLDS;
const ERET = "e160006e";

describe("return", () => {
  const returning = (SPSR_EL1: number, regs = {}) =>
    step(ERET, { ...all, CPSR: Mode.svc, SPSR_EL1, R14: 0x2003, ...regs }).read("CPSR", "PC");

  test("restores the whole status, and aligns the address to suit it", () => {
    const status = 0xf80f_0000 + (Mode.usr | T | E | F | itBits(0x14));
    expect(returning(status)).toEqual([status, 0x2002]);
    expect(returning(Mode.fiq)).toEqual([Mode.fiq, 0x2000]);
  });

  test.each([
    ["in A32", Mode.usr, 0x14, {}],
    ["without a mask", Mode.usr | T, 0x10, {}],
    ["too long for ITD", Mode.usr | T, 0x14, { SCTLR_EL1: 0x80 }],
  ])("drops an IT state %s", (_, status, state, regs) => {
    expect(returning(status | itBits(state), regs)[0]).toBe(status);
  });

  test.each([Mode.hyp, Mode.mon, 0x14, 0x05, 0x00])("to mode %d is illegal from Supervisor mode", (mode) => {
    expect(returning(mode | I)).toEqual([Mode.svc | I | IL, 0x2000]);
  });

  test.each([
    [Mode.hyp, {}, Mode.hyp, 2],
    [Mode.svc, {}, Mode.svc, 1],
    [Mode.svc, { SCR_EL3: 0 }, Mode.svc, 3],
    [Mode.hyp, { SCR_EL3: 0 }, Mode.mon | IL, 3],
    [Mode.svc, { HCR_EL2: TGE }, Mode.mon | IL, 3],
  ])("from Monitor mode to mode %d with %o", (SPSR_EL3, regs, ...expected) => {
    expect(step(ERET, { ...all, ...regs, CPSR: Mode.mon, SPSR_EL3 }).read("CPSR", "PSTATE.EL")).toEqual(expected);
  });

  test("Hyp mode has only ERET, which uses ELR", () => {
    const regs = { ...hyp, CPSR: Mode.hyp | T, SPSR_EL2: Mode.svc, ELR_EL2: 0x3000 };
    expect(step("f3de8f00", regs).read("CPSR", "PC")).toEqual([Mode.svc, 0x3000]);
    for (const code of ["f3de8f04", "e99dc000", "e98dc013"]) expect(step(code, regs).outcome).toBe("undefined");
  });

  test("RFE loads what SRS stored", () => {
    const saving = step("f96d0513", { ...all, CPSR: Mode.irq, X19: 0x5000, R14: 0x2000, SPSR_irq: Mode.sys });
    expect([saving.mem, saving.get("X19")]).toEqual([{ "0x4ff8": "002000001f000000" }, 0x4ff8]);
    const loading = step("f8bd0a00", { ...all, CPSR: Mode.svc, R13: 0x4ff8, mem: saving.mem });
    expect(loading.read("CPSR", "PC", "X19")).toEqual([Mode.sys, 0x2000, 0x5000]);
  });

  test("LDM writes back to the old mode's base", () => {
    const mem = { "0x5000": "0700000000200000" };
    const { read } = step("e8fd8001", { ...all, CPSR: Mode.svc, R13: 0x5000, SPSR_EL1: Mode.usr, mem });
    expect(read("R0", "PC", "X19", "R13", "CPSR")).toEqual([7, 0x2000, 0x5008, 0, Mode.usr]);
  });
});

describe("changing the status", () => {
  test.each([
    ["cpsid if, #IRQ", "f10e00d2", all, Mode.svc, Mode.irq | I | F],
    ["cpsie a", "b664", all, Mode.svc | T | A | I, Mode.svc | T | I],
    ["cps in User mode", "f1020013", all, Mode.usr, Mode.usr],
    ["cps #Monitor, Secure", "f1020016", secure, Mode.svc, Mode.mon],
    ["cps #Monitor, Non-secure", "f1020016", all, Mode.svc, Mode.svc | IL],
    ["cps #Hyp", "f102001a", all, Mode.mon, Mode.mon | IL],
    ["cps out of Hyp", "f1020013", all, Mode.hyp, Mode.hyp | IL],
    ["msr CPSR_fsxc", "e12ff001", { ...all, R1: 0xffff_ffff }, Mode.svc, 0xf80f_03df],
    ["msr CPSR_fsxc in User mode", "e12ff001", { ...all, R1: 0xffff_ffff }, Mode.usr, 0xf80f_0210],
    ["setend be", "f1010200", all, Mode.usr, Mode.usr | E],
    ["setend under SED", "f1010200", { ...all, SCTLR_EL1: 0x100 }, Mode.usr, Mode.und | I],
  ])("%s", (_, code, world, CPSR, expected) => {
    expect(step(code, { ...world, CPSR }).get("CPSR")).toBe(expected);
  });

  test("a Secure kernel that sets SCR.NS drops to EL1, and Monitor mode does not", () => {
    const levelAfter = (CPSR: number) => step("ee011f11", { ...secure, CPSR, R1: 1 }).get("PSTATE.EL");
    expect([Mode.svc, Mode.mon].map(levelAfter)).toEqual([1, 3]);
  });

  test("under HCR.TGE, only Monitor mode can set SCR.NS", () => {
    const after = (CPSR: number) => step("ee011f11", { ...secure, HCR_EL2: TGE, CPSR, R1: 3 }).read("SCR", "PSTATE.EL");
    expect([Mode.svc, Mode.mon].map(after)).toEqual([
      [2, 3],
      [3, 3],
    ]);
  });

  test("an application reads its mode, but may not rely on it", () => {
    expect(exec("A32", "e10f0000", { CPSR: 0x8000_0010 }, false)).toMatchObject({
      regs: { R0: "0x80000010" },
      unknown: ["R0"],
    });
  });
});

describe("the registers of other modes", () => {
  test.each([
    ["R8_fiq", "e1080200", "X24"],
    ["SP_usr", "e1050200", "X13"],
    ["LR_irq", "e1000300", "X16"],
    ["SP_svc", "e1030300", "X19"],
    ["LR_abt", "e1040300", "X20"],
    ["SP_und", "e1070300", "X23"],
    ["SP_hyp", "e10f0300", "X15"],
    ["ELR_hyp", "e10e0300", "ELR_EL2"],
    ["SPSR_svc", "e1420300", "SPSR_EL1"],
    ["SPSR_hyp", "e14e0300", "SPSR_EL2"],
  ])("%s is %s's %s", (_, code, twin) => {
    expect(step(code, { ...all, CPSR: Mode.mon, [twin]: 0x1234 }).get("R0")).toBe(0x1234);
  });

  test.each([
    ["SP_svc", "e1030300", Mode.svc, "BANKEDOWN"],
    ["LR_usr", "e1060200", Mode.hyp, "BANKEDOWN"],
    ["SP_hyp", "e10f0300", Mode.svc, "BANKEDABSENT"],
    ["SP_mon", "e10d0300", Mode.hyp, "BANKEDABSENT"],
    ["SP_svc", "e1030300", Mode.usr, "WRONGMODE"],
    ["SPSR", "e14f0000", Mode.sys, "WRONGMODE"],
    ["User mode's R1", "e8c00002", Mode.sys, "USERLISTMODE"],
  ])("reading %s (%s) in mode %d is the choice %s", (_, code, CPSR, choice) => {
    const unpredictable = CPSR === Mode.hyp ? [choice, "UNDEFSYNDROME"] : [choice];
    expect(step(code, { ...all, CPSR })).toMatchObject({ outcome: "undefined", unpredictable });
  });

  test("LDM and STM with a caret reach User mode's", () => {
    const regs = { ...guest, CPSR: Mode.fiq, R0: 0x5000, R8: 9, X8: 1, X13: 2 };
    expect(step("e8c02100", regs).mem).toEqual({ "0x5000": "0100000002000000" });
    const { read } = step("e8d02101", { ...regs, mem: { "0x5000": "030000000400000005000000" } });
    expect(read("R0", "X8", "X13", "R8")).toEqual([3, 4, 5, 9]);
  });
});

test("a process may use the coprocessor barriers", () => {
  expect(exec("A32", "ee070fba", {}, false).outcome).toBe("ok");
});

test("a reset through RMR chooses the execution state, and spares the debugger's registers", async () => {
  const regs = { "PSTATE.EL": 3, X1: 2, DBGBVR0_EL1: 0x40, SCR_EL3: 0x501 };
  const machine = machineWith(await loadModel({}), [msr("3 6 12 0 2")], regs);
  machine.step();
  const names = ["CPSR", "PSTATE.EL", "PC", "SCR_EL3", "RMR_EL3", "DBGBVR0_EL1"];
  expect(names.map((name) => Number(machine.getRegister(name)))).toEqual([0x1d3, 3, 0, 0, 0, 0x40]);
});
