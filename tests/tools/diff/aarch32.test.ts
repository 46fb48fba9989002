import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readCases } from "../../../tools/diff/campaign/replay.js";
import { CaseGenerator, selectEncodings } from "../../../tools/diff/cases/generator.js";
import { Probe } from "../../../tools/diff/cases/probe.js";
import { footprintOf, isInWindow, makeCase } from "../../../tools/diff/cases/shape.js";
import { Comparison } from "../../../tools/diff/comparison.js";
import { Judge } from "../../../tools/diff/judge/judge.js";
import { QEMU_AARCH32_DIFFERENCES, UNICORN_AARCH32_DIFFERENCES } from "../../../tools/diff/peers/known-aarch32.js";
import { modelPeer } from "../../../tools/diff/peers/model.js";
import { openQemuArm } from "../../../tools/diff/peers/qemu-arm/peer.js";
import { openUnicorn } from "../../../tools/diff/peers/unicorn.js";
import { loadSubject } from "../../../tools/diff/subject.js";
import { isCase } from "../../../tools/exec/protocol.js";
import { lacksPeer, scratch } from "../../support/environment.js";
import { lacksUnicorn, options } from "./emulators.js";

const subject = await loadSubject({});
const IT_STATE = 0x0600_fc00;
const sample = (isa, codes, regs = {}, mem = {}) =>
  makeCase("sample", codes.split(" "), { PC: "0x10001000", CPSR: isa === "T32" ? "0x30" : "0x10", ...regs }, mem, isa);

function draw(isa, only, indices) {
  const generator = new CaseGenerator(subject, 1, selectEncodings(subject, only, isa), false, isa);
  return indices.map((index) => generator.caseAt(index));
}
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

test("T32 cases are valid, stay in the windows, and vary the IT state, the byte order and the size", () => {
  const cases = draw("T32", "IT,LDR,MOV", upTo(300));
  const probe = new Probe(subject.compiled, "user", "T32");
  expect(cases.every(isCase)).toBe(true);
  expect(cases.flatMap((each) => footprintOf(probe, each).accesses).every(isInWindow)).toBe(true);
  expect(new Set(cases.map(({ code }) => code.length))).toEqual(new Set([4, 8]));
  expect(cases.some(({ regs }) => Number(regs.CPSR) & IT_STATE)).toBe(true);
  expect(cases.some(({ regs }) => Number(regs.CPSR) & 0x200)).toBe(true);
  expect(cases.some(({ code, then }) => /^bf.[^0]/.test(code) && then?.length > 1)).toBe(true);
  expect(draw("T32", "IT,LDR,MOV", [299, 7])).toEqual([cases[299], cases[7]]);
});

test("a peer that ignores conditions is caught, and its case is shrunk", async () => {
  const honest = modelPeer(subject.compiled, "careless");
  const always = (each) => ({ ...each, code: each.code.replace(/^[^f]/, "e") });
  const peer = { ...honest, runsSequences: false, answer: (cases) => honest.answer(cases.map(always)) };
  const cases = draw("A32", "CLZ", upTo(100)).map((testCase, index) => ({ index, testCase }));
  const { groups } = await new Comparison(subject, peer).compare(cases);
  const [{ encoding, examples }] = groups.filter(({ verdict }) => verdict === "bug");
  expect(encoding).toMatch(/^CLZ/);
  expect(examples[0].case.isa).toBe("A32");
  expect(Object.keys(examples[0].case.regs).sort()).toEqual(["CPSR", "PC"]);
});

