// QEMU's departures in system registers, traps and exceptions.
import { parseHex } from "../../../exec/protocol.js";
import { type Departure, inRegisters } from "../../system/departure.js";
import { classOf } from "../../system/syndromes.js";
import { ERET } from "../../system/words.js";

const ABSENT = /^(RMR_EL3|OSDTR[RT]X_EL1|OSECCR_EL1|DBG(PRCR|AUTHSTATUS|CLAIMSET|CLAIMCLR)_EL1|DBGDTR([RT]X)?_EL0)$/;
const USER_ENABLES = [
  [/^PMX?EVCNTR/, "ER", false],
  [/^PMSELR/, "ER", true],
  [/^PMCCNTR/, "CR", false],
  [/^PMSWINC/, "SW", true],
] as const;
const SYSTEM_ACCESS = 0x18;
const TOP_BYTE = 0xffn << 56n;

const changesMasks = (word: number): boolean => (word & 0xffff_f0df) >>> 0 === 0xd503_40df;
const isInVendorSpace = (word: number): boolean => (word & 0xffc8_b000) >>> 0 === 0xd508_b000;
const isHypervisorCall = (word: number): boolean => (word & 0xffe0_001f) >>> 0 === 0xd400_0002;
/** AT S1E2R and S1E2W, and TLBI ALLE2, VAE2 and VALE2. */
const isAboutEL2 = (word: number): boolean =>
  [0xd50c_7800, 0xd50c_7820].includes((word & ~0x1f) >>> 0) ||
  [0xd50c_8300, 0xd50c_8320, 0xd50c_83a0].includes((word & ~0x41f) >>> 0);

