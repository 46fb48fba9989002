import { unknownValues } from "../../../runtime/processor.js";
import { loadModel } from "../../../tools/cli/models.js";
import { StepRecorder } from "../../../tools/exec/recorder.js";
import { CaseRunner } from "../../../tools/exec/runner.js";
import { hex } from "../glue-support.js";

const loaded = await loadModel({});
const usual = new CaseRunner(loaded);

export function runnerWith(choices) {
  if (choices === undefined) return usual;
  return new CaseRunner({
    ...loaded,
    profile: { ...loaded.profile, choices: { ...loaded.profile.choices, ...choices } },
  });
}

export const Mode = {
  usr: 0x10,
  fiq: 0x11,
  irq: 0x12,
  svc: 0x13,
  mon: 0x16,
  abt: 0x17,
  hyp: 0x1a,
  und: 0x1b,
  sys: 0x1f,
};
export const [T, F, I, A, E, IL] = [0x20, 0x40, 0x80, 0x100, 0x200, 0x10_0000];
/** ITSTATE, where a status register keeps it. */
export const itBits = (state: number) => ((state >> 2) << 10) | ((state & 3) << 25);
export const RW = 0x8000_0000;
export const TGE = 0x800_0000;

/** Who is in AArch32: everything, all below EL3, a guest's kernel, or only an application. */
export const WORLDS = {
  all: { in32: true, SCR_EL3: 0x101, HCR_EL2: 0 },
  secure: { in32: true, SCR_EL3: 0x100, HCR_EL2: 0 },
  hyp: { SCR_EL3: 0x101, HCR_EL2: 0 },
  guest: { SCR_EL3: 0x501, HCR_EL2: 0 },
  application: { SCR_EL3: 0x501, HCR_EL2: RW },
};
const VECTORS = { VBAR_EL1: 0x10000, VBAR_EL2: 0x20000, VBAR_EL3: 0x30000, MVBAR: 0x40000 };

/**
 * One step at 0x1000. `code` is A32 unless the status has T. Registers go by their AArch64 names, so that one
 * description suits every world; `prepare` may then raise an interrupt.
 */
export function step(code: string, setting, prepare = (_machine) => {}) {
  const { in32 = false, CPSR, mem = {}, choices, unknown = "zeros", ...regs } = setting;
  const runner = runnerWith(choices);
  const { machine } = runner;
  const thumb = (CPSR & T) !== 0;
  const testCase = { isa: thumb ? "T32" : "A32", code, system: true, mem, regs: { PC: "0x1000" } } as const;
  const adjust = () => {
    machine.call(in32 ? "ResetIntoAArch32" : "Reset");
    const all = Object.entries({ PC: 0x1000, ...VECTORS, ...regs });
    const isBanked = ([name]) => /^R\d/.test(name);
    for (const [name, value] of [
      ...all.filter((each) => !isBanked(each)),
      ["CPSR", CPSR >>> 0],
      ...all.filter(isBanked),
    ])
      machine.setRegister(name, BigInt(value));
    prepare(machine);
  };
  const recorder = new StepRecorder();
  const answer = runner.run(testCase, unknownValues[unknown], recorder, adjust);
  const get = (name: string) => Number(machine.getRegister(name));
  return { ...answer, machine, get, read: (...names) => names.map(get), unpredictable: recorder.unpredictableCases };
}

export function exec(isa: string, code: string, regs: Record<string, number>, system = true) {
  const texts = Object.fromEntries(Object.entries(regs).map(([name, value]) => [name, hex(value)]));
  return usual.answer({ isa, code, system, regs: texts });
}
