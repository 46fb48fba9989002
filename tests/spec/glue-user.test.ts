import { createCipheriv } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { Memory, Rights } from "../../runtime/memory.js";
import { loadModel } from "../../tools/cli/models.js";
import { a64Model, lacksShared, scratch } from "../support/environment.js";
import { executor, machineWith, mrs, msr, trapOf } from "./glue-support.js";

const LDR_X0_X1 = 0xf9400020;
const STR_X0_X1 = 0xf9000020;
const LDXR_X0_X1 = 0xc85f7c20;
const STXR_W2_X3_X1 = 0xc8027c23;
const STXR_W2_X3_X4 = 0xc8027c83;
const STR_X3_X4 = 0xf9000083;
const DC_ZVA_X1 = 0xd50b7421;
const DC_CVAU_X1 = 0xd50b7b21;
const NOTHING = { regs: {}, mem: {} };

describe.skipIf(lacksShared(a64Model))("Arm's v8.2 release at user level", () => {
  let loaded;
  let exec;
  beforeAll(async () => {
    loaded = await loadModel({ model: a64Model });
    exec = executor(loaded);
  });

  function withChoices(choices) {
    const profile = JSON.stringify({ armatureProfile: 1, name: "test", extends: "armv8.0", choices });
    return loadModel({ model: a64Model, profile: `${scratch({ "test.json": profile })}/test.json` });
  }

  test("the default profile answers every choice that has no default", () => {
    const open = loaded.manifest.choices.filter(
      ({ name, hasDefault }) => !hasDefault && !(name in loaded.profile.choices),
    );
    expect(open).toEqual([]);
  });

  test.each([
    ["CTR_EL0", "3 3 0 0 1", {}, "0x8444c004"],
    ["DCZID_EL0", "3 3 0 0 7", {}, "0x4"],
    ["NZCV", "3 3 4 2 0", { NZCV: 0x90000000 }, "0x90000000"],
    ["FPCR", "3 3 4 4 0", { FPCR: 0x3000000 }, "0x3000000"],
    ["FPSR", "3 3 4 4 1", { FPSR: 0x8000011 }, "0x8000011"],
    ["TPIDR_EL0", "3 3 13 0 2", { TPIDR_EL0: 0xfedcba9876543210n }, "0xfedcba9876543210"],
    ["TPIDRRO_EL0", "3 3 13 0 3", { TPIDRRO_EL0: 7 }, "0x7"],
    ["CNTFRQ_EL0", "3 3 14 0 0", {}, "0x3b9aca0"],
    ["CNTVCT_EL0", "3 3 14 0 2", {}, "0x1"],
  ])("MRS reads %s", (_, key, regs, X0) => {
    expect(exec(mrs(key), regs)).toEqual({ outcome: "ok", regs: { X0, PC: "0x4" }, mem: {} });
  });

  test.each([
    ["NZCV", "3 3 4 2 0", "0xf0000000"],
    ["FPCR", "3 3 4 4 0", "0x7f70000"],
    ["FPSR", "3 3 4 4 1", "0xf800009f"],
    ["TPIDR_EL0", "3 3 13 0 2", "0xffffffffffffffff"],
  ])("MSR keeps the implemented bits of %s", (name, key, kept) => {
    expect(exec(msr(key), { X1: 2n ** 64n - 1n }).regs).toEqual({ [name]: kept, PC: "0x4" });
  });

  test.each([
    ["reading DAIF", mrs("3 3 4 2 1")],
    ["MSR DAIFSet", 0xd50343df],
    ["reading CNTPCT_EL0", mrs("3 3 14 0 1")],
    ["writing CNTV_CTL_EL0", msr("3 3 14 3 1")],
    ["reading PMCCNTR_EL0", mrs("3 3 9 13 0")],
    ["reading MDCCSR_EL0", mrs("2 3 0 1 0")],
  ])("%s traps", (_, word) => {
    expect(exec(word)).toEqual({ outcome: "exception", syndrome: trapOf(word), ...NOTHING });
  });

  test.each([
    ["reading SCTLR_EL1", mrs("3 0 1 0 0")],
    ["reading an unallocated register", mrs("3 3 5 0 0")],
    ["reading DLR_EL0 outside Debug state", mrs("3 3 4 5 1")],
    ["writing TPIDRRO_EL0", msr("3 3 13 0 3")],
    ["writing CTR_EL0", msr("3 3 0 0 1")],
    ["writing CNTFRQ_EL0", msr("3 3 14 0 0")],
    ["SYSL", mrs("1 3 7 4 1")],
    ["DC IVAC", 0xd5087621],
    ["HLT", 0xd4400000],
    ["HVC", 0xd4000022],
    ["ERET", 0xd69f03e0],
    ["DC CVAP, from ARMv8.2,", 0xd50b7c21],
    ["LDADD, from ARMv8.1,", 0xf8200022],
    ["LDLAR, from ARMv8.1,", 0xc8df7c20],
    ["half-precision FADD", 0x1ee22820],
  ])("%s is UNDEFINED", (_, word) => {
    expect(exec(word)).toEqual({ outcome: "undefined", ...NOTHING });
  });

  test.each([
    ["WFE", 0xd503205f],
    ["DMB", 0xd5033bbf],
    ["DC CVAU", DC_CVAU_X1],
    ["DC CIVAC", 0xd50b7e21],
    ["IC IVAU", 0xd50b7521],
  ])("%s only advances the PC", (_, word) => {
    expect(exec(word)).toEqual({ outcome: "ok", regs: { PC: "0x4" }, mem: {} });
  });

  test("SVC, BRK and WFI give their syndromes", () => {
    expect(exec(0xd4024681)).toEqual({ outcome: "exception", syndrome: "0x56001234", regs: { PC: "0x4" }, mem: {} });
    expect(exec(0xd4200840)).toEqual({ outcome: "exception", syndrome: "0xf2000042", ...NOTHING });
    expect(exec(0xd503207f)).toEqual({ outcome: "exception", syndrome: "0x7e00000", ...NOTHING });
  });

  test("DC ZVA clears the block around an address, as large as the profile says", async () => {
    expect(exec(DC_ZVA_X1, { X1: 0xab00000000002077n }).mem).toEqual({ "0xab00000000002040": "00".repeat(64) });
    const large = executor(await withChoices({ "DCZID_EL0.BS": 7 }));
    expect(large(DC_ZVA_X1, { X1: 0x2177 }).mem).toEqual({ "0x2000": "00".repeat(512) });
  });

  test("literal loads read relative to the PC", () => {
    expect(exec(0x58000040, { PC: 0x1000 }, { "0x1008": "0102030405060708" }).regs.X0).toBe("0x807060504030201");
    expect(exec(0x98ffffe0, { PC: 0x1000 }, { "0xffc": "00000080" }).regs.X0).toBe("0xffffffff80000000");
  });

  test("a branch to itself stays where it is", () => {
    expect(exec(0x14000000, { PC: 0x1000 })).toEqual({ outcome: "ok", ...NOTHING });
  });

  test("ordinary accesses may be misaligned, and so may SP", () => {
    const mem = { "0x2fff": "0102" };
    expect(exec(LDR_X0_X1, { X1: 0x2fff }, mem)).toEqual({ outcome: "ok", regs: { X0: "0x201", PC: "0x4" }, mem: {} });
    expect(exec(0xf94003e0, { SP: 0x2fff }, mem).regs.X0).toBe("0x201");
  });

  test.each([
    ["LDXR", LDXR_X0_X1, { X1: 0x2004 }, "0x92000021"],
    ["LDAR", 0xc8dffc20, { X1: 0x2004 }, "0x92000021"],
    ["STXR", STXR_W2_X3_X1, { X1: 0x2004 }, "0x92000061"],
  ])("a misaligned %s faults", (_, word, regs, syndrome) => {
    expect(exec(word, regs)).toEqual({ outcome: "exception", syndrome, address: "0x2004", ...NOTHING });
  });

  test("a misaligned PC faults", () => {
    expect(exec(0xd503201f, { PC: 0x1002 })).toMatchObject({ syndrome: "0x8a000000", address: "0x1002" });
  });

  test.each([
    ["a load from nowhere", LDR_X0_X1, 0x3008n, 0x92000007],
    ["a misaligned load-exclusive from nowhere for its alignment", LDXR_X0_X1, 0x3004n, 0x92000021],
    ["a store to a read-only page", STR_X0_X1, 0x2008n, 0x9200004f],
    ["DC ZVA on a read-only page", DC_ZVA_X1, 0x2008n, 0x9200004f],
    ["a store-exclusive that would fail", STXR_W2_X3_X1, 0x2008n, 0x9200004f],
    ["DC CVAU on nothing", DC_CVAU_X1, 0x3008n, 0x92000147],
    ["a branch to data", 0xd61f0020, 0x2008n, 0x8200000f],
    ["a branch to nowhere", 0xd61f0020, 0x3008n, 0x82000007],
  ])("the host's page rights abort %s", (_, word, X1, syndrome) => {
    const memory = new Memory({ mapped: "nowhere" });
    memory.map(0x1000n, 0x1000n, Rights.read | Rights.execute);
    memory.map(0x2000n, 0x1000n, Rights.read);
    expect(machineWith(loaded, [word], { X1 }, memory).run(2)).toMatchObject({ syndrome, faultAddress: X1 });
  });

  function statusAndMemory(words, X4 = 0x3000n, model = loaded) {
    const machine = machineWith(model, words, { X1: 0x2000, X2: 9, X3: 0x55, X4 });
    expect(machine.run(words.length)).toBeUndefined();
    return [machine.getRegister("X2"), machine.memory.read64(0x2000n)];
  }

  test("a store-exclusive passes once, at the address that was marked", () => {
    expect(statusAndMemory([STXR_W2_X3_X1])).toEqual([1n, 0n]);
    expect(statusAndMemory([LDXR_X0_X1, STXR_W2_X3_X1])).toEqual([0n, 0x55n]);
    expect(statusAndMemory([LDXR_X0_X1, STXR_W2_X3_X1, STXR_W2_X3_X1])).toEqual([1n, 0x55n]);
    expect(statusAndMemory([LDXR_X0_X1, 0xd5033f5f, STXR_W2_X3_X1])).toEqual([1n, 0n]);
    expect(statusAndMemory([LDXR_X0_X1, STXR_W2_X3_X4, STXR_W2_X3_X1])).toEqual([1n, 0n]);
    expect(statusAndMemory([LDXR_X0_X1, STXR_W2_X3_X4], 0x8000000000002000n)).toEqual([1n, 0n]);
    expect(statusAndMemory([0xc87f1420, 0xc8221023])).toEqual([0n, 0x55n]);
  });

  test("a plain store clears the monitor only if the profile says so", async () => {
    const words = [LDXR_X0_X1, STR_X3_X4, STXR_W2_X3_X1];
    expect(statusAndMemory(words)).toEqual([0n, 0x55n]);
    const clearing = await withChoices({ "Store clears the local monitor": true });
    expect(statusAndMemory(words, 0x3000n, clearing)).toEqual([1n, 0n]);
  });

  test("the profile decides a load that writes back to its own destination", async () => {
    const load = (run) => run(0xf8408421, { X1: 0x2000 }, { "0x2000": "07" });
    const under = async (outcome) => load(executor(await withChoices({ WBOVERLAPLD: outcome })));
    const named = { unpredictable: ["WBOVERLAPLD"], mem: {} };
    expect(load(exec)).toEqual({ outcome: "ok", regs: { X1: "0x7", PC: "0x4" }, ...named });
    expect(await under("NOP")).toEqual({ outcome: "ok", regs: { PC: "0x4" }, ...named });
    expect(await under("UNDEF")).toEqual({ outcome: "undefined", regs: {}, ...named });
    expect((await under("UNKNOWN")).unknown).toEqual(["X1"]);
  });

  test("LDP to one register twice leaves it UNKNOWN", () => {
    expect(exec(0xa9400020, { X1: 0x2000 })).toMatchObject({ unpredictable: ["LDPOVERLAP"], unknown: ["X0"] });
  });

  test("the profile decides a word whose should-be bits are wrong", async () => {
    const load = (run) => run(0xc8c0fc20, { X1: 0x2000 }, { "0x2000": "07" });
    expect(load(exec)).toMatchObject({ outcome: "ok", regs: { X0: "0x7" }, unpredictable: ["SHOULDBE"] });
    expect(load(executor(await withChoices({ SHOULDBE: "UNDEF" }))).outcome).toBe("undefined");
  });

  describe("AES", () => {
    const [AESE, AESD, AESMC, AESIMC] = [0x4e284820, 0x4e285820, 0x4e286820, 0x4e287820];
    const vector = (bytes) => BigInt(`0x${Buffer.from(bytes).reverse().toString("hex")}`);
    const round = (word, V0, V1) => BigInt(exec(word, { V0, V1 }).regs.V0 ?? V0);

    function roundKeys(key) {
      const words = [0n, 32n, 64n, 96n].map((shift) => BigInt.asUintN(32, key >> shift));
      const keys = [key];
      for (const constant of [1n, 2n, 4n, 8n, 16n, 32n, 64n, 128n, 27n, 54n]) {
        // With four equal columns, AESE is SubBytes alone.
        const substituted = round(AESE, words[3] * 0x1_00000001_00000001_00000001n, 0n);
        words[0] ^= BigInt.asUintN(32, substituted >> 8n) ^ constant;
        for (const index of [1, 2, 3]) words[index] ^= words[index - 1];
        keys.push(words.reduceRight((high, low) => (high << 32n) | low));
      }
      return keys;
    }

    test("ten rounds encrypt as OpenSSL does, and decrypt again", () => {
      for (let seed = 0; seed < 16; seed++) {
        // The first rounds of the sixteen blocks use every entry of the S-box.
        const key = Buffer.alloc(16, 0xa7);
        const plain = Buffer.from(Array.from({ length: 16 }, (_, index) => 16 * seed + index));
        const keys = roundKeys(vector(key));
        let state = vector(plain);
        for (let n = 0; n < 9; n++) state = round(AESMC, 0n, round(AESE, state, keys[n]));
        state = round(AESE, state, keys[9]) ^ keys[10];
        expect(state).toBe(vector(createCipheriv("aes-128-ecb", key, null).update(plain)));
        state = round(AESD, state, keys[10]);
        for (let n = 9; n > 0; n--) state = round(AESD, round(AESIMC, 0n, state ^ keys[n]), 0n);
        expect(state ^ keys[0]).toBe(vector(plain));
      }
    });
  });

  test("the estimates are the rounded results at the middle of each interval", () => {
    const estimate = (word, top) =>
      Number(BigInt.asUintN(32, BigInt(exec(word, { V1: top * 2 ** 23 }).regs.V0))) / 2 ** 23;
    for (let top = 128; top < 512; top++) {
      const middle = top < 256 ? (top + 0.5) / 512 : ((top >> 1) + 0.5) / 256;
      expect(estimate(0x6ea1c820, top)).toBe(Math.round(256 / Math.sqrt(middle)));
      if (top >= 256) expect(estimate(0x4ea1c820, top)).toBe(Math.round((256 * 512) / (top + 0.5)));
    }
  });
});
