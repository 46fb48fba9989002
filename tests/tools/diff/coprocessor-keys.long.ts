// Random cases seldom meet a register that only a peer has, so this tries every key.
import { expect, test } from "vitest";
import { makeCase } from "../../../tools/diff/cases/shape.js";
import { Judge } from "../../../tools/diff/judge/judge.js";
import { openPeer } from "../../../tools/diff/peers/open.js";
import { loadSubject } from "../../../tools/diff/subject.js";
import { moveWord } from "../../../tools/diff/system/aarch32/words.js";
import { lacksPeer } from "../../support/environment.js";
import { lacksUnicorn, options } from "./emulators.js";

const BATCH = 256;
const USER = { PC: "0x10001000", CPSR: "0x10" };
const HYP = { PC: "0x40400000", "PSTATE.EL": "0x2", CPSR: "0x1da", SCR_EL3: "0x131", HCR_EL2: "0x0" };

const keys = (count, first = 0) => Array.from({ length: count }, (_, key) => first + key);
const words = [true, false].flatMap((reading) => [
  ...keys(2 << 14, 14 << 14).map((key) => moveWord({ space: "MRC", key, reading, rt: 1 })),
  ...keys(2 << 8, 14 << 8).map((key) => moveWord({ space: "MRRC", key, reading, rt: 1, rt2: 2 })),
]);

for (const [name, regs, system, lacking] of [
  ["qemu", USER, false, lacksPeer("qemu-arm")],
  ["unicorn", USER, false, lacksUnicorn],
  ["qemu", HYP, true, lacksPeer("qemu-system-aarch64")],
]) {
  test.skipIf(lacking)(`${name} agrees on every coprocessor move, with the status ${regs.CPSR}`, async () => {
    const peer = await openPeer(name, { ...options, isas: ["A32"], system });
    const judge = new Judge(await loadSubject({}), peer);
    const verdicts = [];
    for (let first = 0; first < words.length; first += BATCH) {
      const cases = words
        .slice(first, first + BATCH)
        .map((word) => ({ ...makeCase(0, [word.toString(16)], regs, {}, "A32"), ...(system && { system }) }));
      verdicts.push(...(await peer.answer(cases)).map((answer, index) => judge.verdict(cases[index], answer)));
    }
    await peer.close();
    expect(verdicts.filter(({ kind }) => kind === "bug").map(({ testCase }) => testCase.code)).toEqual([]);
    expect(verdicts.filter(({ kind }) => kind === "agreed").length).toBeGreaterThan(0.98 * words.length);
  });
}
