// QEMU's departures in translation and its faults.
import { parseHex, type Result } from "../../../exec/protocol.js";
import { type Departure, type Evidence, inAArch32 } from "../../system/departure.js";
import { classOf, FAULTS, faultOf, isDataAbort, isStep, isSyndrome, isWatched } from "../../system/syndromes.js";
import { accessIn, isLoadOrStore, systemKey } from "../../system/words.js";

const ZERO_BLOCK = systemKey(1, 3, 7, 4, 1);
const INSTRUCTION_SYNDROME = 0x01ff_c000n;
const [INSTRUCTION_ABORT, PC_ALIGNMENT] = [0x20, 0x22];
const LONG_FORMAT = 0x800n;
const LENGTH = 1n << 25n;
const UNCACHED = 0x44;
const SHAREABILITY = 0x180n;
const OUTPUT_BITS = [32, 36, 40, 42, 44];

const syndromeOf = ({ syndrome }: Result): bigint => parseHex(syndrome ?? "0");
const isProbe = ({ word, name }: Evidence): boolean =>
  name.startsWith("ATS") || (word & 0xfff8_ff00) >>> 0 === 0xd508_7800;
const isStoreExclusive = (evidence: Evidence): boolean =>
  inAArch32(evidence) ? /^ST[LR]EX/.test(evidence.encoding) : (evidence.word & 0x3fc0_0000) === 0x0800_0000;
const isByAddress = (evidence: Evidence): boolean =>
  /^[DI]C.*MVA/.test(evidence.name) || ((evidence.word & 0xfff8_f0e0) >>> 0 === 0xd508_7020 && !isProbe(evidence));
const completes = (answer: Result): boolean => answer.outcome === "ok" || isStep(answer);
const zeroesBlock = (word: number): boolean => accessIn(word)?.key === ZERO_BLOCK;

function hasStage2({ start }: Evidence): boolean {
  return start("SCR_EL3.NS") === 1n && (start("HCR_EL2.VM") === 1n || start("HCR_EL2.DC") === 1n);
}

/** What AT reported, if both sides succeeded. */
function attributesOf(evidence: Evidence): { ours: number; theirs: number } | undefined {
  const { model, peer } = evidence;
  if (
    !isProbe(evidence) ||
    !(parseHex(model.regs.PAR_EL1 ?? "0") & LONG_FORMAT) ||
    [model, peer].some((answer) => answer.outcome !== "ok" || faultOf(answer))
  )
    return undefined;
  const [ours = 0, theirs = 0] = [model, peer].map(({ regs }) => Number(parseHex(regs.PAR_EL1 ?? "0") >> 56n));
  return { ours, theirs };
}

