import type { Case, Result } from "../../exec/protocol.js";
import type { Difference } from "../judge/compare.js";
import type { Fields } from "./register-values.js";

/** A system case on which the model and a peer differ. */
export interface Evidence {
  readonly testCase: Case;
  /** Without any NOPs that end them. */
  readonly words: readonly number[];
  /** The last of the words. */
  readonly word: number;
  /** The name of its encoding, or empty if it has none. */
  readonly encoding: string;
  readonly level: number;
  /** The system register that the words write or read, or else empty. */
  readonly name: string;
  /** The same, but for an AArch32 register that has a twin: then the twin. */
  readonly register: string;
  /** Where the register starts in that twin. */
  readonly lowInTwin: bigint;
  readonly writes: boolean;
  /** The value that is written to it, or else zero. */
  readonly written: bigint;
  /** The general-purpose register that it is read into, or else empty. */
  readonly result: string;
  /** Likewise for the upper half of a pair. */
  readonly upperResult: string;
  readonly model: Result;
  readonly peer: Result;
  /** A register, or a field such as `HCR_EL2.TGE` or `SCTLR.AFE`, as the case starts. */
  readonly start: (name: string) => bigint;
  /** The bits of a register that are not reserved. */
  readonly freeBits: (register: string) => bigint;
  /** Whether the model's last walk failed at a descriptor that is marked as a block. */
  readonly endsAtBlock: () => boolean;
  /** The short descriptors that the model read, each in the order of its bytes in memory. */
  readonly shortDescriptors: () => readonly bigint[];
  /** Where in its page each byte lies that the model loaded or stored. */
  readonly accessedOffsets: () => readonly number[];
  /** The CONSTRAINED UNPREDICTABLE choices that the model met. */
  readonly unpredictable: () => readonly string[];
}

/**
 * A known way in which a peer departs from the model at the system level. It says exactly what the peer does, and the
 * rest of the answer is compared as usual.
 */
export interface Departure {
  readonly name: string;
  /** If so, the architecture allows it. */
  readonly permitted?: boolean;
  /** The peer acts as the model would with these fields, by register. */
  readonly asIf?: (evidence: Evidence) => Readonly<Record<string, Fields>> | false;
  /** The bits of one difference that it accounts for, or true for all of them. */
  readonly covers?: (difference: Difference, evidence: Evidence) => bigint | boolean;
}

/** Masks for the bits of registers, whether seen in the register or read from it. */
export function inRegisters(masks: readonly (readonly [RegExp, bigint])[]): NonNullable<Departure["covers"]> {
  return ({ what }, { name, register, result }) =>
    masks.find(([names]) => (what === result ? [name, register] : [what]).some((each) => names.test(each)))?.[1] ??
    false;
}

export const inAArch32 = ({ testCase }: Evidence): boolean => testCase.isa !== "A64";

/** For departures that tell an instruction by its bits, or that concern one execution state only. */
export function onlyIf(applies: (evidence: Evidence) => boolean, departures: readonly Departure[]): Departure[] {
  return departures.map(({ asIf, covers, ...rest }) => ({
    ...rest,
    ...(asIf && { asIf: (evidence: Evidence) => applies(evidence) && asIf(evidence) }),
    ...(covers && {
      covers: (difference: Difference, evidence: Evidence) => applies(evidence) && covers(difference, evidence),
    }),
  }));
}
