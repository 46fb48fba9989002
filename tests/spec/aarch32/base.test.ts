// What recorded vectors cannot show of the base A32 and T32 instructions: sequences, literals, faults and choices.
import { describe, expect, test } from "vitest";
import { hex } from "../glue-support.js";
import { E, itBits, Mode, runnerWith, step, T, WORLDS } from "./system-support.js";

const DATA = "808182838485868788898a8b8c8d8e8f";
const [Z, C] = [0x4000_0000, 0x2000_0000];

/** Words at 0x1000, with DATA at R0 and from 0x1010. Returns the registers that changed, and the rest of the answer. */
function run(isa: string, words: string, regs = {}, choices = undefined) {
  const runner = runnerWith(choices);
  const [code, ...then] = words.split(" ");
  const CPSR = Mode.usr | (isa === "T32" ? T : 0) | (regs.CPSR ?? 0);
  const all = Object.entries({ PC: 0x1000, R0: 0x2000, R1: 1, R2: 2, R3: 3, ...regs, CPSR });
  const texts = Object.fromEntries(all.map(([name, value]) => [name, hex(value)]));
  const { regs: changed, ...rest } = runner.answer({
    isa,
    code,
    then,
    regs: texts,
    mem: { "0x2000": DATA, "0x1010": DATA },
  });
  return { ...rest, ...Object.fromEntries(Object.entries(changed).map(([name, value]) => [name, Number(value)])) };
}

describe("exclusives", () => {
  test.each([
    ["A32", "ldrex, strex", "e1904f9f e1805f91", "01000000", { R4: 0x83828180 }],
    ["A32", "ldaexb, stlexb", "e1d04e9f e1c05e91", "01", { R4: 0x80 }],
    ["A32", "ldrexd, strexd", "e1b06f9f e1a05f92", "0200000003000000", { R6: 0x83828180, R7: 0x87868584 }],
    ["T32", "ldrexh, strexh", "e8d04f5f e8c01f55", "0100", { R4: 0x8180 }],
    ["T32", "ldaexd, stlexd", "e8d074ff e8c031f5", "0300000001000000", { R7: 0x83828180, R4: 0x87868584 }],
  ])("%s %s succeed together, and the store fails alone", (isa, _, words, stored, regs) => {
    expect(run(isa, words, { R5: 9 })).toMatchObject({ ...regs, R5: 0, mem: { "0x2000": stored } });
    const alone = run(isa, words.split(" ")[1]);
    expect([alone.R5, alone.mem]).toEqual([1, {}]);
  });

  test("a T32 word has an offset, and only the first store succeeds", () => {
    const answer = run("T32", "e8504f01 e8401501 e8402601", { R5: 9 });
    expect(answer).toMatchObject({ R4: 0x87868584, R5: 0, R6: 1, mem: { "0x2004": "01000000" } });
  });

  test("a big-endian pair keeps its first register at the lower address", () => {
    const answer = run("A32", "e1b06f9f e1a05f92", { CPSR: E });
    expect(answer).toMatchObject({ R6: 0x80818283, R7: 0x84858687, mem: { "0x2000": "0000000200000003" } });
  });

  test("a misaligned store faults even though it would fail", () => {
    expect(run("A32", "e1805f91", { R0: 0x2002 })).toMatchObject({ outcome: "exception", address: "0x2002" });
  });
});

test.each([
  ["A32", "ldr r4, [pc, #8]", "e59f4008", 0x1000, { R4: 0x83828180 }],
  ["A32", "ldrsh r4, [pc, #-22]", "e15f41f6", 0x1020, { R4: 0xffff8382 }],
  ["A32", "ldrd r4, [pc, #12]", "e1cf40dc", 0x1000, { R4: 0x87868584, R5: 0x8b8a8988 }],
  ["T32", "ldr r4, [pc, #12]", "4c03", 0x1002, { R4: 0x83828180 }],
  ["T32", "ldrsb.w r4, [pc, #-19]", "f91f4013", 0x1022, { R4: 0xffffff81 }],
  ["T32", "ldrd r5, r4, [pc, #12]", "e9df5403", 0x1002, { R5: 0x83828180, R4: 0x87868584 }],
  ["T32", "ldr.w pc, [pc, #12], to A32", "f8dff00c", 0x1002, { PC: 0x83828180, CPSR: Mode.usr }],
  ["T32", "tbb [pc, r1], from where R15 really is", "e8dff001", 0x100e, { PC: 0x1012 + 2 * 0x83 }],
])("%s literal: %s", (isa, _, word, PC, expected) => {
  expect(run(isa, word, { PC })).toMatchObject(expected);
});

