// What the architecture leaves to any processor, and no named choice can express.
import { parseHex, type Result } from "../../exec/protocol.js";
import { type Departure, inAArch32, inRegisters } from "./departure.js";
import { FAULTS, faultOf, isDataAbort, isWatched } from "./syndromes.js";
import { isLoadOrStore } from "./words.js";

/** About nine hours, at the usual frequency. */
const LONGEST_RUN = 1n << 41n;

const LONGEST_ACCESS = 64n;
/** AArch32 can write these to an SPSR. */
const LATER_STATUS_BITS = 0xe0_0000n;
const TYPE_AND_SHARING = (0xffn << 56n) | 0x180n;

const THE_COUNTER: Departure = {
  name: "the counter",
  permitted: true,
  covers: ({ what, model, peer }, { register, result, upperResult, writes }) => {
    if (upperResult !== "") return /^CNT[PV]CT/.test(register) && (what === result || (what === upperResult && 0x1ffn));
    const hasRun = (): boolean => BigInt.asUintN(64, parseHex(peer) - parseHex(model)) < LONGEST_RUN;
    if (/^CNT[PV]CT_/.test(register)) return what === result && hasRun();
    if (!/^CNT\w+_TVAL_/.test(register)) return false;
    return what === result ? 0xffff_ffffn : writes && what === register.replace("TVAL", "CVAL") && hasRun();
  },
};

/** The model's choice is for all of them at once. */
export const RESERVED_BITS: Departure = {
  name: "a reserved bit may keep what is written to it, or not",
  permitted: true,
  covers: ({ what }, evidence) => {
    const { name, register, result, upperResult, writes, freeBits } = evidence;
    // A bit that is reserved in AArch32 may be in use in its twin.
    if (inAArch32(evidence) && what === result) return ~freeBits(name);
    if (what === upperResult) return ~freeBits(name) >> 32n;
    if (name !== register && what === register) return writes && (~freeBits(name) & 0xffff_ffffn) << evidence.lowInTwin;
    if (evidence.encoding.startsWith("MSR_") && inAArch32(evidence))
      return what.startsWith("SPSR_") && LATER_STATUS_BITS;
    // A write may land in another register, of which this one is a view.
    const free = freeBits(what === result ? register : what);
    return writes && (free !== 0n || [register, result].includes(what)) && ~free;
  },
};

export const OPTIONAL_FIELDS: Departure = {
  name: "a field for what the processor lacks may keep what is written to it, or not",
  permitted: true,
  covers: inRegisters([
    [/^HCR2/, 1n << 6n], // MIOCNCE
    [/^HCR_EL2/, (1n << 38n) | (1n << 29n)], // MIOCNCE, HCD
    [/^CPACR_EL1/, 1n << 28n], // TTA
    [/^CPTR_EL/, 1n << 20n], // TTA
    [/^MDCR_EL3/, 1n << 21n], // EPMAD
    [/^OSECCR_EL1/, 0xffff_ff95n], // for levels and states that do not exist
    [/^ICH_VMCR_EL2/, 7n << 24n], // the low bits of a priority
    [/^FPEXC32_EL2/, 0xbfff_ffffn], // all but EN
    [/^DBGBCR/, 0x140n], // BAS[3] and BAS[1] may copy the bits below them
  ]),
};

const WAKING_AT_ONCE: Departure = {
  name: "a WFE that ends at once is not trapped",
  permitted: true,
  asIf: ({ encoding, peer }) =>
    encoding.startsWith("WFE") &&
    peer.outcome === "ok" && { SCTLR_EL1: { nTWE: 1 }, HCR_EL2: { TWE: 0 }, SCR_EL3: { TWE: 0 } },
};

export const ABORTED_TRANSFER: Departure = {
  name: "an aborted load or store leaves its destination UNKNOWN",
  permitted: true,
  covers: ({ what }, evidence) => {
    const { words, encoding, model, peer } = evidence;
    const word = inAArch32(evidence) ? evidence.word : words.findLast(isLoadOrStore);
    const isAborted = (answer: Result): boolean => isDataAbort(answer) || isWatched(answer);
    if (word === undefined || !isAborted(model) || !isAborted(peer)) return false;
    const isWrite = (parseHex(model.syndrome ?? "0") & 0x40n) !== 0n;
    if (isWrite) return what.startsWith("[");
    if (inAArch32(evidence)) return /^(LDM|POP|LDRD|LD[RA]EXD)/.test(encoding) && what.startsWith("_R[");
    const [rt, rn, rt2] = [0, 5, 10].map((low) => (word >>> low) & 31) as [number, number, number];
    if (word & (1 << 26)) return [rt, rt + 1, rt + 2, rt + 3, rt2].some((number) => what === `V${number & 31}`);
    return [rt, rt2].some((number) => number !== rn && what === `X${number}`);
  },
};

/** The model takes it for Device memory, and a search of the other types does not see through a peer's departures. */
export const RESERVED_TYPE: Departure = {
  name: "a reserved memory type acts as any other",
  permitted: true,
  covers: ({ what }, { model, peer, unpredictable }) => {
    const [ours, theirs] = [faultOf(model), faultOf(peer)];
    const isRefused = ours?.kind === FAULTS.alignment || (ours?.kind === FAULTS.permission && ours.onWalk);
    const isAttribute = what === "PAR_EL1" && ours === undefined && theirs === undefined;
    if (!isRefused && !isAttribute) return false;
    return unpredictable().some((name) => /^(RESMAIR|S2RESMEMATTR)$/.test(name)) && (isRefused || TYPE_AND_SHARING);
  },
};

/** A search of other values for the size does not find a peer's among its departures. */
export const CONTRADICTORY_SIZE: Departure = {
  name: "stage 2 has any size if VTCR.S is not the sign of T0SZ",
  permitted: true,
  covers: (_, { unpredictable }) => unpredictable().includes("RESVTCRS"),
};

export const WATCHED_BYTE: Departure = {
  name: "a watchpoint may report a later byte of the access",
  permitted: true,
  covers: ({ what }, { model, peer }) => {
    if (!/^(address|FAR_)/.test(what) || !isWatched(model) || !isWatched(peer)) return false;
    const [ours, theirs] = [parseHex(model.address ?? "0"), parseHex(peer.address ?? "0")];
    return theirs > ours && theirs - ours < LONGEST_ACCESS && ours ^ theirs;
  },
};

/** For a peer that is not made from pseudocode. */
export const LATITUDE: readonly Departure[] = [
  WAKING_AT_ONCE,
  THE_COUNTER,
  RESERVED_BITS,
  OPTIONAL_FIELDS,
  ABORTED_TRANSFER,
  RESERVED_TYPE,
  CONTRADICTORY_SIZE,
  WATCHED_BYTE,
];
