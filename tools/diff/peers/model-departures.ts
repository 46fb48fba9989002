// Where a model made from Arm's release differs at the system level. docs/peer-differences.md explains each entry.
import type { Machine } from "../../../runtime/machine.js";
import { parseHex } from "../../exec/protocol.js";
import { COMMON_EVENTS } from "../system/counter-scenes.js";
import { type Departure, inAArch32, inRegisters, onlyIf } from "../system/departure.js";
import {
  ABORTED_TRANSFER,
  CONTRADICTORY_SIZE,
  OPTIONAL_FIELDS,
  RESERVED_BITS,
  RESERVED_TYPE,
  WATCHED_BYTE,
} from "../system/latitude.js";
import { FAULTS, faultOf, isStep, isSyndrome, isWatched } from "../system/syndromes.js";

type Registers = Machine["registers"];

/** Arm's text keeps the debug channel in state of its own, of which these are only views. */
const CHANNEL_VIEWS = ["OSDTRRX_EL1", "OSDTRTX_EL1", "EDSCR"];
const CHANNEL_FLAGS = 0x6ce0_4040n;

const isArms = (registers: Registers): boolean => registers.find("DTRRX") !== undefined;

const DEBUGGERS_FLAGS: Departure = {
  name: "the debugger's flags are stored in EDSCR, not MDSCR_EL1",
  covers: ({ what }) => what === "MDSCR_EL1" && CHANNEL_FLAGS,
};

const UNLOCKED_FLAGS: Departure = {
  name: "the debugger's flags can be written without the OS lock",
  covers: ({ what }, { register, writes, result, start }) =>
    register === "MDSCR_EL1" && writes && what === result && start("OSLSR_EL1.OSLK") === 0n && CHANNEL_FLAGS,
};

const ACQUIRING_NOTHING: Departure = {
  name: "a load-acquire into the zero register need not be aligned",
  covers: (_, { word, model, peer }) =>
    (word & 0x3fe0_801f) === 0x08c0_801f &&
    faultOf(model)?.kind === FAULTS.alignment &&
    faultOf(peer)?.kind !== FAULTS.alignment,
};

const SPARE_RESULT_BIT: Departure = {
  name: "PAR_EL1 does not keep its IMPLEMENTATION DEFINED bit",
  permitted: true,
  covers: (difference, evidence) =>
    evidence.register === "PAR_EL1" && inRegisters([[/^PAR_EL1/, 0x400n]])(difference, evidence),
};

const UNASSIGNED_EVENT = 0x3f;

const FEWER_EVENTS: Departure = {
  name: "only software increments, cycles and chains are counted",
  permitted: true,
  asIf: ({ testCase, start }) => {
    const types = Object.keys(testCase.regs ?? {}).filter((name) => name.startsWith("PMEVTYPER"));
    const others = types.filter((name) => !COMMON_EVENTS.includes(Number(start(`${name}.evtCount`))));
    const isCounting = start("PMCR_EL0.E") === 1n || start("MDCR_EL2.HPME") === 1n;
    return isCounting && Object.fromEntries(others.map((name) => [name, { evtCount: UNASSIGNED_EVENT }]));
  },
};

const CYCLE_DIVIDER = 8n;

/** The release's `HasElapsed64Cycles` is a placeholder. */
const UNDIVIDED_CYCLES: Departure = {
  name: "PMCR_EL0.D does not divide the cycle count",
  covers: ({ what, model, peer }, evidence) => {
    const control = evidence.model.regs.PMCR_EL0;
    const isDivided = ((control === undefined ? evidence.start("PMCR_EL0") : parseHex(control)) & CYCLE_DIVIDER) !== 0n;
    if (what !== "PMCCNTR_EL0" || !isDivided) return false;
    const ahead = parseHex(peer) - parseHex(model);
    return ahead > 0n && ahead <= BigInt(1 + (evidence.testCase.then?.length ?? 0));
  },
};

