import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadModel } from "../../../tools/cli/models.js";
import { T32Operands } from "../../../tools/diff/cases/aarch32-operands.js";
import { CaseBuilder } from "../../../tools/diff/cases/builder.js";
import { Probe } from "../../../tools/diff/cases/probe.js";
import { Random } from "../../../tools/diff/cases/random.js";
import { makeCase } from "../../../tools/diff/cases/shape.js";
import { Judge } from "../../../tools/diff/judge/judge.js";
import { modelPeer } from "../../../tools/diff/peers/model.js";
import { openQemuArm } from "../../../tools/diff/peers/qemu-arm/peer.js";
import { loadSubject } from "../../../tools/diff/subject.js";
import {
  aarch32Model,
  aarch32Release,
  armature,
  lacksPeer,
  lacksShared,
  root,
  scratch,
} from "../../support/environment.js";
import { armsReached } from "./aarch32-coverage.js";

const HOUR = 3_600_000;
const NARROW_WORDS = 0xe800;
const SETS = ["A32", "T32"];

function campaign(isa, against, cases, ...flags) {
  const args = ["--isa", isa, "--against", against, "--cases", String(cases), "--jobs", "2", "--out", scratch()];
  const { status, stdout } = armature(["diff", ...args, "--json", ...flags]);
  const report = JSON.parse(stdout);
  const { results } = report;
  const bugs = results.groups.filter(({ verdict }) => verdict === "bug");
  expect([bugs.map(({ encoding, reason }) => `${encoding}: ${reason}`), status]).toEqual([[], 0]);
  expect(results.agreed).toBeGreaterThan(0.9 * cases);
  return report;
}

describe.skipIf(lacksShared(aarch32Release))("Arm's v8.5 release", () => {
  // The IT state: outside a block, and last or not in one whose condition the flags decide.
  test.each([0x00, 0xe8, 0x18, 0x44])(
    "agrees on every 16-bit T32 word, with the IT state %i",
    async (state) => {
      const subject = await loadSubject({});
      const peer = modelPeer(await loadModel({ model: aarch32Model }), "v8.5");
      const [builder, judge] = [new CaseBuilder(new Probe(subject.compiled, "user", "T32")), new Judge(subject, peer)];
      const faults = [];
      for (let word = 0; word < NARROW_WORDS; word++) {
        const random = new Random(state, word);
        let testCase;
        for (let tries = 0; testCase === undefined && tries < 100; tries++) {
          const status = (random.word() & 0xf80f_0000) | ((state & 3) << 25) | ((state >> 2) << 10) | 0x30;
          const operands = new T32Operands(random, { width: 32 }, new Map([["CPSR", BigInt(status >>> 0)]]));
          testCase = builder.build(random, { words: [word], operands });
        }
        [testCase] = judge.adapt(testCase);
        const [ours, [theirs]] = [judge.answer(testCase), await peer.answer([testCase])];
        const { kind } = judge.verdict(testCase, theirs, ours);
        if (kind !== "agreed" && kind !== "permitted") faults.push(`${testCase.code} ${kind}`);
        else if (theirs.unpredictable && !ours.unpredictable)
          faults.push(`${testCase.code} UNPREDICTABLE in Arm's alone`);
        else if (ours.unpredictable && !theirs.unpredictable) faults.push(`${testCase.code} ${ours.unpredictable}`);
      }
      expect(faults.join(", ").slice(0, 2000)).toBe("");
    },
    HOUR,
  );

  test.each(SETS)(
    "agrees on 2.5 million %s cases",
    (isa) => void campaign(isa, `model:${aarch32Model}`, 2_500_000),
    HOUR,
  );

  // It tells apart words that the bundled specification draws from one wide encoding.
  test.each(SETS)(
    "agrees on %s cases that are drawn from its own encodings",
    (isa) => void campaign(isa, `model:${join(root, "generated")}`, 200_000, "--model", aarch32Model),
    HOUR,
  );
});

test.skipIf(lacksPeer("qemu-arm")).each(SETS)(
  "QEMU agrees on half a million %s cases",
  (isa) => void campaign(isa, "qemu", 500_000),
  HOUR,
);

test("cases reach 99% of the arms of AArch32's instructions", async () => {
  const subject = await loadSubject({});
  const { arms, missed } = armsReached(subject, /^(a32\/|aarch32\/unpredictable)/, { user: 200_000, system: 50_000 });
  console.log(`${arms - missed.length} of ${arms} arms. Missed:\n${missed.join("\n")}`);
  expect(arms).toBeGreaterThan(1000);
  expect(missed.length).toBeLessThanOrEqual(0.01 * arms);
});

test.skipIf(lacksPeer("qemu-arm"))("QEMU is started again when an UNPREDICTABLE word makes it loop", async () => {
  const peer = await openQemuArm({ timeoutMs: 3000, isas: ["T32"] });
  const at = (code) => makeCase(0, [code], { PC: "0x101fff00", CPSR: "0x30" }, {}, "T32");
  // BFI PC, R7, #2, #6, which QEMU makes a branch to itself.
  const [insertIntoPC, move] = [at("f3670f87"), at("2001")];
  const strayed = { outcome: "unsupported", message: "QEMU never comes back to the stub" };
  expect(await peer.answer([insertIntoPC, move])).toMatchObject([strayed, { regs: { R0: "0x1" } }]);
  await expect(peer.answer([insertIntoPC, insertIntoPC, insertIntoPC])).rejects.toMatchObject({ kind: "hung" });
  await peer.close();
});
