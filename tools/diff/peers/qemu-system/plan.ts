// How the stub runs a case: the state to load, and which of it is the stub's own.
import type { LoadedModel } from "../../../cli/models.js";
import { type Case, formatHex, parseHex } from "../../../exec/protocol.js";
import { Probe } from "../../cases/probe.js";
import { codeBytes, wordsOf } from "../../cases/shape.js";
import { fieldsOfStatus } from "../../system/aarch32/status.js";
import { moveIn } from "../../system/aarch32/words.js";
import { CODE, contains, DATA, TABLES } from "../../system/memory-map.js";
import type { RegisterValues } from "../../system/register-values.js";
import { accessIn, ERET } from "../../system/words.js";
import { Refusal } from "../qemu-plan.js";
import { borrowIn32, exitsOf, refuseIn32 } from "./plan-aarch32.js";
import { Rehearsal } from "./rehearsal.js";
import { type Exit, LOWER_VECTORS, STATE_REGISTERS } from "./stub.js";

/** Where each field of PSTATE lies in an SPSR. */
export const PSTATE_FIELDS: Readonly<Record<string, readonly [low: bigint, width: number]>> = {
  "PSTATE.SS": [21n, 1],
  "PSTATE.IL": [20n, 1],
  "PSTATE.D": [9n, 1],
  "PSTATE.A": [8n, 1],
  "PSTATE.I": [7n, 1],
  "PSTATE.F": [6n, 1],
  "PSTATE.nRW": [4n, 1],
  "PSTATE.EL": [2n, 2],
  "PSTATE.SP": [0n, 1],
};

/** The stub sets these itself. */
export const ENTRY_REGISTERS = ["SCTLR_EL3", "SP_EL3", "VBAR_EL3", "PC", "NZCV", ...Object.keys(PSTATE_FIELDS)];

const NO_RETURN = "a state that no return leads to";
const SEMIHOSTING_CALL = 0xd45e_0000;
const isSecureCall = (word: number): boolean => (word & 0xffe0_001f) >>> 0 === 0xd400_0003;

export interface Plan {
  /** The case's value of a register, or else the one at reset. */
  readonly start: (name: string) => bigint;
  /** What the stub needs in place of the case's values. */
  readonly borrowed: ReadonlyMap<string, bigint>;
  /** By aligned address. */
  readonly doublewords: ReadonlyMap<bigint, bigint>;
  /** Whether the stub's own ERET is the case's instruction, as it needs the same registers. */
  readonly entersByReturn: boolean;
  readonly needs16KB: boolean;
  /** For a case in AArch32. */
  readonly exit?: Exit;
  readonly hasKernelIn32?: boolean;
}

type Entry = Omit<Plan, "start" | "needs16KB">;

function doublewordsOf(testCase: Case, pc: bigint, exits: Case["mem"] = {}): Map<bigint, bigint> {
  const doublewords = new Map<bigint, bigint>();
  const runs = Object.entries({ ...exits, ...testCase.mem });
  // Elsewhere, the code must be in `mem` too.
  if (contains(CODE, pc, 4 * wordsOf(testCase).length)) runs.push(...Object.entries(codeBytes(testCase)));
  for (const [key, digits] of runs) {
    const [address, length] = [parseHex(key), digits.length / 2];
    if (![CODE, DATA, TABLES].some((range) => contains(range, address, length)))
      throw new Refusal("memory outside the memory map");
    const first = address & ~7n;
    const padded = Buffer.alloc(8 * Math.ceil((Number(address - first) + length) / 8));
    for (const offset of [0, padded.length - 8])
      padded.writeBigUInt64LE(doublewords.get(first + BigInt(offset)) ?? 0n, offset);
    padded.write(digits, Number(address - first), "hex");
    for (let offset = 0; offset < padded.length; offset += 8)
      doublewords.set(first + BigInt(offset), padded.readBigUInt64LE(offset));
  }
  for (const value of doublewords.values()) {
    if ([value >> 32n, BigInt.asUintN(32, value)].includes(BigInt(SEMIHOSTING_CALL)))
      throw new Refusal("a semihosting call");
  }
  return doublewords;
}

export class Planner {
  readonly resetValues = new Map<string, bigint>();
  private readonly rehearsal: Rehearsal;

  constructor(
    bundled: LoadedModel,
    private readonly values: RegisterValues,
    program: Uint8Array,
  ) {
    const probe = new Probe(bundled, "system");
    for (const name of [...STATE_REGISTERS, ...ENTRY_REGISTERS]) this.resetValues.set(name, probe.initialValue(name));
    this.rehearsal = new Rehearsal(bundled, values, program);
  }

