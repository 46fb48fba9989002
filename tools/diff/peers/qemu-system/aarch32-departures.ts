// QEMU's departures that only AArch32 shows.
import { parseHex, type Result } from "../../../exec/protocol.js";
import { statusOfIT } from "../../system/aarch32/status.js";
import { type Departure, type Evidence, inAArch32, onlyIf } from "../../system/departure.js";
import { classOf, FAULTS, faultOf, isDataAbort, isStep, isSyndrome, isWatched } from "../../system/syndromes.js";

const [FLOATING_POINT_TRAP, CP15_WORD, CP15_PAIR] = [0x07, 0x03, 0x04];
const CONDITION = 0xf0_0000n;
const ABSENT =
  /^(DBGDEVID[12]?|DBGWFAR|DBGBXVR\d+|SDER|DBGOSECCR|DBGDTR[RT]X(int|ext)|DBGPRCR|DBGAUTHSTATUS|DBGCLAIM(SET|CLR))$/;
const COARSE_TRAPS = Object.fromEntries([0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15].map((crn) => [`T${crn}`, 0]));
/** Where each class of syndrome has them. */
const REGISTER_NUMBERS: Readonly<Record<number, bigint>> = {
  3: 0x3e0n,
  4: 0x7fe0n,
  5: 0x3e0n,
  8: 0x3e0n,
  12: 0x7fe0n,
  36: 0x1f_0000n,
};
/** WFAR both ways, the prefetch by address, the wait for an interrupt, and three reads of debug identity. */
const STRAY_MOVES = [0x0e06_0f30, 0x0e16_0f30, 0x0e07_0f3d, 0x0e07_0f90, 0x0e17_0e10, 0x0e17_0e30, 0x0e17_0e50];
const RETURNS = /^(ERET|SUBS_PC|RFE|LDM_return|ALU|MOV|Move)/;

const isKernelIn32 = ({ start }: Evidence): boolean =>
  start("SCR_EL3.RW") === 0n || (start("SCR_EL3.NS") === 1n && start("HCR_EL2.RW") === 0n);
const usesShortDescriptors = (evidence: Evidence): boolean =>
  isKernelIn32(evidence) && evidence.start("TTBCR.EAE") === 0n;
const forbidsShortFetch = (evidence: Evidence): boolean =>
  usesShortDescriptors(evidence) && !isDataAbort(evidence.model) && faultOf(evidence.model)?.kind === FAULTS.permission;
/** Short descriptors have no third level. */
const isAtStage2 = (answer: Result): boolean =>
  answer.outcome === "ok"
    ? (parseHex(answer.regs.PAR_EL1 ?? "0") & 0xa00n) === 0xa00n
    : answer.regs["PSTATE.EL"] === "0x2" || faultOf(answer)?.level === 3;
const ownControl = ({ level }: Evidence): string => (level === 2 ? "HSCTLR" : "SCTLR");

/** AP[2:0] of the sections and pages that the model's walks read. Their kinds overlap, so each may be either. */
function shortRights({ shortDescriptors, start }: Evidence): bigint[] {
  return shortDescriptors().flatMap((descriptor) => {
    const bytes = Buffer.from(Uint32Array.of(Number(descriptor)).buffer);
    const entry = BigInt(start("SCTLR.EE") === 1n ? bytes.readUInt32BE() : bytes.readUInt32LE());
    const ofSection = ((entry >> 13n) & 4n) | ((entry >> 10n) & 3n);
    return [...(entry & 2n ? [ofSection] : []), ((entry >> 7n) & 4n) | ((entry >> 4n) & 3n)];
  });
}

