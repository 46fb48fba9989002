import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { loadModel } from "../../tools/cli/models.js";
import { CaseRunner } from "../../tools/exec/runner.js";
import { aarch32Model, aarch32Release, armature, lacksShared, root, shared } from "../support/environment.js";

describe.skipIf(lacksShared(aarch32Release))("Arm's v8.5 AArch32 release", () => {
  let arms;
  let bundled;
  beforeAll(async () => {
    arms = new CaseRunner(await loadModel({ model: aarch32Model }));
    bundled = new CaseRunner(await loadModel({}));
  });

  test("checks without an error or a misfit in the glue", () => {
    const { status, stderr } = armature(["check", aarch32Release]);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("error")]);
  });

  test("gives the recorded answers", () => {
    const sets = ["a32", "t32"].map((name) => join(shared, `vectors/${name}.jsonl.gz`));
    const command = [process.execPath, "bin/armature.js", "exec", "--model", aarch32Model];
    const tool = join(shared, "tools/check-vectors");
    const { status, stdout } = spawnSync("python3", [tool, ...sets, "--", ...command], { cwd: root, encoding: "utf8" });
    expect([stdout.match(/\d+ wrong/g), status]).toEqual([["0 wrong", "0 wrong"], 0]);
  });

  test.each([
    ["UNDEFINED, whose condition fails", "07f000f0", { outcome: "ok" }],
    ["UNDEFINED", "e7f000f0", { outcome: "undefined" }],
    ["SVC", "ef000007", { outcome: "exception", syndrome: "0x46000007" }],
    ["a reserved hint", "e320f0e0", { outcome: "ok" }],
  ])("at user level: %s", (_, code, answer) => {
    expect(arms.answer({ isa: "A32", code })).toMatchObject(answer);
  });

  const NON_SECURE = { SCR_EL3: "0x101", HCR_EL2: "0x0" };
  const TABLES = { ...NON_SECURE, SCTLR_EL1: "0xc50839", TTBR0_EL1: "0x4000", R1: "0x100000" };
  const SECTIONS = { "0x4000": "020c0000220c0000" };
  const LONG = { ...TABLES, MAIR_EL1: "0xff", R1: "0xc0000000" };
  const BLOCKS = { "0x4000": "0104000000000000", "0x4018": "0104000000000000", "0x0": "000091e5" };

  test.each([
    ["SMC enters Monitor mode", "e1600070", { CPSR: "0x13" }, {}, "exception"],
    ["SVC enters Secure Supervisor mode", "ef000001", { CPSR: "0x10" }, {}, "exception"],
    ["Monitor mode writes SCR", "ee010f11", { CPSR: "0x16", R0: "0x31" }, {}, "ok"],
    [
      "HCR.TGE keeps a Secure kernel Secure",
      "ee010f11",
      { CPSR: "0x13", MVBAR: "0x0", HCR_EL2: "0x8000000", R0: "0x31" },
      {},
      "ok",
    ],
    ["a barrier cannot be read", "ee171f9a", { ...NON_SECURE, CPSR: "0x13" }, {}, "undefined"],
    ["Secure Supervisor mode reads its own SCTLR", "ee110f10", { CPSR: "0x13" }, {}, "ok"],
    ["HVC enters Hyp mode", "e1400071", { ...NON_SECURE, CPSR: "0x13" }, {}, "exception"],
    [
      "HCR.TVM traps a write of TTBR0",
      "ee020f10",
      { ...NON_SECURE, HCR_EL2: "0x4000000", CPSR: "0x13" },
      {},
      "exception",
    ],
    ["CPS changes the banked registers", "f1020011", { ...NON_SECURE, CPSR: "0x13" }, {}, "ok"],
    ["a section is read", "e5910000", { ...TABLES, DACR32_EL2: "0x5", CPSR: "0x13" }, SECTIONS, "ok"],
    ["a domain faults", "e5910000", { ...TABLES, DACR32_EL2: "0x1", CPSR: "0x13" }, SECTIONS, "exception"],
    ["a block is read", "e5910000", { ...LONG, TCR_EL1: "0x80000000", CPSR: "0x13" }, BLOCKS, "ok"],
    ["TTBCR.EPD1 faults", "e5910000", { ...LONG, TCR_EL1: "0x80810000", CPSR: "0x13" }, BLOCKS, "exception"],
  ])("at the system level, as in the bundled model: %s", (_, code, regs, mem, outcome) => {
    const [theirs, ours] = [arms, bundled].map((runner) => {
      const answer = runner.answer({ isa: "A32", code, regs, mem, system: true });
      const state = ["R0", "PC", "CPSR", "PSTATE.EL", "ESR_EL1", "ESR_EL2"].map((name) =>
        runner.machine.getRegister(name),
      );
      return { outcome: answer.outcome, syndrome: answer.syndrome, address: answer.address, state };
    });
    expect(theirs).toEqual({ ...ours, outcome });
    expect(ours.outcome).toBe(outcome);
  });
});