  /** Throws a Refusal if the stub cannot run the case. */
  plan(testCase: Case): Plan {
    if (!testCase.system) throw new Refusal("not a system case");
    const status = new Map(testCase.isa === "A64" ? [] : fieldsOfStatus(parseHex(testCase.regs?.CPSR ?? "0")));
    const start = (name: string): bigint => {
      const given = testCase.regs?.[name];
      return given === undefined ? (status.get(name) ?? this.resetValues.get(name) ?? 0n) : parseHex(given);
    };
    const field = (name: string, part: string): bigint => this.values.field(name, start(name), part);
    const nonSecure = field("SCR_EL3", "NS") === 1n;
    const level = Number(start("PSTATE.EL"));
    const isPossible = level === 2 ? nonSecure : level === 1 ? !nonSecure || field("HCR_EL2", "TGE") === 0n : true;
    if (!isPossible) throw new Refusal(NO_RETURN);
    const isOn = (control: string, part: string): boolean => field(control, part) === 1n;
    const isWide = (owner: number): boolean =>
      owner === 3 || (isOn("SCR_EL3", "RW") && (owner === 2 || !nonSecure || isOn("HCR_EL2", "RW")));
    const needs16KB =
      [1, 2, 3].some(
        (owner) => isWide(owner) && isOn(`SCTLR_EL${owner}`, "M") && field(`TCR_EL${owner}`, "TG0") === 2n,
      ) ||
      (isWide(1) && isOn("SCTLR_EL1", "M") && field("TCR_EL1", "TG1") === 1n) ||
      ((isOn("HCR_EL2", "VM") || isOn("HCR_EL2", "DC")) && field("VTCR_EL2", "TG0") === 2n);
    if (needs16KB && testCase.isa !== "A64" && !isWide(1)) throw new Refusal("the 16 KB granule above an AArch32 EL1");
    return {
      start,
      needs16KB,
      ...(testCase.isa === "A64" ? this.in64(testCase, start) : this.in32(testCase, start, isWide)),
    };
  }

  private in32(testCase: Case, start: Plan["start"], isWide: (level: number) => boolean): Entry {
    const { values } = this;
    const named = wordsOf(testCase)
      .flatMap((word) => moveIn(word) ?? [])
      .map((access) => values.nameOf(access));
    refuseIn32(testCase, start, named, isWide);
    const exit = named.some((name) => name === "CPACR" || name === "HCPTR") ? "call" : "trap";
    const borrowed = borrowIn32(values, start, exit, isWide);
    const regs = { ...testCase.regs };
    for (const [name, value] of borrowed) regs[name] = formatHex(value);
    const exits = this.rehearsal.runIn32({ ...testCase, regs }, !isWide(1), (result) =>
      exitsOf(testCase, result, exit),
    );
    return {
      borrowed,
      doublewords: doublewordsOf(testCase, start("PC"), exits),
      entersByReturn: false,
      exit,
      hasKernelIn32: !isWide(1),
    };
  }

  private in64(testCase: Case, start: Plan["start"]): Entry {
    const { values } = this;
    const words = wordsOf(testCase);
    const level = Number(start("PSTATE.EL"));
    const keys = words.map((word) => accessIn(word)?.key);
    const names = (register: string): boolean => keys.includes(values.keyOf(register) ?? 0);
    const field = (name: string, part: string): bigint => values.field(name, start(name), part);

    const nonSecure = field("SCR_EL3", "NS") === 1n;
    if (level === 0 && start("PSTATE.SP") === 1n) throw new Refusal(NO_RETURN);
    if (level > 0 && ["VBAR", "ELR", "SPSR", "ESR"].some((name) => names(`${name}_EL${level}`)))
      throw new Refusal("the stub needs the level's own exception registers");
    if (level === 3 && names("TPIDR_EL3")) throw new Refusal("the stub needs TPIDR_EL3");
    const lowerIsAArch32 = field("SCR_EL3", "RW") === 0n || (nonSecure && field("HCR_EL2", "RW") === 0n);
    // QEMU takes that return for a legal one, and its next exception to AArch32.
    if (level > 0 && words.includes(ERET) && lowerIsAArch32 && (start(`SPSR_EL${level}`) & 0x1fn) === 0n)
      throw new Refusal("a return to EL0 in AArch64 under an EL1 in AArch32");
    if (level > 0 && words.includes(ERET) && lowerIsAArch32 && (start(`SPSR_EL${level}`) & 0x10n) !== 0n)
      throw new Refusal("a return from A64 code to an EL1 in AArch32");
    const doublewords = doublewordsOf(testCase, start("PC"));
    // QEMU misses this trap, and so may start the counters.
    const untrapped = names("PMCR_EL0") && {
      MDCR_EL2: formatHex(values.withFields("MDCR_EL2", start("MDCR_EL2"), { TPMCR: 0 })),
    };
    const outcome = this.rehearsal.run(
      untrapped ? { ...testCase, regs: { ...testCase.regs, ...untrapped } } : testCase,
    );
    const entersByReturn = level === 3 && words.includes(ERET);
    if (entersByReturn && (outcome !== "ok" || words.length > 1)) throw new Refusal("the stub needs EL3's return");

    const borrowed = new Map<string, bigint>();
    for (const handler of [1, 2]) {
      if (handler >= level || !names(`VBAR_EL${handler}`)) borrowed.set(`VBAR_EL${handler}`, LOWER_VECTORS);
    }
    if (words.some(isSecureCall))
      borrowed.set("CPTR_EL3", values.withFields("CPTR_EL3", start("CPTR_EL3"), { TCPAC: 1 }));
    else if (level < 3 || !names("SCR_EL3"))
      borrowed.set("SCR_EL3", values.withFields("SCR_EL3", start("SCR_EL3"), { SMD: 0 }));
    if (!entersByReturn) {
      const fields = Object.entries(PSTATE_FIELDS).map(([name, [low]]) => start(name) << low);
      borrowed.set(
        "SPSR_EL3",
        fields.reduce((status, part) => status | part, start("NZCV")),
      );
      borrowed.set("ELR_EL3", start("PC"));
    }
    return { borrowed, doublewords, entersByReturn };
  }
}