const IN_TRANSLATION: readonly Departure[] = [
  {
    name: "the access flag is checked only in a client's domain",
    asIf: (evidence) =>
      usesShortDescriptors(evidence) &&
      faultOf(evidence.model)?.kind === FAULTS.accessFlag &&
      (faultOf(evidence.peer)?.kind !== FAULTS.accessFlag || isAtStage2(evidence.peer)) && { SCTLR: { AFE: 0 } },
    // A later access may be in a client's domain: on the next page, or after a write to DACR.
    covers: (_, evidence) => {
      const { name, model, peer } = evidence;
      const isOnNextPage = parseHex(peer.address ?? "0") >> 12n === (parseHex(model.address ?? "0") >> 12n) + 1n;
      return (
        usesShortDescriptors(evidence) &&
        [model, peer].every((answer) => faultOf(answer)?.kind === FAULTS.accessFlag) &&
        (isOnNextPage || (name === "DACR" && model.regs["_R[20]"] !== peer.regs["_R[20]"]))
      );
    },
  },
  {
    name: "a domain is checked before the second table is read",
    covers: (_, { model, peer }) => {
      const [ours, theirs] = [faultOf(model), faultOf(peer)];
      const isInSecondTable = ours?.onWalk === true || (ours?.kind === FAULTS.translation && ours.level === 2);
      return isInSecondTable && theirs?.kind === FAULTS.domain && theirs.level === 2;
    },
  },
  {
    name: "a short descriptor with AP of 0b100 gives no access",
    covers: (_, evidence) =>
      usesShortDescriptors(evidence) &&
      faultOf(evidence.peer)?.kind === FAULTS.permission &&
      evidence.start("SCTLR.AFE") === 0n &&
      shortRights(evidence).includes(4n),
  },
  {
    name: "SCTLR.WXN and UWXN do not apply to short descriptors",
    asIf: (evidence) => forbidsShortFetch(evidence) && { SCTLR: { WXN: 0, UWXN: 0 } },
  },
  {
    name: "SCR.SIF does not apply to short descriptors",
    asIf: (evidence) => forbidsShortFetch(evidence) && { SCR_EL3: { SIF: 0 } },
  },
  {
    name: "a promise of 256-bit alignment is held to 128 bits",
    covers: (_, { encoding, word, model }) =>
      /^V(LD|ST)n_multiple/.test(encoding) &&
      (word & 0x30) === 0x30 &&
      faultOf(model)?.kind === FAULTS.alignment &&
      (parseHex(model.address ?? "0") & 31n) === 16n,
  },
  {
    name: "a big-endian load of 64-bit lanes reads the lower address first",
    covers: (_, { encoding, word, start, model, peer }) =>
      encoding.startsWith("VLDn_multiple") &&
      (word & 0xc0) === 0xc0 &&
      start("PSTATE.E") === 1n &&
      [model, peer].every((answer) => isDataAbort(answer) || isWatched(answer)) &&
      parseHex(model.address ?? "0") > parseHex(peer.address ?? "0"),
  },
  {
    name: "AT takes short descriptors for Strongly-ordered memory",
    covers: ({ what, model }, evidence) =>
      what === "PAR_EL1" &&
      /^ATS1[2C]/.test(evidence.name) &&
      usesShortDescriptors(evidence) &&
      (parseHex(model) & 0x801n) === 0x800n &&
      (0xffn << 56n) | 0x180n,
  },
  {
    name: "IFSR has a domain, as DFSR does",
    covers: ({ what }, evidence) =>
      what === "IFSR32_EL2" && evidence.name !== "IFSR" && usesShortDescriptors(evidence) && 0xf0n,
  },
  {
    name: "PAR's short format has no attributes, and no address above 4 GB",
    covers: ({ what, model }, { name }) => {
      if (what !== "PAR_EL1" || !name.startsWith("ATS")) return false;
      const report = parseHex(model);
      return !(report & 0x801n) && 0x4fcn | (report & 2n ? 0xff_0000n : 0n);
    },
  },
];

