// What recorded single-instruction vectors cannot show of the loads and stores: sequences, faults, byte order, choices.
import { beforeAll, describe, expect, test } from "vitest";
import { Memory, Rights } from "../../runtime/memory.js";
import { loadModel } from "../../tools/cli/models.js";
import { executor, machineWith } from "./glue-support.js";

const WORDS = {
  clrex: 0xd5033f5f,
  "ld1 {v0.4h}, [x1]": 0x0c407420,
  "ld2 {v31.2s, v0.2s}, [x1], #16": 0x0cdf883f,
  "ldar x0, [x1]": 0xc8dffc20,
  "ldaxrb w0, [x1]": 0x085ffc20,
  "ldp d0, d0, [x1]": 0x6d400020,
  "ldp w0, w6, [x1]": 0x29401820,
  "ldp x0, x0, [x1]": 0xa9400020,
  "ldp x0, x1, [x1], #16": 0xa8c10420,
  "ldp x0, x6, [x1], #16": 0xa8c11820,
  "ldr d0, .+8": 0x5c000040,
  "ldr d0, [x1]": 0xfd400020,
  "ldr q0, .+8": 0x9c000040,
  "ldr s0, .+8": 0x1c000040,
  "ldr w0, .+8": 0x18000040,
  "ldr x0, .+8": 0x58000040,
  "ldr x0, .-8": 0x58ffffc0,
  "ldr x0, [sp]": 0xf94003e0,
  "ldr x0, [x1, #8]!": 0xf8408c20,
  "ldr x1, [x1], #8": 0xf8408421,
  "ldrsw x0, .+8": 0x98000040,
  "ldxp w0, w6, [x1]": 0x887f1820,
  "ldxp x0, x0, [x1]": 0xc87f0020,
  "ldxp x0, x6, [x1]": 0xc87f1820,
  "ldxr w0, [x1]": 0x885f7c20,
  "ldxr x0, [x1]": 0xc85f7c20,
  "prfm pldl1keep, [sp]": 0xf98003e0,
  "stlrh w3, [x1]": 0x489ffc23,
  "stlxrb w2, w3, [x1]": 0x0802fc23,
  "stp x3, x1, [x1], #16": 0xa8810423,
  "str x1, [x1], #8": 0xf8008421,
  "str xzr, [sp, #-16]!": 0xf81f0fff,
  "stxp w2, w3, w4, [x1]": 0x88221023,
  "stxp w2, x3, x4, [x1]": 0xc8221023,
  "stxr w1, x3, [x1]": 0xc8017c23,
  "stxr w2, w3, [x1]": 0x88027c23,
  "stxr w2, x3, [x1]": 0xc8027c23,
  "stxr w2, x3, [x5]": 0xc8027ca3,
  "stxr w3, x3, [x1]": 0xc8037c23,
};

const DATA = "808182838485868788898a8b8c8d8e8f";
const START = { X1: 0x2000n, X2: 7n, X3: 0x1011121314151617n, X4: 0x2021222324252627n, X5: 0x3000n };
const ONES = 2n ** 64n - 1n;
const SCTLR = { SA0: 1n << 4n, E0E: 1n << 24n };
const CLASS = { unknown: 0, floatTrap: 7, dataAbort: 0x24, spAlignment: 0x26 };

let loaded;
beforeAll(async () => {
  loaded = await loadModel({});
});

/** Runs `lines` with DATA at 0x2000. UNKNOWN values are all ones. */
function run(
  lines: string[],
  { regs = {}, choices = {}, sctlr = 0n, memory = new Memory({ mapped: "everywhere" }) } = {},
) {
  const profile = { ...loaded.profile, choices: { ...loaded.profile.choices, ...choices }, unknown: "ones" };
  const words = lines.map((line) => WORDS[line]);
  const machine = machineWith({ ...loaded, profile }, words, { ...START, ...regs }, memory);
  machine.setRegister("SCTLR_EL1", machine.getRegister("SCTLR_EL1") | sctlr);
  memory.writeBytes(0x2000n, Buffer.from(DATA, "hex"));
  const taken = machine.run(lines.length);
  const names = ["X0", "X1", "X2", "X3", "X6", "V0", "V31", "PC"];
  return {
    ...Object.fromEntries(names.map((name) => [name, machine.getRegister(name)])),
    data: Buffer.from(memory.readBytes(0x2000n, 16)).toString("hex"),
    exception: taken && Number(taken.syndrome) >>> 26,
    consulted: machine.consultedChoices().flatMap(({ name }) => (name.includes("OVERLAP") ? [name] : [])),
  };
}