describe("IT", () => {
  // itete eq; mov r4, #1; mov r5, #1; mov.w r6, #1; mov r7, #1; movs r1, #0
  const BLOCK = "bf0b 2401 2501 f04f0601 2701 2100";

  test("gives each of four instructions its condition, and then ends", () => {
    const written = (CPSR: number) => Object.keys(run("T32", BLOCK, { CPSR })).filter((name) => /^R/.test(name));
    expect([written(Z), written(0)]).toEqual([
      ["R1", "R4", "R6"],
      ["R1", "R5", "R7"],
    ]);
  });

  test("stops narrow arithmetic from setting flags, but not a comparison, which then decides the rest", () => {
    expect(run("T32", "bf08 3101", { CPSR: Z | C })).toEqual({ outcome: "ok", mem: {}, PC: 0x1004, R1: 2 });
    const compared = run("T32", "bf04 2900 2401", { CPSR: Z });
    expect([compared.CPSR, compared.R4]).toEqual([C | 0x30, undefined]);
  });

  test("a branch may come last", () => {
    expect(run("T32", "bf08 4700", { CPSR: Z })).toEqual({ outcome: "ok", mem: {}, PC: 0x2000, CPSR: Z | Mode.usr });
  });
});

test("a load of several registers that faults leaves its base as it was", () => {
  // ldm r0, {r0, r1}, running from a mapped section into the next, which is not
  const tables = {
    TTBR0_EL1: 0x4000,
    DACR32_EL2: 1,
    SCTLR_EL1: 0xc50839,
    mem: { "0x4000": "0e0c0000", "0xffffc": "01000000" },
  };
  const { get } = step("e8900003", { ...WORLDS.guest, ...tables, CPSR: Mode.svc, R0: 0xffffc });
  expect([get("PSTATE.M"), get("R0")]).toEqual([Mode.abt, 0xffffc]);
});

test("a big-endian load of a 64-bit lane reads its less significant word first", () => {
  const tables = { TTBR0_EL1: 0x4000, DACR32_EL2: 1, SCTLR_EL1: 0xc50839, mem: { "0x4000": "0e0c0000" } };
  const setting = { ...WORLDS.guest, ...tables, CPACR_EL1: 0xf0_0000, FPEXC32_EL2: 1 << 30, R0: 0x10_0000 };
  const faultIn = (order: number) => step("f42007cf", { ...setting, CPSR: Mode.svc | order }).address;
  expect([0, E].map(faultIn)).toEqual(["0x100000", "0x100004"]);
});

const SKIPPED = { outcome: "ok", mem: {} };
const INSIDE = { CPSR: itBits(0x04) };

