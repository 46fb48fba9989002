import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readCases } from "../../../tools/diff/campaign/replay.js";
import { makeCase } from "../../../tools/diff/cases/shape.js";
import { Comparison } from "../../../tools/diff/comparison.js";
import { isMismatch, Judge } from "../../../tools/diff/judge/judge.js";
import { modelPeer } from "../../../tools/diff/peers/model.js";
import { ARM_DEPARTURES } from "../../../tools/diff/peers/model-departures.js";
import { openPeer } from "../../../tools/diff/peers/open.js";
import { QEMU_SYSTEM_DEPARTURES } from "../../../tools/diff/peers/qemu-system/departures.js";
import { NO_VECTORS } from "../../../tools/diff/peers/qemu-system/rehearsal.js";
import { loadSubject } from "../../../tools/diff/subject.js";
import { SystemGenerator } from "../../../tools/diff/system/generator.js";
import { lacksPeer, root, scratch } from "../../support/environment.js";

const subject = await loadSubject({});
const generator = new SystemGenerator(subject, 7);
const sample = Array.from({ length: 400 }, (_, index) => ({ index, testCase: generator.caseAt(index) }));

const NON_SECURE = { SCR_EL3: "0x431" };
const at = (level, code, regs = {}, mem = {}) => ({
  isa: "A64",
  code,
  system: true,
  regs: { PC: "0x40400000", "PSTATE.EL": `0x${level}`, "PSTATE.SP": level ? "0x1" : "0x0", ...regs },
  mem,
});

/** The model itself, with its answers altered. */
function faultyPeer(alter) {
  const peer = modelPeer(subject.compiled, "faulty", true);
  return { ...peer, answer: async (cases) => (await peer.answer(cases)).map(alter) };
}

test("a case depends on its seed and number alone", () => {
  expect([399, 3].map((index) => generator.caseAt(index))).toEqual([sample[399].testCase, sample[3].testCase]);
  expect(generator.caseAt(3).system).toBe(true);
});

test("a wrong fault level is found, shrunk, and saved as a case that replays", async () => {
  const wrongLevel = (answer) =>
    answer.syndrome?.startsWith("0x96")
      ? { ...answer, syndrome: `0x${(BigInt(answer.syndrome) ^ 1n).toString(16)}` }
      : answer;
  const { bugs, groups } = await new Comparison(subject, faultyPeer(wrongLevel)).compare(sample.slice(0, 60));
  expect(bugs).toBeGreaterThan(0);
  const [example] = groups[0].examples;
  expect(example.differences.map(({ what }) => what)).toEqual(["syndrome"]);
  expect(Object.keys(example.case.regs).length).toBeLessThan(
    Object.keys(sample[example.index].testCase.regs).length / 2,
  );
  const saved = join(scratch({ "cases.jsonl": JSON.stringify(example.case) }), "cases.jsonl");
  expect(await readCases(subject, saved)).toEqual([example.case]);
});

test("a register that an answer leaves out has its value from reset, which need not be zero", async () => {
  const clearMasks = at(3, "d5034fff");
  const peer = faultyPeer((answer) => ({ ...answer, regs: { PC: answer.regs.PC } }));
  const [answer] = await peer.answer([clearMasks]);
  expect(new Judge(subject, peer).verdict(clearMasks, answer).kind).toBe("bug");
});

test("AArch32 cases start in every mode, use both formats of descriptors, and run on the model", () => {
  const in32 = new SystemGenerator(subject, 7, "T32");
  const cases = Array.from({ length: 200 }, (_, index) => in32.caseAt(index));
  const judge = new Judge(subject, modelPeer(subject.compiled, "same", true));
  const answers = cases.map((testCase) => judge.answer(testCase));
  expect(answers.filter((answer) => answer instanceof Error)).toEqual([]);
  expect(new Set(cases.map(({ regs }) => BigInt(regs.CPSR) & 0x1fn)).size).toBe(9);
  const formats = answers.flatMap(({ regs }) => (regs.DFSR ? [BigInt(regs.DFSR) & 0x200n] : []));
  expect(new Set(formats)).toEqual(new Set([0n, 0x200n]));
});

test("a case can assert a physical interrupt, and naming MVBAR puts EL3 in AArch32", () => {
  const regs = { CPSR: "0x13", SCR_EL3: "0x3", MVBAR: "0x8000", InterruptInputs: "0x2" };
  const judge = new Judge(subject, modelPeer(subject.compiled, "same", true));
  expect(judge.answer({ isa: "A32", code: "e320f000", system: true, regs })).toMatchObject({
    interrupt: "IRQ",
    regs: { PC: "0x8018", CPSR: "0x1d6" },
  });
});

test("the manual explains every departure", () => {
  const page = readFileSync(join(root, "docs/peer-differences.md"), "utf8").toLowerCase();
  const names = [...QEMU_SYSTEM_DEPARTURES, ...ARM_DEPARTURES].map(({ name }) => name.toLowerCase());
  expect(names.filter((name) => !page.includes(`| ${name}`))).toEqual([]);
});

test("Unicorn is refused", async () => {
  await expect(openPeer("unicorn", { timeoutMs: 1000, system: true })).rejects.toThrow("user level only");
});