const UNCOUNTED_INTERRUPT: Departure = {
  name: "taking an interrupt takes no cycle",
  permitted: true,
  covers: ({ what }, { model, peer }) =>
    model.interrupt !== undefined && peer.interrupt !== undefined && /^PM(CCNTR|EVCNTR|OVS)/.test(what),
};

/** A mask and a value for MRS or MSR of: TRCIMSPEC, the aliases of the system controls, and those of TCR_EL1. */
const STRAY_KEYS = [
  [0xffdf_f8e0, 0xd511_00e0],
  [0xffdf_ff80, 0xd518_1480],
  [0xffdf_ffc0, 0xd518_27c0],
] as const;

const COUNTERS_OUT_OF_RANGE: Departure = {
  name: "with MDCR_EL2.HPMN out of range, a guest's PMCR_EL0 shows and zeroes any counters",
  permitted: true,
  covers: ({ what }, { register, result, writes, unpredictable }) =>
    register === "PMCR_EL0" &&
    writes &&
    unpredictable().includes("HPMNRANGE") &&
    (what === result ? 0xf800n : what.startsWith("PMEVCNTR")),
};

const STRAY_REGISTERS: Departure = {
  name: "TRCIMSPEC and the ALIAS registers exist without their features",
  covers: (_, { word, model }) =>
    STRAY_KEYS.some(([mask, value]) => (word & mask) >>> 0 === value) && model.outcome === "undefined",
};

const MISMATCH_IN_AARCH64: Departure = {
  name: "a breakpoint on a mismatch works in AArch64",
  covers: (_, { testCase, start }) =>
    testCase.isa === "A64" &&
    start("MDSCR_EL1.MDE") === 1n &&
    Object.keys(testCase.regs ?? {}).some(
      (name) => name.startsWith("DBGBCR") && start(`${name}.E`) === 1n && start(`${name}.BT`) >> 1n === 2n,
    ),
};

/** Those of the v8.5 release. */
const IN_AARCH32: readonly Departure[] = [
  CONTRADICTORY_SIZE,
  {
    name: "the syndrome of a software step has no status code",
    covers: ({ what }, { model }) => isSyndrome(what) && isStep(model) && 0x22n,
  },
  {
    name: "an SPSR that is saved from AArch32 has no software step bit",
    covers: ({ what }, { start }) => /^SPSR_EL/.test(what) && start("PSTATE.SS") === 1n && 1n << 21n,
  },
  {
    name: "PAR reports a supersection as a page",
    covers: ({ what, model }, { name }) =>
      what.startsWith("PAR") && name.startsWith("ATS") && (parseHex(model) & 0x803n) === 2n && 0xff_f002n,
  },
];

export const ARM_DEPARTURES: readonly Departure[] = [
  RESERVED_BITS,
  OPTIONAL_FIELDS,
  RESERVED_TYPE,
  SPARE_RESULT_BIT,
  DEBUGGERS_FLAGS,
  UNLOCKED_FLAGS,
  ACQUIRING_NOTHING,
  FEWER_EVENTS,
  UNDIVIDED_CYCLES,
  UNCOUNTED_INTERRUPT,
  STRAY_REGISTERS,
  COUNTERS_OUT_OF_RANGE,
  WATCHED_BYTE,
  MISMATCH_IN_AARCH64,
  ...onlyIf((evidence) => inAArch32(evidence) || isWatched(evidence.model), [ABORTED_TRANSFER]),
  ...onlyIf(inAArch32, IN_AARCH32),
];

/** Whether the model stores a register under that name. */
export function storageOf(registers: Registers): (name: string) => boolean {
  const views = isArms(registers) ? CHANNEL_VIEWS : [];
  return (name) => !views.includes(name) && registers.find(name) !== undefined;
}

export function departuresOf(registers: Registers): readonly Departure[] {
  return isArms(registers) ? ARM_DEPARTURES : [];
}
