// The arms of the bundled system pseudocode that no `exec` case can reach under the default profile.
import type { Point } from "../campaign/results.js";

export const SYSTEM_FOLDERS = [
  "a32/coprocessor",
  "a32/system",
  "a64/system",
  "aarch32",
  "core",
  "debug",
  "gic",
  "monitors",
  "registers",
  "timer",
  "translation",
];

type Arm = "true" | "false" | "both";
/** A file, a piece of one of its lines, and the arm. */
type Entry = readonly [file: string, text: string, arm: Arm];

const inFile = (file: string, ...lines: (readonly [string, Arm])[]): Entry[] =>
  lines.map(([text, arm]) => [file, text, arm]);

const OUT_OF_REACH: Readonly<Record<string, readonly Entry[]>> = {
  "another profile": [
    ...inFile("a64/system/maintenance.asl", ["size > 9", "true"]),
    ...inFile(
      "core/choices.asl",
      ["outcome == Outcome_UNDEF", "true"],
      ["outcome == Outcome_NOP", "true"],
      ["SHOULDBE", "true"],
    ),
    ...inFile(
      "core/interrupts.asl",
      ["when First_FIQ", "false"],
      ["when First_IRQ", "both"],
      ["when First_SError", "both"],
      ["detail<24>", "false"],
    ),
    ...inFile("core/exceptions.asl", ["outcome == Outcome_UNKNOWN", "true"]),
    ...inFile("core/memory-path.asl", ["place.fault.status == Fault_Alignment &&", "true"]),
    ...inFile("core/monitor.asl", ["Store clears the local monitor", "true"]),
    ...inFile("core/state.asl", ['Feature("AArch32")', "false"]),
    ...inFile(
      "registers/features.asl",
      ["Builtin.Feature(", "false"],
      ["when 32", "true"],
      ["when 36", "true"],
      ["when 40", "true"],
      ["when 42", "true"],
      ["when 44", "false"],
      ["when 48", "both"],
      ["if traps", "false"],
    ),
    ...inFile("registers/identity.asl", ["UInt(selected.Level) > 1", "true"]),
    ...inFile("registers/performance.asl", ["HPMNRANGE", "true"]),
    ...inFile("registers/reset.asl", ['Feature("AArch32")', "false"]),
    ...inFile("registers/rules.asl", ["ReservedBits_KEPT then", "false"]),
    ...inFile("translation/aborts.asl", ["fault.status == Fault_Exclusive", "true"]),
    ...inFile(
      "translation/attributes.asl",
      ["IsAllocated(other)", "false"],
      ["when Domain_OSH", "false"],
      ["when Domain_ISH", "both"],
      ["when Domain_NSH", "both"],
    ),
    ...inFile("translation/probe.asl", ["Non-Faulting PAR", "true"]),
    ...inFile("translation/sizes.asl", ["granule == Granule_", "true"]),
    ...inFile("translation/stage1.asl", ["Exclusives fault with the MMU off", "true"]),
    ...inFile("translation/stage2.asl", ["physical_bits <", "true"], ["then kind<0>", "true"]),
    ...inFile("translation/staleness.asl", ["", "both"]),
    ...inFile(
      "translation/tables.asl",
      ["Treat Contiguous bit as 0", "false"],
      ["run_bits =", "both"],
      ["UInt(leaf.block_bits) >", "both"],
    ),
    ...inFile("translation/tlb.asl", ["!= TLBMode_ON", "true"], ["== TLBMode_CHECKED", "true"]),
    ...inFile("translation/translate.asl", ["implemented < 32", "true"]),
  ],
  "a board's interrupts or external aborts": [
    ...inFile(
      "core/interrupts.asl",
      ["if __serror_pending", "true"],
      ["if __irq_line", "true"],
      ["if __fiq_line", "true"],
      ["!IsZero(physical)", "true"],
      ["!IsZero(kind AND RoutedToEL", "both"],
      ["if is_virtual", "false"],
    ),
    ...inFile("core/memory-path.asl", ["Refusal(Fault_External)", "true"]),
    ...inFile(
      "gic/physical.asl",
      ["when Gic.Group0 return ICC_IGRPEN0", "true"],
      ["Group1 && ICC_CTLR_EL3.CBPR", "both"],
      ["!Gic.IsEnabled(offer.group)", "false"],
      ["if number == '0' then return group", "both"],
      ["Gic.Handles(number, offer.group)", "both"],
      ["number == '1' || PSTATE.EL", "both"],
      ["then 1020 else 1021", "both"],
      ["if Gic.Signals(offer)", "true"],
      ["!Gic.IsSpecial(id)", "true"],
      ["!= Gic.NoGroup && Gic.Handles", "true"],
      ["!Gic.DeactivatesSeparately()", "both"],
      ["goes_to_el3 = if", "true"],
      ["if Gic.HasSecureInterrupts() then", "false"],
    ),
    ...inFile(
      "gic/signals.asl",
      ["!__cached_gic_signalling", "false"],
      ["__cached_gic_group ==", "both"],
      ["if Gic.IsSecure() then Gic.SecureGroup1", "false"],
    ),
    ...inFile(
      "translation/aborts.asl",
      ["External aborts set EA", "true"],
      ["SCR_EL3.EA == '1'", "true"],
      ["if !IsExternal(fault)", "false"],
    ),
    ...inFile("translation/tables.asl", ["Fault_ExternalOnWalk", "true"]),
  ],
  "a write to the counter module": [
    ...inFile("timer/counter.asl", ["if __counter_stopped", "true"]),
    ...inFile("timer/timers.asl", ["watched AND __counter_skips", "true"]),
  ],
  "a host that stands in for firmware or an operating system": [
    ...inFile("core/calls.asl", ["if !HasEL2() then CallHost", "true"], ["if !HasEL3() then", "true"]),
    ...inFile("core/firmware.asl", ["__semihosting &&", "true"], ["elsif HasEL2()", "both"]),
    ...inFile("timer/registers.asl", ["elsif HasEL2()", "both"]),
    ...inFile(
      "translation/translate.asl",
      ["if __flat_memory", "true"],
      ["rights.mapped", "both"],
      ["!Permits(rights, request)", "both"],
    ),
  ],
  "a value that the enclosing case has ruled out": [
    ...inFile("a64/system/maintenance.asl", ["when '01 100 1000 0x00 x01'", "false"]),
    ...inFile("core/direct-pages.asl", ["when 16", "false"], ["when 128", "false"]),
    ...inFile("core/memory-path.asl", ["when 16", "false"], ["when 128", "false"]),
    ...inFile("translation/invalidation.asl", ["when Scope_AddressInASID", "false"]),
    ...inFile("translation/permissions.asl", ["when Intent_DiscardCode", "false"]),
  ],
};

/** What an arm would need, if no case can reach it. Arm 0 is a true condition. */
export function needsOf({ file, text }: Point, arm: number): string | undefined {
  const matches = ([ownFile, piece, ownArm]: Entry): boolean =>
    ownFile === file && text?.includes(piece) === true && ownArm !== (arm === 0 ? "false" : "true");
  return Object.keys(OUT_OF_REACH).find((needs) => OUT_OF_REACH[needs]?.some(matches));
}