describe.skipIf(lacksPeer("qemu-system-aarch64"))("QEMU", () => {
  let peer;
  let judge;
  beforeAll(async () => {
    peer = await openPeer("qemu", { timeoutMs: 60_000, system: true });
    judge = new Judge(subject, peer);
  });
  afterAll(() => peer?.close());

  test("agrees on a sample, but for what is explained", async () => {
    const cases = sample.flatMap(({ testCase }) => judge.adapt(testCase));
    const verdicts = (await peer.answer(cases)).map((answer, index) => judge.verdict(cases[index], answer));
    expect(verdicts.filter(({ kind }) => kind === "bug")).toEqual([]);
    expect(verdicts.filter(({ kind }) => kind === "agreed").length).toBeGreaterThan(0.75 * cases.length);
  });

  test("sees the SPSR of the mode that an AArch32 case starts in, and of the one that it ends in", async () => {
    const regs = { PC: "0x40400000", "PSTATE.EL": "0x1", CPSR: "0x1d2", SCR_EL3: "0x31", SPSR_irq: "0x80000010" };
    // MRS R0, SPSR; SVC #0
    const testCase = { ...makeCase(0, ["e14f0000", "ef000000"], regs, {}, "A32"), system: true };
    const [answer] = await peer.answer([testCase]);
    expect(answer.regs).toMatchObject({ "_R[0]": "0x80000010", SPSR_EL1: "0x1d2", "PSTATE.M": "0x13", PC: "0x8" });
    expect(judge.verdict(testCase, answer).kind).toBe("agreed");
  });

  // AT S1E1R, with 48-bit tables whose first descriptor is a block.
  const topBlock = { SCTLR_EL1: "0x30d00805", TCR_EL1: "0x400800010", TTBR0_EL1: "0x42000000", MAIR_EL1: "0xff" };

  test.each([
    ["Device memory is not checked", at(3, "f9400020", { X1: "0x41000001" })],
    ["a block descriptor is accepted", at(3, "d5087800", topBlock, { "0x42000000": "0104000000000000" })],
    ["TPMCR is ignored", at(1, "d53b9c00", { ...NON_SECURE, MDCR_EL2: "0x26" })],
    ["EL1PCEN", at(0, "d53be020", { ...NON_SECURE, CNTKCTL_EL1: "0x1", CNTHCTL_EL2: "0x1" })],
    ["op1 and op2 swapped", at(0, "d50342df")],
  ])("is known to depart: %s", async (reason, testCase) => {
    const [answer] = await peer.answer([testCase]);
    expect(judge.verdict(testCase, answer)).toMatchObject({ kind: "known", reason: expect.stringContaining(reason) });
  });

  const in32 = (code, regs) => ({
    ...makeCase(
      0,
      [code],
      { PC: "0x40400000", "PSTATE.EL": "0x1", CPSR: "0x1d3", SCR_EL3: "0x531", HCR_EL2: "0x0", ...regs },
      {},
      "A32",
    ),
    system: true,
  });

  test("may go on to AArch64 from an instruction that the model makes UNDEFINED by choice", async () => {
    const conditionalCall = in32("11400071");
    const [answer] = await peer.answer([conditionalCall]);
    expect(judge.verdict(conditionalCall, answer)).toMatchObject({
      kind: "permitted",
      reason: expect.stringContaining("NOTALWAYS"),
    });
    const astray = { ...answer, regs: { ...answer.regs, ELR_EL2: "0x40400008" } };
    expect(judge.verdict(conditionalCall, astray).kind).toBe("bug");
  });

  test("is not given an AArch32 kernel whose vectors it could not fetch", async () => {
    const tables = { SCTLR_EL1: "0xc50839", TTBR0_EL1: "0x42000000", DACR32_EL2: "0x1" };
    const onlyCode = { ...in32("e320f000", tables), mem: { "0x42001010": "0e0c4040" } };
    expect(judge.answer(onlyCode).outcome).toBe("ok");
    expect(await peer.answer([onlyCode])).toEqual([{ outcome: "unsupported", message: NO_VECTORS }]);
  });

  test("a departure does not hide another fault in the same case", async () => {
    const testCase = at(0, "d50342df");
    const [answer] = await peer.answer([testCase]);
    const verdict = judge.verdict(testCase, { ...answer, regs: { ...answer.regs, ELR_EL1: "0x40400004" } });
    expect(isMismatch(verdict) && [verdict.kind, verdict.differences.map(({ what }) => what)]).toEqual([
      "bug",
      ["ELR_EL1"],
    ]);
  });

  test.each([
    ["a wait that nothing would end", at(3, "d503207f")],
    ["an access outside the memory map", at(3, "f9000020", { X1: "0x40200000" })],
    ["the stub's vectors are not mapped", at(1, "d503201f", { SCTLR_EL1: "0x30d00801" })],
    ["a semihosting call", at(3, "d45e0000")],
    ["not a system case", { isa: "A64", code: "d503201f" }],
  ])("declines %s", async (message, testCase) => {
    expect(await peer.answer([testCase])).toEqual([{ outcome: "unsupported", message }]);
  });
});

test("with MDCR_EL2.HPMN out of range, a guest may see any number of counters", () => {
  const readOverflows = at(1, "d53b9e60", { ...NON_SECURE, MDCR_EL2: "0x7", PMOVSSET_EL0: "0x3f" });
  const judge = new Judge(
    subject,
    faultyPeer((answer) => answer),
  );
  const reading = (X0) => judge.verdict(readOverflows, { outcome: "ok", regs: { X0, PC: "0x40400004" }, mem: {} }).kind;
  expect(["0x3f", "0x0", "0x40"].map(reading)).toEqual(["agreed", "permitted", "bug"]);
  const readControl = at(1, "d53b9c00", { ...NON_SECURE, MDCR_EL2: "0x7" });
  expect(judge.answer(readControl).regs.X0).toBe("0x41013000");
});