// biome-ignore format: a table
describe.each([
  ["R15SOURCE", "T32", "eb0f0401", { PC: 0x1002 }, { NONE: { R4: 0x1007 }, ALIGNED: { R4: 0x1005 }, ZERO: { R4: 1 }, UNKNOWN: { unknown: ["R4"] } }],
  ["R15DEST", "A32", "e00f0291", {}, { IGNORED: { PC: 0x1004 }, UNKNOWN: { unknown: expect.arrayContaining(["PC"]) } }],
  ["INITBLOCK", "T32", "e010", INSIDE, { UNCOND: { PC: 0x1024, CPSR: 0x30 }, COND: { PC: 0x1002 } }],
  ["NOTALWAYS", "A32", "01014041", { R1: 0, R4: 9 }, { UNCOND: { R4: 0 }, COND: { PC: 0x1004 } }],
  ["CMPLOW", "T32", "4509", {}, { NONE: { CPSR: Z | C | 0x30 }, UNKNOWN: { unknown: ["CPSR"] } }],
  ["HILOOVERLAP", "A32", "e0844291", {}, { UNKNOWN: { unknown: ["R4"] } }],
  ["DIVIDESPARE", "A32", "e7345113", {}, { NONE: { R4: 3 }, UNKNOWN: { R4: 3, unknown: ["R5"] } }],
  ["BITFIELD", "A32", "e7c04091", {}, { UNKNOWN: { unknown: ["R4"] } }],
  ["NAMEDTWICE", "T32", "fab2f481", {}, { NONE: { R4: 31 }, OTHER: { R4: 30 }, UNKNOWN: { unknown: ["R4"] } }],
  ["CRCSIZE", "A32", "e1654041", {}, { WORD: { R4: 0xb8bc6765 } }],
  ["ITNEVER", "T32", "bff8 2401", {}, { NONE: { R4: 1 } }],
  ["WBPCLD", "A32", "e49f4008", {}, { OFFSET: { R4: 0x83828180, PC: 0x1004 } }],
  ["WBPCST", "A32", "e48f1008", {}, { OFFSET: { mem: { "0x1010": "01000000" } }, WBSUPPRESS: { mem: { "0x1008": "01000000" } } }],
  ["WBOVERLAPLD", "A32", "e4900004", {}, { WBSUPPRESS: { R0: 0x83828180 }, UNKNOWN: { unknown: ["R0"] } }],
  ["WBOVERLAPST", "T32", "e8a00003", {}, { NONE: { R0: 0x2008, mem: { "0x2000": "0020000001000000" } }, UNKNOWN: { unknown: ["mem"] } }],
  ["ODDPAIR", "A32", "e1c010f0", {}, { NONE: { mem: { "0x2000": "0100000002000000" } }, EVEN: { mem: { "0x2000": "0020000001000000" } }, SAME: { mem: { "0x2000": "0100000001000000" } } }],
  ["DUALINDEXING", "A32", "e0e040d8", {}, { POST: { R0: 0x2008, R4: 0x83828180 }, PRE: { R0: 0x2008, R4: 0x8b8a8988 }, OFFSET: { R4: 0x8b8a8988 } }],
  ["INDEXOVERLAP", "A32", "e18040d4", {}, { NONE: { R4: 0x83828180 }, UNKNOWN: { unknown: ["R4"] } }],
  ["LDPOVERLAP", "T32", "e9d04400", {}, { UNKNOWN: { unknown: ["R4"] } }],
  ["EMPTYLIST", "T32", "c000", {}, { UNKNOWN: { unknown: expect.arrayContaining(["mem"]) } }],
  ["LISTOFONE", "T32", "e8900010", {}, { NONE: { R4: 0x83828180 }, UNKNOWN: { unknown: expect.arrayContaining(["R5"]) } }],
  ["LISTSP", "T32", "e8902010", {}, { NONE: { R13: 0x87868584 }, UNKNOWN: { R4: 0x83828180, unknown: ["R13"] } }],
  ["LISTLRPC", "T32", "e890c000", {}, { NONE: { R14: 0x83828180, PC: 0x87868584 }, UNKNOWN: { unknown: expect.arrayContaining(["R14", "PC"]) } }],
  ["DATAOVERLAP", "A32", "e1801f91", { R1: 7 }, { NONE: { R1: 1 } }],
])("the choice %s", (name, isa, words, regs, outcomes) => {
  const [first] = words.split(" ");
  const passing = { ...regs, CPSR: Z | (regs.CPSR ?? 0) };

  test.each(Object.entries(outcomes))("can be %s", (outcome, expected) => {
    const answer = run(isa, words, regs, { [name]: outcome });
    expect(answer).toMatchObject({ outcome: "ok", unpredictable: expect.arrayContaining([name]), ...expected });
  });

  test("can end the instruction", () => {
    expect(run(isa, first, passing, { [name]: "UNDEF" })).toEqual({ ...SKIPPED, outcome: "undefined", unpredictable: [name] });
    const { CPSR: _advanced, ...skipped } = run(isa, first, passing, { [name]: "NOP" });
    expect(skipped).toEqual({ ...SKIPPED, PC: (regs.PC ?? 0x1000) + first.length / 2, unpredictable: [name] });
  });
});

test.each([
  ["A32", "1320f014", "NOTALWAYS"],
  ["T32", "f3af8014", "INITBLOCK"],
  ["T32", "f3bf8f40", "INITBLOCK"],
  ["T32", "f3bf8f44", "INITBLOCK"],
  ["A32", "1320f015", undefined],
  ["T32", "f3bf8f4f", undefined],
])("in %s, a condition on the hint or barrier %s is the choice %s", (isa, word, choice) => {
  expect(run(isa, word, isa === "T32" ? { CPSR: itBits(0x18) } : {}).unpredictable).toEqual(choice && [choice]);
});

test("a misaligned load of R15 may fault", () => {
  const load = (outcome: string) => run("A32", "e590f001", {}, { UNALIGNEDPCLOAD: outcome });
  expect([load("NONE").PC, load("FAULT").address]).toEqual([0x84838280, "0x2001"]);
});

test("an unprivileged access is UNPREDICTABLE in Hyp mode alone", () => {
  const choicesIn = (CPSR: number) => step("e4b01000", { ...WORLDS.hyp, CPSR, R0: 0x2000 }).unpredictable;
  expect([choicesIn(Mode.hyp), choicesIn(Mode.svc)]).toEqual([["UNPRIVHYP", "UNDEFSYNDROME"], []]);
});