const IN_TRAPS: readonly Departure[] = [
  {
    name: "CPACR.ASEDIS and HCPTR.TASE are ignored",
    asIf: (evidence) =>
      evidence.encoding.startsWith("V") && isKernelIn32(evidence) && { CPACR: { ASEDIS: 0 }, HCPTR: { TASE: 0 } },
  },
  {
    name: "a trap of floating point comes before FPEXC.EN is checked",
    asIf: ({ peer }) => classOf(peer) === FLOATING_POINT_TRAP && { FPEXC32_EL2: { EN: 1 } },
  },
  {
    name: "a trap of floating point does not tell Hyp mode whether it was SIMD",
    covers: ({ what }, { model, peer }) =>
      isSyndrome(what) && [model, peer].every((answer) => classOf(answer) === FLOATING_POINT_TRAP) && 0x2fn,
  },
  {
    name: "a trapped instruction's condition is always given as AL",
    permitted: true,
    covers: ({ what, peer }, { model }) =>
      isSyndrome(what) && (classOf(model) ?? 0x10) < 0x10 && (parseHex(peer) & CONDITION) === 0xe0_0000n && CONDITION,
  },
  {
    name: "SCTLR.SED, ITD and CP15BEN are ignored",
    asIf: (evidence) =>
      evidence.model.outcome === "undefined" && { [ownControl(evidence)]: { SED: 0, ITD: 0, CP15BEN: 1 } },
  },
  {
    name: "HSTR does not trap what would be UNDEFINED",
    asIf: ({ model, peer }) =>
      [CP15_WORD, CP15_PAIR].includes(classOf(model) ?? 0) &&
      peer.outcome === "undefined" && { HSTR_EL2: COARSE_TRAPS },
  },
  {
    name: "LDC, STC, the whole of PMCCNTR and more debug registers are UNDEFINED",
    covers: (_, { name, encoding, peer }) =>
      (ABSENT.test(name) || /^(LDC|STC)/.test(encoding) || (name === "PMCCNTR" && /^M.R[CR]/.test(encoding))) &&
      peer.outcome === "undefined",
  },
  {
    name: "the Jazelle registers cannot be written at EL0",
    permitted: true,
    covers: (_, { name, level, peer }) => name.startsWith("J") && level === 0 && peer.outcome === "undefined",
  },
  {
    name: "at EL0, HSTR comes before the kernel's own controls",
    covers: (_, { level, start, model, peer }) =>
      level === 0 &&
      start("HSTR_EL2") !== 0n &&
      model.regs["PSTATE.EL"] === "0x1" &&
      peer.regs["PSTATE.EL"] === "0x2" &&
      [CP15_WORD, CP15_PAIR].includes(classOf(peer) ?? 0),
  },
  {
    name: "under HCR.TGE, an alignment fault has status 0x3f",
    covers: ({ what }, { model, start }) =>
      isSyndrome(what) && faultOf(model)?.kind === FAULTS.alignment && start("HCR_EL2.TGE") === 1n && 0x1en,
  },
  {
    name: "under HCR.TGE, Hyp mode is told what the kernel's controls forbade",
    covers: (_, { level, model, peer, start }) =>
      level === 0 &&
      start("HCR_EL2.TGE") === 1n &&
      start("SCR_EL3.RW") === 0n &&
      model.outcome === "undefined" &&
      (classOf(peer) ?? 0x10) < 0x10,
  },
  {
    name: "under an AArch64 EL3, Secure EL1's use of Monitor mode's registers is UNDEFINED",
    covers: (_, { model, peer }) =>
      model.outcome === "undefined" && model.regs["PSTATE.EL"] === "0x3" && peer.outcome === "undefined",
  },
  {
    name: "a Secure kernel's AT for the Non-secure state traps to EL3 with no syndrome",
    covers: (_, { name, model, peer }) =>
      name.startsWith("ATS12NSO") &&
      classOf(model) === CP15_WORD &&
      peer.outcome === "undefined" &&
      [model, peer].every(({ regs }) => regs["PSTATE.EL"] === "0x3"),
  },
  {
    name: "the room for feature registers runs on to c15",
    covers: (_, { word, level, model }) =>
      (word & 0x0fff_0f18) === 0x0e10_0f18 && level > 0 && model.outcome === "undefined",
  },
  {
    name: "some of ARMv6's registers still exist, and DBGDEVID is at the wrong keys",
    covers: (_, { word, level, model, peer }) =>
      STRAY_MOVES.includes(word & 0x0fff_0fff) && level > 0 && model.outcome === "undefined" && peer.outcome === "ok",
  },
  {
    name: "SB is UNDEFINED on a Cortex-A57",
    covers: (_, { encoding, peer }) => encoding.startsWith("SB_") && peer.outcome === "undefined",
  },
  {
    name: "EL0 cannot read DBGDSCRint",
    covers: (_, { name, level, peer }) => name === "DBGDSCRint" && level === 0 && peer.outcome === "undefined",
  },
  {
    name: "DBGDSCR.UDCCdis is ignored",
    asIf: ({ name, level }) => name.startsWith("DBG") && level === 0 && { MDSCR_EL1: { TDCC: 0 } },
  },
  {
    name: "MRRC of DBGDRAR or DBGDSAR is never trapped",
    covers: (_, { name, upperResult, peer }) => /^DBGD[RS]AR/.test(name) && upperResult !== "" && peer.outcome === "ok",
  },
  {
    name: "a trap of floating point comes before an unallocated VMRS or VMSR",
    covers: (_, { encoding, model, peer }) =>
      /^VM(RS|SR)/.test(encoding) && model.outcome === "undefined" && classOf(peer) === FLOATING_POINT_TRAP,
  },
  {
    name: "a syndrome for AArch64 has AArch32's number for a banked register",
    covers: ({ what }, { model }) =>
      isSyndrome(what) && model.regs["PSTATE.nRW"] === "0x0" && (REGISTER_NUMBERS[classOf(model) ?? 0] ?? false),
  },
  {
    name: "the syndrome of a 16-bit BKPT says 32 bits",
    covers: ({ what }, { encoding }) => isSyndrome(what) && encoding === "BKPT_T16" && 1n << 25n,
  },
  {
    name: "AArch32 does not see or keep a counter's filter for EL3",
    permitted: true,
    covers: ({ what }, { name, result }) =>
      /^PM(CCFILTR|X?EVTYPER)/.test(name) && (what === result || /^PM(CCFILTR|EVTYPER)/.test(what)) && 1n << 26n,
  },
  {
    name: "DBGDSCR does not show the Security state, or what is permitted in it",
    covers: ({ what }, { name, result }) =>
      name.startsWith("DBGDSCR") && [result, "MDSCR_EL1"].includes(what) && 0x7_0000n,
  },
  {
    name: "a watchpoint does not set DFSR.WnR",
    covers: ({ what }, { model }) => isWatched(model) && (what === "syndrome" ? 0x40n : what === "ESR_EL1" && 0x800n),
  },
];