const AT_ODD = { R1: "0x20000001" };
const DEPARTURES = {
  "it has extensions later than ARMv8.0": sample("A32", "f3110b12"),
  "FPSCR keeps FZ16": sample("T32", "eee10a10", { R0: "0x80000" }),
  "FPSCR.Len and Stride make short vectors": sample("A32", "eeb04a00", { FPSCR: "0x10000" }),
  "EL0 cannot read CNTFRQ": sample("A32", "ee1e0f10"),
  "EL0 reads MIDR, MPIDR and REVIDR": sample("T32", "ee10afb0"),
  "reading DBGDIDR does not trap": sample("A32", "ee101e10"),
  "it has ThumbEE's handler base": sample("A32", "eed11e10"),
  "a store-exclusive fails if the byte order has changed since its load": sample(
    "A32",
    "e1910f9f f1010200 e1812f93",
    { R1: "0x20000000" },
    { "0x20000000": "01" },
  ),
  "VMOV to the PC sets the flags": sample("A32", "ee10fa10", { D0: "0xf0000000" }),
  "an exception return from User mode is a plain branch": sample("A32", "e290f000", { R0: "0x4000" }),
  "a misaligned store-exclusive does not fault": sample("A32", "e1812f90", AT_ODD),
  "an alignment of 256 bits is checked as one of 128": sample("A32", "f421023f", { R1: "0x20000010" }),
  "it emulates the FPA coprocessor": sample("A32", "eca10200", { R1: "0x20000000" }),
  "Linux's breakpoint words raise SIGTRAP": sample("T32", "de01"),
  "a coprocessor move that ends an IT block leaves its state behind": sample("T32", "ee191f1e", { CPSR: "0xe830" }),
  "it checks no alignment": sample("T32", "c901", AT_ODD),
  "YIELD and WFE are UNDEFINED": sample("T32", "bf10"),
  "MSR cannot change the byte order": sample("A32", "e322fc02"),
  "VCVT from fixed point follows FPSCR.RMode": sample("A32", "eebb0ac0", { D0: "0xf9000053", FPSCR: "0x400000" }),
  "some words of LDC and STC do not trap": sample("A32", "ed3e5e01"),
  "LDRD writes back with an index that it has just loaded": sample("A32", "e08180d9", { R1: "0x20000000", R9: "0x8" }),
  "VCVT with too many integer bits sets FPSCR's flags": sample("A32", "eefe8b4b", { D24: "0x8000" }),
  "SSAT16 and USAT16 read a bit that should be zero": sample("T32", "f3280a19", { R8: "0xa800" }),
  "MRRC of a debug address into one register twice does not trap": sample("A32", "ec544e01", { R4: "0x1" }),
};

const AGREEMENTS = [
  sample("A32", "e0910002", { R1: "0xffffffff", R2: "0x1" }),
  sample("A32", "e12fff11", { R1: "0x10001201" }),
  sample("A32", "e51f0008"),
  sample("T32", "4802", {}, { "0x1000100c": "78563412" }),
  sample("T32", "6008", { R0: "0x11223344", R1: "0x20000000", CPSR: "0x230" }),
  sample("T32", "ee310b02", { PC: "0x10001ffe", D1: "0x3ff0000000000000", D2: "0x1", FPSCR: "0x400000" }),
  sample("A32", "e1910f9f e1812f93", { R1: "0x20000000", R3: "0x7" }),
  sample("A32", "e1812f93", { R1: "0x20000000", R3: "0x7" }),
];

describe.each([
  { name: "qemu-arm", open: openQemuArm, lacking: lacksPeer("qemu-arm"), list: QEMU_AARCH32_DIFFERENCES },
  { name: "Unicorn", open: openUnicorn, lacking: lacksUnicorn, list: UNICORN_AARCH32_DIFFERENCES },
])("$name", ({ name, open, lacking, list }) => {
  let peer;
  let judge;
  beforeAll(async () => {
    if (lacking) return;
    peer = await open({ ...options, isas: ["A32"] });
    judge = new Judge(subject, peer);
  });
  afterAll(() => peer?.close());
  const verdictOn = async (testCase) => judge.verdict(testCase, (await peer.answer([testCase]))[0]);

  test.skipIf(lacking)(
    "agrees on flags, interworking, literals, byte order, floating point and exclusives",
    async () => {
      for (const testCase of AGREEMENTS)
        expect([testCase.code, await verdictOn(testCase)]).toEqual([testCase.code, { kind: "agreed" }]);
    },
  );

  test.skipIf(lacking)("agrees on replayed cases that leave out the mode and the instruction set", async () => {
    const at = (isa, code, regs = {}) => JSON.stringify({ isa, code, regs: { PC: "0x10001000", ...regs } });
    const lines = [at("A32", "e3a00001"), at("T32", "4608"), at("T32", "4608", { CPSR: "0x80000000" })];
    const cases = await readCases(subject, scratch({ "cases.jsonl": lines.join("\n") }));
    expect(cases.map(({ regs }) => regs.CPSR)).toEqual(["0x10", "0x30", "0x80000030"]);
    for (const testCase of cases) expect(await verdictOn(testCase)).toEqual({ kind: "agreed" });
  });

  test.skipIf(lacking)("shows each departure on its list", async () => {
    for (const reason of new Set(list.map((entry) => entry.name))) {
      expect(await verdictOn(DEPARTURES[reason])).toMatchObject({ kind: "known", reason });
    }
  });

  test.skipIf(lacking || name !== "qemu-arm")(
    "stops inside an IT block, and declines what could run away",
    async () => {
      expect(await verdictOn(sample("T32", "bf06 2001"))).toEqual({ kind: "agreed" });
      for (const testCase of [
        sample("T32", "e7fe"),
        sample("T32", "eb7f3f40"),
        sample("A32", "e24ff007"),
        sample("A32", "ef000000"),
      ]) {
        expect((await verdictOn(testCase)).kind).toBe("skipped");
      }
    },
  );
});