export const MEMORY_DEPARTURES: readonly Departure[] = [
  {
    name: "the alignment of the stack pointer is not checked",
    asIf: ({ word, level, testCase }) =>
      testCase.isa === "A64" &&
      isLoadOrStore(word) &&
      ((word >>> 5) & 31) === 31 && { [`SCTLR_EL${level || 1}`]: { [level ? "SA" : "SA0"]: 0 } },
  },
  {
    name: "stage 2 checks its input size and first level against VTCR_EL2.PS",
    asIf: (evidence) => {
      const { start, peer } = evidence;
      if (start("SCR_EL3.RW") === 0n) return false;
      const output = OUTPUT_BITS[Number(start("VTCR_EL2.PS"))] ?? 44;
      const needed = start("VTCR_EL2.SL0") === 2n ? (start("VTCR_EL2.TG0") === 2n ? 42 : 44) : 0;
      const input = 64 - Number(start("VTCR_EL2.T0SZ"));
      const isRefused = output < needed || (output < input && (start("HCR_EL2.RW") === 1n || input > 40));
      return hasStage2(evidence) && isRefused && faultOf(peer)?.kind === FAULTS.translation && { VTCR_EL2: { SL0: 3 } };
    },
  },
  {
    name: "HCR_EL2.TGE does not turn stage 1 off",
    covers: (_, evidence) =>
      (evidence.level === 0 || (isProbe(evidence) && evidence.level >= 2)) &&
      ["SCR_EL3.NS", "HCR_EL2.TGE", "SCTLR_EL1.M"].every((name) => evidence.start(name) === 1n) &&
      evidence.start("HCR_EL2.DC") === 0n,
  },
  {
    name: "Device memory is not checked for alignment",
    covers: (_, { word, words, encoding, testCase, model, peer, level, start }) => {
      const isChecked = start(`SCTLR_EL${level || 1}.A`) === 1n && words.length === 1 && !zeroesBlock(word);
      const isStrict =
        testCase.isa === "A64"
          ? (word & 0x3f00_0000) === 0x0800_0000
          : !/^((LDR|STR)S?[BH]?T?|V(LD|ST)n)_/.test(encoding);
      const mustBeAligned = isStrict && words.length === 1;
      const [ours, theirs] = [faultOf(model)?.kind, faultOf(peer)?.kind];
      const isMissed = theirs !== ours || isWatched(peer) || words.length > 1;
      return ours === FAULTS.alignment && !isWatched(model) && !isChecked && !mustBeAligned && isMissed;
    },
  },
  {
    name: "a block descriptor is accepted at level 0, and at level 1 with a larger granule",
    covers: (_, { model, endsAtBlock }) => {
      const fault = faultOf(model);
      return fault?.kind === FAULTS.translation && fault.level <= 1 && endsAtBlock();
    },
  },
  {
    name: "cache maintenance by address does not fault",
    covers: (_, evidence) =>
      isByAddress(evidence) &&
      !zeroesBlock(evidence.word) &&
      (syndromeOf(evidence.model) & 0x100n) !== 0n &&
      (isDataAbort(evidence.model) || isWatched(evidence.model)) &&
      completes(evidence.peer),
  },
  {
    name: "a store-exclusive that fails does not fault",
    covers: (_, evidence) =>
      isStoreExclusive(evidence) &&
      evidence.words.length === 1 &&
      (isDataAbort(evidence.model) || isWatched(evidence.model)) &&
      completes(evidence.peer) &&
      Object.keys(evidence.peer.mem).length === 0,
  },
  {
    name: "a fault in fetching comes before that of a misaligned PC",
    covers: (_, { model, peer }) =>
      classOf(model) === PC_ALIGNMENT && ((classOf(peer) ?? 0) & ~1) === INSTRUCTION_ABORT,
  },
  {
    name: "AT heeds HCR_EL2.PTW while stage 2 is off",
    covers: (_, evidence) => {
      const fault = faultOf(evidence.peer);
      return (
        isProbe(evidence) &&
        evidence.start("HCR_EL2.PTW") === 1n &&
        !hasStage2(evidence) &&
        fault?.onWalk === true &&
        fault.kind === FAULTS.permission
      );
    },
  },
  {
    name: "any data abort to EL2 describes its instruction",
    covers: ({ what }, { model, peer, level }) =>
      isSyndrome(what) &&
      isDataAbort(model) &&
      isDataAbort(peer) &&
      Number(model.regs["PSTATE.EL"] ?? level) === 2 &&
      (syndromeOf(model) & INSTRUCTION_SYNDROME) === 0n &&
      INSTRUCTION_SYNDROME | LENGTH,
  },
  {
    name: "a fault at stage 2 on a table of stage 1 reports the level of that table",
    covers: ({ what }, { model, peer }) =>
      faultOf(model)?.onWalk === true &&
      faultOf(peer)?.onWalk === true &&
      (isSyndrome(what) ? 3n : what === "PAR_EL1" && 6n),
  },
  {
    name: "AT reports the descriptor's shareability for Device or uncached memory",
    covers: ({ what }, evidence) => {
      const theirs = attributesOf(evidence)?.theirs ?? 0xff;
      return what === "PAR_EL1" && (theirs < 0x10 || theirs === UNCACHED) && SHAREABILITY;
    },
  },
  {
    name: "AT does not show the effect of disabled caches",
    permitted: true,
    asIf: (evidence) =>
      attributesOf(evidence)?.ours === UNCACHED && {
        SCTLR_EL1: { C: 1 },
        SCTLR_EL2: { C: 1 },
        SCTLR_EL3: { C: 1 },
        HCR_EL2: { CD: 0 },
      },
  },
  {
    name: "AT takes the inner attributes of Normal memory for a Device type",
    covers: ({ what }, evidence) => {
      const { ours = 0, theirs = 0 } = attributesOf(evidence) ?? {};
      const isStricter = [0x04, 0x08].includes(theirs) && [0x08, 0x0c].includes(ours) && theirs < ours;
      return what === "PAR_EL1" && hasStage2(evidence) && isStricter && 0xfn << 56n;
    },
  },
  {
    name: "AT drops a transient hint where stage 2 makes memory write-through",
    covers: ({ what }, evidence) => {
      const ours = attributesOf(evidence)?.ours ?? 0;
      const hintIn = (low: number): number => (((ours >> low) & 0xc) === 0 ? 8 << low : 0);
      return what === "PAR_EL1" && hasStage2(evidence) && ours >= 0x10 && BigInt(hintIn(4) | hintIn(0)) << 56n;
    },
  },
  {
    name: "AT reports a reserved shareability as it is",
    covers: ({ what, peer }, evidence) =>
      what === "PAR_EL1" &&
      attributesOf(evidence) !== undefined &&
      (parseHex(peer) & SHAREABILITY) === 0x80n &&
      SHAREABILITY,
  },
];