describe("literal loads", () => {
  test.each([
    ["ldr w0, .+8", { X0: "0x83828180" }],
    ["ldr x0, .+8", { X0: "0x8786858483828180" }],
    ["ldr x0, .-8", { X0: "0x2a" }],
    ["ldrsw x0, .+8", { X0: "0xffffffff83828180" }],
    ["ldr s0, .+8", { V0: "0x83828180" }],
    ["ldr d0, .+8", { V0: "0x8786858483828180" }],
    ["ldr q0, .+8", { V0: "0x8f8e8d8c8b8a89888786858483828180" }],
  ])("%s", (line, regs) => {
    const answer = executor(loaded)(WORDS[line], { PC: 0x1000 }, { "0xff8": "2a", "0x1008": DATA });
    expect(answer).toEqual({ outcome: "ok", regs: { ...regs, PC: "0x1004" }, mem: {} });
  });
});

describe("exclusives", () => {
  test.each([
    ["ldaxrb w0, [x1]", "stlxrb w2, w3, [x1]", { X0: 0x80n }, "17"],
    ["ldxr w0, [x1]", "stxr w2, w3, [x1]", { X0: 0x83828180n }, "17161514"],
    ["ldxr x0, [x1]", "stxr w2, x3, [x1]", { X0: 0x8786858483828180n }, "1716151413121110"],
    ["ldxp w0, w6, [x1]", "stxp w2, w3, w4, [x1]", { X0: 0x83828180n, X6: 0x87868584n }, "1716151427262524"],
    ["ldxp x0, x6, [x1]", "stxp w2, x3, x4, [x1]", { X6: 0x8f8e8d8c8b8a8988n }, "17161514131211102726252423222120"],
  ])("%s lets %s through", (load, store, regs, stored) => {
    expect(run([load, store])).toMatchObject({ ...regs, X2: 0n, data: stored + DATA.slice(stored.length) });
  });

  test.each([
    ["with no load", ["stxr w2, x3, [x1]"]],
    ["after CLREX", ["ldxr x0, [x1]", "clrex", "stxr w2, x3, [x1]"]],
    ["after a store to another address has failed", ["ldxr x0, [x1]", "stxr w2, x3, [x5]", "stxr w2, x3, [x1]"]],
  ])("a store fails %s", (_, lines) => {
    expect(run(lines)).toMatchObject({ X2: 1n, data: DATA });
  });

  test("a store of another size than the load fails, unless the profile says otherwise", () => {
    const lines = ["ldxr x0, [x1]", "stxr w2, w3, [x1]"];
    const data = `17161514${DATA.slice(8)}`;
    expect(run(lines)).toMatchObject({ X2: 1n, data: DATA });
    expect(run(lines, { choices: { EXCLUSIVESIZE: "PASS" } })).toMatchObject({ X2: 0n, data });
    expect(run(lines, { choices: { EXCLUSIVESIZE: "UNKNOWN" } })).toMatchObject({ X2: 1n, data });
  });

  test("one load allows one store", () => {
    expect(run(["ldxr x0, [x1]", "stxr w2, x3, [x1]", "stxr w2, x3, [x1]"]).X2).toBe(1n);
  });
});

describe("faults", () => {
  test.each([
    ["ldar x0, [x1]", 4],
    ["stlrh w3, [x1]", 1],
    ["ldxr w0, [x1]", 2],
    ["stxr w2, x3, [x1]", 4],
    ["ldxp w0, w6, [x1]", 4],
    ["ldxp x0, x6, [x1]", 8],
    ["stxp w2, x3, x4, [x1]", 8],
  ])("%s aborts %i bytes off alignment", (line, bytes) => {
    const result = run([line], { regs: { X1: 0x2000 + bytes } });
    expect(result).toMatchObject({ exception: CLASS.dataAbort, X0: 0n, X2: 7n, data: DATA });
  });

  test("a misaligned stack pointer stops a load but not a prefetch", () => {
    const setting = { regs: { SP: 0x2008 }, sctlr: SCTLR.SA0 };
    expect(run(["ldr x0, [sp]"], setting).exception).toBe(CLASS.spAlignment);
    expect(run(["prfm pldl1keep, [sp]"], setting)).toMatchObject({ exception: undefined, PC: 0x1004n });
  });

  test.each(["ldr x0, [x1, #8]!", "ldp x0, x6, [x1], #16", "stp x3, x1, [x1], #16", "ld2 {v31.2s, v0.2s}, [x1], #16"])(
    "%s keeps its base when it runs off the end of memory",
    (line) => {
      const memory = new Memory({ mapped: "nowhere" });
      memory.map(0x1000n, 0x2000n, Rights.read | Rights.write | Rights.execute);
      expect(run([line], { regs: { X1: 0x2ff8 }, memory })).toMatchObject({ exception: CLASS.dataAbort, X1: 0x2ff8n });
    },
  );

  test.each(["ldr d0, [x1]", "ldr q0, .+8", "ld1 {v0.4h}, [x1]"])("%s traps when floating point is off", (line) => {
    expect(run([line], { regs: { CPACR_EL1: 0 } })).toMatchObject({ exception: CLASS.floatTrap, V0: 0n });
  });
});

