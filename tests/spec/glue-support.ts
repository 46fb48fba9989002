import { Machine } from "../../runtime/machine.js";
import { Memory } from "../../runtime/memory.js";
import { CaseRunner } from "../../tools/exec/runner.js";

export const hex = (value: number | bigint): string => `0x${value.toString(16)}`;

/** A register or system instruction as "op0 op1 CRn CRm op2". */
function systemWord(key: string, base: number): number {
  const [op0, op1, crn, crm, op2] = key.split(" ").map(Number);
  return (base | (op0 << 19) | (op1 << 16) | (crn << 12) | (crm << 8) | (op2 << 5)) >>> 0;
}

/** MRS X0, key */
export const mrs = (key: string): number => systemWord(key, 0xd5200000);
/** MSR key, X1 */
export const msr = (key: string): number => systemWord(key, 0xd5000001);

/** The syndrome of a trapped MSR, MRS or SYS. */
export function trapOf(word: number): string {
  const field = (low: number, width: number) => (word >>> low) & ((1 << width) - 1);
  const operands = (field(19, 2) << 20) | (field(5, 3) << 17) | (field(16, 3) << 14) | (field(12, 4) << 10);
  return hex(0x62000000 | operands | (field(0, 5) << 5) | (field(8, 4) << 1) | field(21, 1));
}

export function bytesOf(value: bigint): string {
  return Buffer.from(BigUint64Array.of(value).buffer).toString("hex");
}

/** Answers `exec` cases. A case that names `PSTATE.EL` starts from reset. */
export function executor(loaded) {
  const runner = new CaseRunner(loaded);
  return (word: number, regs: Record<string, number | bigint> = {}, mem = {}) =>
    runner.answer({
      isa: "A64",
      code: word.toString(16).padStart(8, "0"),
      regs: Object.fromEntries(Object.entries(regs).map(([name, value]) => [name, hex(value)])),
      mem,
      system: "PSTATE.EL" in regs,
    });
}

/** A machine about to run `words` from 0x1000. It starts from reset if `regs` names `PSTATE.EL`. */
export function machineWith(loaded, words: number[], regs = {}, memory = new Memory({ mapped: "everywhere" })) {
  const machine = new Machine(loaded, loaded.profile, memory);
  if ("PSTATE.EL" in regs) machine.reset();
  else machine.enterUserMode();
  memory.writeBytes(0x1000n, new Uint8Array(Uint32Array.from(words).buffer));
  for (const [name, value] of Object.entries({ PC: 0x1000, ...regs })) machine.setRegister(name, BigInt(value));
  return machine;
}

/** Non-secure, with every level in AArch64 state and HVC enabled. */
export const atLevel = (level: number) => ({ "PSTATE.EL": level, "PSTATE.SP": level > 0 ? 1 : 0, SCR_EL3: 0x501 });
