// Exception entry and return in the bundled specification.
import { beforeAll, describe, expect, test } from "vitest";
import { Memory, Rights } from "../../runtime/memory.js";
import { loadModel } from "../../tools/cli/models.js";
import { atLevel, machineWith, mrs, msr } from "./glue-support.js";

const SVC_5 = 0xd40000a1;
const HVC_5 = 0xd40000a2;
const SMC_5 = 0xd40000a3;
const BRK_5 = 0xd42000a0;
const ERET = 0xd69f03e0;
const BR_X1 = 0xd61f0020;
const LDR_X0_X1 = 0xf9400020;
const STR_X0_X1 = 0xf9000020;
const LDR_X0_SP = 0xf94003e0;
const READ_FPCR = mrs("3 3 4 4 0");
const DC_ZVA = msr("1 3 7 4 1");
const DC_CVAU = msr("1 3 7 11 1");

const VECTORS = { VBAR_EL1: 0x10000, VBAR_EL2: 0x20000, VBAR_EL3: 0x30000 };
const TGE = { HCR_EL2: 0x88000000 };

let loaded;
beforeAll(async () => {
  loaded = await loadModel({});
});

const read = (machine, ...names) => names.map((name) => Number(machine.getRegister(name)));

describe("entry", () => {
  test.each([
    // What, from, with; then the vector, the syndrome and the return address.
    ["SVC from EL0", SVC_5, 0, {}, 0x10400, 0x56000005, 0x1004],
    ["SVC from EL0 under TGE", SVC_5, 0, TGE, 0x20400, 0x56000005, 0x1004],
    ["SVC from EL1", SVC_5, 1, {}, 0x10200, 0x56000005, 0x1004],
    ["SVC from EL2 on SP_EL0", SVC_5, 2, { "PSTATE.SP": 0 }, 0x20000, 0x56000005, 0x1004],
    ["HVC from EL1", HVC_5, 1, {}, 0x20400, 0x5a000005, 0x1004],
    ["HVC from EL3", HVC_5, 3, {}, 0x30200, 0x5a000005, 0x1004],
    ["HVC from Secure EL1", HVC_5, 1, { SCR_EL3: 0x500 }, 0x10200, 0x2000000, 0x1000],
    ["HVC when disabled", HVC_5, 2, { SCR_EL3: 0x401 }, 0x20200, 0x2000000, 0x1000],
    ["SMC from EL1", SMC_5, 1, {}, 0x30400, 0x5e000005, 0x1004],
    ["SMC when trapped", SMC_5, 1, { HCR_EL2: 0x80080000 }, 0x20400, 0x5e000005, 0x1000],
    ["SMC when disabled", SMC_5, 1, { SCR_EL3: 0x581 }, 0x10200, 0x2000000, 0x1000],
    ["BRK", BRK_5, 0, {}, 0x10400, 0xf2000005, 0x1000],
    ["BRK under TDE", BRK_5, 1, { MDCR_EL2: 0x100 }, 0x20400, 0xf2000005, 0x1000],
    ["floating point denied to EL0", READ_FPCR, 0, { CPACR_EL1: 1 << 20 }, 0x10400, 0x1fe00000, 0x1000],
    ["the same under TGE", READ_FPCR, 0, TGE, 0x20400, 0x2000000, 0x1000],
    [
      "floating point denied by EL2",
      READ_FPCR,
      1,
      { CPACR_EL1: 1 << 20, CPTR_EL2: 0x400 },
      0x20400,
      0x1fe00000,
      0x1000,
    ],
    ["floating point denied by EL3", READ_FPCR, 2, { CPTR_EL3: 0x400 }, 0x30400, 0x1fe00000, 0x1000],
    ["a misaligned PC", 0, 1, { PC: 0x1002 }, 0x10200, 0x8a000000, 0x1002],
    ["a misaligned SP", LDR_X0_SP, 1, { SP: 8 }, 0x10200, 0x9a000000, 0x1000],
    ["a fetch beyond physical memory", 0, 0, { PC: 2 ** 44 }, 0x10400, 0x82000000, 2 ** 44],
    ["a load beyond physical memory", LDR_X0_X1, 1, { X1: 2 ** 44 }, 0x10200, 0x96000000, 0x1000],
    ["an unaligned store to Device memory", STR_X0_X1, 0, { X1: 0x2004 }, 0x10400, 0x92000061, 0x1000],
    ["DC ZVA of Device memory", DC_ZVA, 3, { X1: 0x2000 }, 0x30200, 0x96000061, 0x1000],
  ])("%s", (_, word, from, regs, vector, syndrome, back) => {
    const machine = machineWith(loaded, [word], { ...atLevel(from), ...VECTORS, ...regs });
    const level = vector >> 16;
    expect(machine.step()).toMatchObject({ level, syndrome, returnAddress: BigInt(back) });
    expect(read(machine, "PSTATE.EL", "PC", `ESR_EL${level}`, `ELR_EL${level}`)).toEqual([
      level,
      vector,
      syndrome,
      back,
    ]);
  });

  test("saves PSTATE, masks interrupts and changes stack", () => {
    const regs = { ...atLevel(0), NZCV: 0x90000000, "PSTATE.I": 0, SP_EL0: 0x10, SP_EL1: 0x20 };
    const machine = machineWith(loaded, [SVC_5], regs);
    machine.step();
    expect(read(machine, "SPSR_EL1", "PSTATE.I", "SP")).toEqual([0x90000340, 1, 0x20]);
  });
});