describe("big-endian data", () => {
  test.each([
    ["ldr d0, [x1]", { V0: 0x8081828384858687n }],
    ["ld1 {v0.4h}, [x1]", { V0: 0x8687848582838081n }],
    ["ld2 {v31.2s, v0.2s}, [x1], #16", { V31: 0x88898a8b80818283n, V0: 0x8c8d8e8f84858687n, X1: 0x2010n }],
    ["ldp w0, w6, [x1]", { X0: 0x80818283n, X6: 0x84858687n }],
    ["ldxp w0, w6, [x1]", { X0: 0x80818283n, X6: 0x84858687n }],
    ["ldxp x0, x6, [x1]", { X0: 0x8081828384858687n, X6: 0x88898a8b8c8d8e8fn }],
  ])("%s reverses each element and keeps their order", (line, expected) => {
    expect(run([line], { sctlr: SCTLR.E0E })).toMatchObject(expected);
  });

  test("an exclusive pair stores its first register first", () => {
    const { data } = run(["ldxp x0, x6, [x1]", "stxp w2, x3, x4, [x1]"], { sctlr: SCTLR.E0E });
    expect(data).toBe("10111213141516172021222324252627");
  });
});

describe("overlapping registers", () => {
  const HIGH = DATA.slice(16);
  const X3 = "1716151413121110";
  const cases = [
    ["WBOVERLAPLD", "ldr x1, [x1], #8", { WBSUPPRESS: { X1: 0x8786858483828180n }, UNKNOWN: { X1: ONES } }],
    [
      "WBOVERLAPLD",
      "ldp x0, x1, [x1], #16",
      { WBSUPPRESS: { X1: 0x8f8e8d8c8b8a8988n }, UNKNOWN: { X0: 0x8786858483828180n, X1: ONES } },
    ],
    [
      "WBOVERLAPST",
      "str x1, [x1], #8",
      { NONE: { X1: 0x2008n, data: `0020000000000000${HIGH}` }, UNKNOWN: { data: `ffffffffffffffff${HIGH}` } },
    ],
    [
      "WBOVERLAPST",
      "stp x3, x1, [x1], #16",
      { NONE: { data: `${X3}0020000000000000` }, UNKNOWN: { X1: 0x2010n, data: `${X3}ffffffffffffffff` } },
    ],
    ["LDPOVERLAP", "ldp x0, x0, [x1]", { UNKNOWN: { X0: ONES } }],
    ["LDPOVERLAP", "ldp d0, d0, [x1]", { UNKNOWN: { V0: ONES } }],
    ["LDPOVERLAP", "ldxp x0, x0, [x1]", { UNKNOWN: { X0: ONES } }],
    [
      "DATAOVERLAP",
      "stxr w3, x3, [x1]",
      { NONE: { X3: 0n, data: X3 + HIGH }, UNKNOWN: { X3: 0n, data: `ffffffffffffffff${HIGH}` } },
    ],
    [
      "BASEOVERLAP",
      "stxr w1, x3, [x1]",
      { NONE: { X1: 0n, data: X3 + HIGH }, UNKNOWN: { exception: CLASS.dataAbort, data: DATA } },
    ],
  ] as const;

  describe.each(cases)("%s in %s", (choice, line, outcomes) => {
    const untouched = { X0: 0x8786858483828180n, X1: START.X1, X3: START.X3, V0: 0n, data: DATA };
    const all = {
      ...outcomes,
      UNDEF: { ...untouched, exception: CLASS.unknown },
      NOP: { ...untouched, exception: undefined, PC: 0x1008n },
    };
    test.each(Object.entries(all))("%s", (outcome, expected) => {
      const result = run(["ldxr x0, [x1]", line], { choices: { [choice]: outcome } });
      expect(result).toMatchObject({ ...expected, consulted: [choice] });
    });
  });

  test("an exclusive pair that loads one register twice reads nothing, so it may be misaligned", () => {
    expect(run(["ldxp x0, x0, [x1]"], { regs: { X1: 0x2001 } })).toMatchObject({ exception: undefined, X0: ONES });
  });

  test("the zero register does not overlap the stack pointer", () => {
    const result = run(["str xzr, [sp, #-16]!"], { regs: { SP: 0x2010 } });
    expect(result).toMatchObject({ data: `0000000000000000${HIGH}`, consulted: [] });
  });
});