const IN_STATUS: readonly Departure[] = [
  {
    name: "the IT state of one instruction lingers in the exception of a later one",
    covers: ({ what, peer }, { start, testCase }) => {
      const state = start("PSTATE.IT");
      if (state === 0n) return false;
      if (what === "PSTATE.IT") return parseHex(peer) === state;
      return what.startsWith("SPSR") && testCase.then !== undefined && statusOfIT(state);
    },
  },
  {
    name: "a refused WFI, HVC or SMC saves the IT state of the next instruction",
    covers: ({ what }, { encoding, start }) =>
      what.startsWith("SPSR") && /^(WFI|HVC|SMC)/.test(encoding) && statusOfIT(start("PSTATE.IT")),
  },
  {
    name: "a software step that is already due loses the IT state",
    covers: ({ what }, { model, start }) =>
      what.startsWith("SPSR") && isStep(model) && start("PSTATE.SS") === 0n && statusOfIT(start("PSTATE.IT")),
  },
  {
    name: "a word with a wrong should-be bit, or a stray operand, is decoded in another way",
    covers: (_, { unpredictable }) => unpredictable().some((name) => /^(SHOULDBE|R15|CPSSTRAY|CPSNOMASKS)/.test(name)),
  },
  {
    name: "an exception return keeps an IT state that is reserved or disabled",
    covers: ({ what, model }, { encoding }) => what === "PSTATE.IT" && parseHex(model) === 0n && RETURNS.test(encoding),
  },
  {
    name: "Hyp mode may return to PL1 while HCR.TGE is set",
    asIf: ({ encoding, level }) => level === 2 && RETURNS.test(encoding) && { HCR_EL2: { TGE: 0 } },
  },
  {
    name: "Hyp mode may use the instructions that are for PL1's handlers",
    covers: (_, { encoding, level, model }) =>
      level === 2 &&
      model.outcome === "undefined" &&
      (RETURNS.test(encoding) || /^(LDM_user|STM_user|SRS)/.test(encoding)),
  },
  {
    name: "an instruction that may be only UNDEFINED or a NOP in its mode or form is carried out",
    covers: (_, { model, peer, unpredictable }) =>
      model.outcome === "undefined" &&
      peer.outcome !== "undefined" &&
      unpredictable().some((name) =>
        /^(WRONGMODE|USERLISTMODE|RETURNOVERLAP|CPSIDLE|BANKED|SRSBADMODE|MSRNOMASK|INITBLOCK|EMPTYUSERLIST|.*HYP)/.test(
          name,
        ),
      ),
  },
];

export const AARCH32_DEPARTURES: readonly Departure[] = onlyIf(inAArch32, [
  ...IN_TRANSLATION,
  ...IN_TRAPS,
  ...IN_STATUS,
]);