describe("return", () => {
  const returning = (from: number, status: number, regs = {}) =>
    machineWith(loaded, [ERET, SVC_5], {
      ...atLevel(from),
      [`SPSR_EL${from}`]: status,
      [`ELR_EL${from}`]: 0x1004,
      ...regs,
    });

  test("restores PSTATE", () => {
    const machine = returning(3, 0x60000084);
    expect(machine.step()).toBeUndefined();
    const names = ["PC", "NZCV", "PSTATE.EL", "PSTATE.SP", "PSTATE.I", "PSTATE.F"];
    expect(read(machine, ...names)).toEqual([0x1004, 0x60000000, 1, 0, 1, 0]);
  });

  test.each([
    ["to a higher level", 1, 0b1001, {}],
    ["to EL0 on a stack of its own", 1, 0b0001, {}],
    ["to a reserved mode", 2, 0b0110, {}],
    ["to Secure EL2", 3, 0b1001, { SCR_EL3: 0x400 }],
    ["to EL1 under TGE", 2, 0b0101, TGE],
    ["in AArch64 to a level that uses AArch32", 2, 0b0101, { HCR_EL2: 0 }],
  ])("%s is illegal, and the next instruction faults", (_, from, status, regs) => {
    expect(returning(from, status, regs).run(2)).toMatchObject({
      level: from,
      syndrome: 0x3a000000,
      returnAddress: 0x1004n,
    });
  });
});

describe("the top byte of an address", () => {
  const TAGGED = 0xab00000000002000n;

  test("is dropped from a branch target and a load when TBI says so", () => {
    const machine = machineWith(loaded, [LDR_X0_X1, BR_X1], { ...atLevel(1), TCR_EL1: 2 ** 37, X1: TAGGED });
    machine.memory.write8(0x2000n, 9);
    machine.run(2);
    expect(read(machine, "X0", "PC")).toEqual([9, 0x2000]);
  });

  test("is kept otherwise", () => {
    const machine = machineWith(loaded, [BR_X1], { X1: TAGGED });
    machine.step();
    expect(machine.getRegister("PC")).toBe(TAGGED);
  });
});

describe("flat memory", () => {
  test.each([
    ["a load that runs into an unmapped page", LDR_X0_X1, 0x3ffc, 0x92000007, 0x4000],
    ["a store that runs into a read-only page", STR_X0_X1, 0x2ffc, 0x9200004f, 0x3000],
    ["DC ZVA of a read-only page", DC_ZVA, 0x3005, 0x9200004f, 0x3005],
    ["cleaning an unmapped page", DC_CVAU, 0x4000, 0x92000147, 0x4000],
    ["a branch to data", BR_X1, 0x2000, 0x8200000f, 0x2000],
  ])("%s aborts, and writes nothing", (_, word, address, syndrome, faultAddress) => {
    const memory = new Memory({ mapped: "nowhere" });
    memory.map(0x1000n, 0x1000n, Rights.read | Rights.execute);
    memory.map(0x2000n, 0x1000n, Rights.read | Rights.write);
    memory.map(0x3000n, 0x1000n, Rights.read);
    const machine = machineWith(loaded, [word], { X0: 0x1234, X1: address }, memory);
    expect(machine.run(2)).toMatchObject({ syndrome, faultAddress: BigInt(faultAddress) });
    expect(memory.read32(0x2ffcn)).toBe(0);
  });
});
