// What an AArch32 case needs in order to run under the stub, which stays in AArch64.
import { type Case, formatHex, parseHex, type Result } from "../../../exec/protocol.js";
import { layOut } from "../../cases/instruction-sets.js";
import { wordsOf } from "../../cases/shape.js";
import { THUMB } from "../../system/aarch32/status.js";
import { CODE, contains } from "../../system/memory-map.js";
import type { RegisterValues } from "../../system/register-values.js";
import { Refusal } from "../qemu-plan.js";
import { NO_VECTORS } from "./rehearsal.js";
import { type Exit, exitCode, LOWER_VECTORS, vectorsIn32 } from "./stub.js";

type Start = (name: string) => bigint;
type IsWide = (level: number) => boolean;

const HIGH_VECTORS = 1n << 13n;
const HANDLERS_IN_T32 = 1n << 30n;
/** SVC and HLT, in A32 and in T32, as they lie in memory. */
const SEMIHOSTING_CALLS = /563412.f|70000f.1|abdf|bcba/;

export function refuseIn32(testCase: Case, start: Start, named: readonly string[], isWide: IsWide): void {
  const { isa } = testCase;
  const [regs, mem] = [testCase.regs ?? {}, testCase.mem ?? {}];
  if (regs.MVBAR !== undefined || regs.SCR_EL3 === undefined) throw new Refusal("EL3 in AArch32");
  if (
    regs.CPSR === undefined ||
    regs["PSTATE.EL"] === undefined ||
    Object.keys(regs).some((name) => /^[RD]\d/.test(name))
  )
    throw new Refusal("registers under other names than a generated case has");
  if (start("PC") & (isa === "A32" ? 3n : 1n)) throw new Refusal("a state that no return leads to");
  if (!isWide(1) && start("SCTLR_EL1") & HIGH_VECTORS) throw new Refusal(NO_VECTORS);
  if (named.includes("VBAR") || named.includes("HVBAR"))
    throw new Refusal("the stub needs the level's own exception registers");
  if (named.includes("FCSEIDR")) throw new Refusal("QEMU keeps FCSEIDR, which the stub cannot reach to clear");
  const code = Object.entries(mem).flatMap(([address, digits]) => (contains(CODE, parseHex(address)) ? [digits] : []));
  if (
    [...code, layOut(isa, wordsOf(testCase)).toString("hex")].some((digits) =>
      SEMIHOSTING_CALLS.test(digits.toLowerCase()),
    )
  )
    throw new Refusal("a semihosting call");
}

export function borrowIn32(values: RegisterValues, start: Start, exit: Exit, isWide: IsWide): Map<string, bigint> {
  const vectorsOf = (level: number): bigint =>
    isWide(level) ? LOWER_VECTORS : vectorsIn32(start(`SCTLR_EL${level}`) & HANDLERS_IN_T32 ? "T32" : "A32", exit);
  const [control, fields] = exit === "trap" ? ["CPTR_EL3", { TCPAC: 1 }] : ["SCR_EL3", { SMD: 0 }];
  // QEMU heeds it in the Secure state too, and then fails an assertion.
  const coarseTraps = start("SCR_EL3") & 1n ? start("HSTR_EL2") : 0n;
  return new Map([
    ["HSTR_EL2", coarseTraps],
    ["VBAR_EL1", vectorsOf(1)],
    ["VBAR_EL2", vectorsOf(2)],
    [control, values.withFields(control, start(control), fields)],
    ["SPSR_EL3", start("CPSR") | (start("PSTATE.SS") << 21n)],
    ["ELR_EL3", start("PC")],
  ]);
}

/** Zeros are instructions in AArch32, so wherever the code may end there must be an exit. */
export function exitsOf(testCase: Case, { outcome, regs }: Result, exit: Exit): Record<string, string> {
  const isa = testCase.isa === "T32" ? "T32" : "A32";
  const exits: Record<string, string> = {};
  const put = (address: bigint, code: Buffer): void => {
    if (contains(CODE, address, code.length)) exits[formatHex(address)] = code.toString("hex");
  };
  const length = BigInt(layOut(isa, wordsOf(testCase)).length);
  const starts = [testCase.regs?.PC ?? "0", ...Object.keys(testCase.mem ?? {})].map(parseHex);
  for (const start of starts) put(start + length, exitCode(isa, exit));
  const status = parseHex(regs.CPSR ?? testCase.regs?.CPSR ?? "0");
  if (outcome === "ok") put(parseHex(regs.PC ?? "0"), exitCode(status & THUMB ? "T32" : "A32", exit));
  // For where QEMU has gone and the model has not: UDF in A32, and at its start in T32.
  put(CODE.end - 4n, Buffer.from("f0def0e7", "hex"));
  return exits;
}
