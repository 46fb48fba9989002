// QEMU's departures in breakpoints, watchpoints, software step and counters.
import { parseHex, type Result } from "../../../exec/protocol.js";
import type { Departure, Evidence } from "../../system/departure.js";
import type { Fields } from "../../system/register-values.js";
import { classOf, isDebugEvent, isStep, isWatched } from "../../system/syndromes.js";
import { ERET } from "../../system/words.js";

const BREAKPOINTS = [0, 1, 2, 3, 4, 5].map((number) => `DBGBCR${number}_EL1`);
/** An address, a linked address, and a context ID for another to link to. */
const IMPLEMENTED_TYPES = [0n, 1n, 3n];

/** Those of the registers that pass the test are disabled. */
function without(
  registers: readonly string[],
  { start }: Evidence,
  test: (register: string) => boolean,
): Record<string, Fields> | false {
  if (start("MDSCR_EL1.MDE") === 0n) return false;
  const chosen = registers.filter((register) => start(`${register}.E`) === 1n && test(register));
  return chosen.length > 0 && Object.fromEntries(chosen.map((register) => [register, { E: 0 }]));
}

const ILLEGAL_STATE = 0x0e;
const RESERVED_SETTINGS = /^(RESBPWPCTRL|RESBPTYPE|RESWPMASK|WPMASK|WPBAS|BPNOTCTXCMP)/;
const isBreakpoint = (answer: Result): boolean => ((classOf(answer) ?? 0) & ~0x11) === 0x20 && isDebugEvent(answer);

export const DEBUG_DEPARTURES: readonly Departure[] = [
  {
    name: "the OS lock does not hold off debug exceptions",
    asIf: ({ start }) => (start("MDSCR_EL1.MDE") | start("MDSCR_EL1.SS")) === 1n && { OSLSR_EL1: { OSLK: 0 } },
  },
  {
    name: "a breakpoint for User, Supervisor and System modes never matches",
    asIf: (evidence) =>
      without(
        BREAKPOINTS,
        evidence,
        (register) =>
          ["HMC", "PMC"].every((field) => evidence.start(`${register}.${field}`) === 0n) &&
          evidence.start(`${register}.BT`) < 2n,
      ),
  },
  {
    name: "a breakpoint comes before a fault in fetching",
    covers: (_, { model, peer }) => ((classOf(model) ?? 0) & ~1) === 0x20 && !isDebugEvent(model) && isBreakpoint(peer),
  },
  {
    name: "a write of MDSCR_EL1 starts stepping under the OS lock",
    covers: (_, { register, writes, start, peer }) =>
      register === "MDSCR_EL1" && writes && start("OSLSR_EL1.OSLK") === 1n && isStep(peer),
  },
  {
    name: "an instruction that sets PSTATE.D is still stepped",
    covers: (_, { model, peer }) => model.outcome === "ok" && model.regs["PSTATE.D"] === "0x1" && isStep(peer),
  },
  {
    name: "an illegal return clears PSTATE.SS",
    covers: (_, { words, model, peer }) => words[0] === ERET && classOf(model) === ILLEGAL_STATE && isStep(peer),
  },
  {
    name: "a watchpoint may report an aligned address below an unaligned access",
    covers: ({ what }, { model, peer }) => {
      if (!/^(address|FAR_)/.test(what) || !isWatched(model) || !isWatched(peer)) return false;
      const [ours, theirs] = [parseHex(model.address ?? "0"), parseHex(peer.address ?? "0")];
      // It is the start of the aligned piece, or of the watched block.
      return theirs < ours && (ours & -(theirs & -theirs)) === theirs && ours ^ theirs;
    },
  },
  {
    name: "an unaligned access may hit a watchpoint on a byte beside it",
    covers: (_, { encoding, model, peer, accessedOffsets }) => {
      if (isWatched(model) || !isWatched(peer)) return false;
      const [offsets, hit] = [accessedOffsets(), Number(parseHex(peer.address ?? "0") & 0xfffn)];
      const [first = 0] = offsets;
      // A load is made of aligned pieces, and a store is checked from the start of its page.
      const isBeside = offsets.some((offset) => offset >> 3 === hit >> 3) || (encoding.includes("ST") && hit < first);
      return isBeside && !offsets.includes(hit) && first % Math.min(offsets.length, 8) !== 0;
    },
  },
  {
    name: "under stage 2, an unprivileged access is watched as a privileged one",
    covers: (_, { encoding, level, start, model, peer }) =>
      /^(LDR|STR)T_/.test(encoding) &&
      level === 1 &&
      (start("HCR_EL2.VM") | start("HCR_EL2.DC")) === 1n &&
      isWatched(model) !== isWatched(peer),
  },
  {
    name: "a reserved setting of a breakpoint or watchpoint acts as some other",
    permitted: true,
    covers: (_, { model, peer, unpredictable }) =>
      [model, peer].some(isDebugEvent) && unpredictable().some((name) => RESERVED_SETTINGS.test(name)),
  },
  {
    name: "a watchpoint misses an address with a tag",
    covers: (_, { model }) => {
      const address = parseHex(model.address ?? "0");
      return isWatched(model) && BigInt.asIntN(56, address) !== BigInt.asIntN(64, address);
    },
  },
  {
    name: "event counters do not count in the Secure state",
    asIf: ({ register, start }) =>
      register.startsWith("PMSWINC") && start("SCR_EL3.NS") === 0n && { SDER32_EL3: { SUNIDEN: 0 } },
  },
  {
    name: "breakpoints on a mismatch, a VMID or an unlinked context never match",
    asIf: (evidence) =>
      without(BREAKPOINTS, evidence, (register) => !IMPLEMENTED_TYPES.includes(evidence.start(`${register}.BT`))),
  },
  {
    name: "debug of a Secure AArch32 kernel is permitted, where a signal decides",
    permitted: true,
    asIf: ({ start }) => start("MDSCR_EL1.MDE") === 1n && start("MDCR_EL3.SPD32") === 0n && { MDCR_EL3: { SPD32: 3 } },
  },
];