export const REGISTER_DEPARTURES: readonly Departure[] = [
  {
    name: "MDCR_EL2.TPMCR is ignored",
    asIf: ({ register }) => register === "PMCR_EL0" && { MDCR_EL2: { TPMCR: 0 } },
  },
  {
    name: "MDSCR_EL1.TDCC is ignored",
    asIf: ({ register }) => register === "MDCCSR_EL0" && { MDSCR_EL1: { TDCC: 0 } },
  },
  {
    name: "CNTPCT_EL0 at EL0 is trapped by CNTHCTL_EL2.EL1PCEN",
    asIf: ({ register, level, start }) =>
      register === "CNTPCT_EL0" && level === 0 && { CNTHCTL_EL2: { EL1PCTEN: start("CNTHCTL_EL2.EL1PCEN") } },
  },
  {
    name: "HCR_EL2.TIDCP is ignored",
    asIf: ({ word, encoding, register }) =>
      (isInVendorSpace(word) || (/^M(RC|CR)_/.test(encoding) && register !== "HCR_EL2")) && { HCR_EL2: { TIDCP: 0 } },
  },
  {
    name: "MDCR_EL3.TDA does not trap MDCR_EL2",
    asIf: ({ register }) => register === "MDCR_EL2" && { MDCR_EL3: { TDA: 0 } },
  },
  {
    name: "what PMUSERENR_EL0.ER, CR or SW allows is not trapped by TPM",
    asIf: ({ register, level, writes, start, peer }) => {
      // An IT block may skip the write, and leave only the read after it.
      const onlyReads = !writes || (start("PSTATE.IT") !== 0n && peer.outcome === "ok");
      const allows = ([names, field, forWrites]: (typeof USER_ENABLES)[number]): boolean =>
        names.test(register) && (forWrites || onlyReads) && start(`PMUSERENR_EL0.${field}`) === 1n;
      return level === 0 && USER_ENABLES.some(allows) && { MDCR_EL2: { TPM: 0 }, MDCR_EL3: { TPM: 0 } };
    },
  },
  {
    name: "MDCR_EL2.HPMN hides no counter",
    asIf: ({ register }) => /^PM(X?EV|OVS|CNTEN|INTEN)/.test(register) && { MDCR_EL2: { HPMN: 6 } },
  },
  {
    name: "a guest's PMSWINC_EL0 increments the hypervisor's counters too",
    covers: ({ what }, { register, level, start }) => {
      const first = start("MDCR_EL2.HPMN");
      if (!register.startsWith("PMSWINC") || level > 1 || start("SCR_EL3.NS") === 0n) return false;
      return what === "PMOVSSET_EL0" ? -(1n << first) : Number(/^PMEVCNTR(\d)/.exec(what)?.[1]) >= first;
    },
  },
  {
    name: "a WFI that ends at once is not trapped",
    permitted: true,
    asIf: ({ encoding, peer, start }) => {
      const hasVirtual = ["HCR_EL2.VI", "HCR_EL2.VF", "HCR_EL2.VSE", "ICH_HCR_EL2.En"].some(
        (name) => start(name) === 1n,
      );
      const noTraps = { SCTLR_EL1: { nTWI: 1 }, HCR_EL2: { TWI: 0 }, SCR_EL3: { TWI: 0 } };
      return encoding.startsWith("WFI") && hasVirtual && peer.outcome === "ok" && noTraps;
    },
  },
  {
    name: "some debug registers and RMR_EL3 are UNDEFINED",
    covers: (_, { register, peer }) => ABSENT.test(register) && peer.outcome === "undefined",
  },
  {
    name: "MRS of DBGVCR32_EL2 or MDCCINT_EL1 does nothing",
    covers: ({ what }, { register, result, peer }) =>
      /^(DBGVCR32|MDCCINT)/.test(register) && what === result && peer.regs[result] === undefined,
  },
  {
    name: "PMCR_EL0.N shows an MDCR_EL2.HPMN that is too large",
    covers: ({ what }, { register, result, start }) =>
      register === "PMCR_EL0" && what === result && start("MDCR_EL2.HPMN") > 6n && 0xf800n,
  },
  {
    name: "the debugger's flags in MDSCR_EL1 can be written without the OS lock",
    asIf: ({ register, writes }) => register === "MDSCR_EL1" && writes && { OSLSR_EL1: { OSLK: 1 } },
  },
  {
    name: "HVC at EL3 goes to EL2",
    covers: (_, { word, level, model, peer }) =>
      isHypervisorCall(word) && level === 3 && model.syndrome === peer.syndrome && peer.regs["PSTATE.EL"] === "0x2",
  },
  {
    name: "a trapped MSR DAIFSet or DAIFClr has op1 and op2 swapped",
    covers: ({ what, model, peer }, evidence) => {
      if (!changesMasks(evidence.word) || classOf(evidence.model) !== SYSTEM_ACCESS || !/^(syndrome|ESR_)/.test(what))
        return false;
      const [ours, theirs] = [parseHex(model), parseHex(peer)];
      return (theirs & 0xfc000n) === (((ours >> 3n) & 0x1c000n) | ((ours << 3n) & 0xe0000n)) && 0xfc000n;
    },
  },
  {
    name: "what belongs to EL2 works in the Secure state",
    covers: (_, { word, encoding, register, model, start }) =>
      start("SCR_EL3.NS") === 0n &&
      model.outcome === "undefined" &&
      (encoding.startsWith("HVC") || isAboutEL2(word) || register === "ICC_SRE_EL2"),
  },
  {
    name: "an illegal return keeps the tag of its address",
    covers: ({ what }, { word, model }) =>
      word === ERET && what === "PC" && model.regs["PSTATE.IL"] === "0x1" && TOP_BYTE,
  },
  {
    name: "PMCR_EL0.P zeroes the hypervisor's counters too",
    covers: ({ what, peer }, { register, writes, level }) =>
      register === "PMCR_EL0" && writes && level <= 1 && what.startsWith("PMEVCNTR") && parseHex(peer) === 0n,
  },
  {
    name: "ICC_CTLR_EL3 shows the Non-secure modes as the Secure ones",
    covers: inRegisters([[/^ICC_CTLR_EL3/, 0x9n]]),
  },
  {
    name: "an end of interrupt drops the priority, as the board's GIC has that interrupt",
    covers: ({ what }, { register }) => /^ICC_EOIR/.test(register) && what.startsWith("ICC_AP"),
  },
  {
    name: "a write to the Non-secure ICC_AP1R0_EL1 is ignored",
    covers: ({ what, peer }, { register, writes, result, start }) =>
      register === "ICC_AP1R0_EL1" && writes && what === result && start("SCR_EL3.NS") === 1n && parseHex(peer) === 0n,
  },
  {
    name: "a guest's end of interrupt counts in EOIcount whatever its EOImode",
    covers: ({ what }, { register, start }) =>
      /^ICC_EOIR/.test(register) && what === "ICH_HCR_EL2" && start("ICH_VMCR_EL2.VEOIM") === 1n && 0xf800_0000n,
  },
  {
    name: "ICH_VMCR_EL2.VBPR1 has the Non-secure minimum in the Secure state",
    asIf: ({ register, writes, level }) =>
      register === "ICH_VMCR_EL2" && writes && level === 3 && { SCR_EL3: { NS: 1 } },
  },
  {
    name: "reserved bits count when a binary point is raised to its minimum",
    covers: ({ what }, { register, written, result }) =>
      /^ICC_BPR/.test(register) &&
      written > 7n &&
      (what === "ICH_VMCR_EL2" ? 0xfc_0000n : (what === result || what.startsWith("ICC_BPR")) && 7n),
  },
  {
    name: "ICH_MISR_EL2.VGrp0D follows the enable of Group 1",
    covers: inRegisters([[/^ICH_MISR_EL2/, 0x20n]]),
  },
];
