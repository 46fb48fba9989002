import { MODES, type ModeName } from "../../../../runtime/aarch32-names.js";
import type { Case } from "../../../exec/protocol.js";
import type { Random } from "../../cases/random.js";
import type { RegisterValues } from "../register-values.js";
import { Scene } from "../scene.js";
import { SAVED_STATUS, STATUS_NAMES, statusOfFields, statusOfIT, storageOf, THUMB } from "./status.js";
import { WORDS } from "./words.js";

export type Isa32 = "A32" | "T32";

const KERNEL_MODES: readonly ModeName[] = ["svc", "svc", "irq", "fiq", "abt", "und", "sys"];
export const ALL_MODES: readonly ModeName[] = ["usr", "usr", "hyp", "mon", ...KERNEL_MODES];
/** The highest level in AArch32. */
const TOP_LEVELS = [0, 0, 1, 1, 1, 2, 2, 2, 2, 3];
/** IT states: the last instruction of a block is added to a condition, and two that always run. */
const LAST_IN_BLOCK = 8n;
const ALWAYS_IN_BLOCK = [0xe8n, 0xe4n];

/** A system case in AArch32, under any mixture of execution states above it. */
export class Scene32 extends Scene {
  declare readonly isa: Isa32;
  readonly mode: ModeName;

  static at(random: Random, values: RegisterValues, isa: Isa32, level: number): Scene32 {
    const top = random.pick(TOP_LEVELS.filter((each) => each >= level));
    const mustBeNonSecure = level === 2 || (level === 1 && top === 3);
    const nonSecure = mustBeNonSecure || !random.oneIn(level === 3 ? 2 : 4);
    // In the Secure state only SCR_EL3.RW decides, and it goes for EL2 too.
    return new Scene32(random, values, level, nonSecure, top === 1 && !nonSecure ? 3 : top + 1, isa);
  }

  private constructor(...common: ConstructorParameters<typeof Scene>) {
    super(...common);
    const { random, level } = this;
    const isMonitor = level === 3 && (this.nonSecure || random.oneIn(3));
    this.mode = level === 0 ? "usr" : level === 2 ? "hyp" : isMonitor ? "mon" : random.pick(KERNEL_MODES);
    for (const flag of "NZCVQ") this.set(`PSTATE.${flag}`, random.bits(1));
    this.set("PSTATE.GE", random.bits(4));
    this.set("PSTATE.E", BigInt(random.oneIn(6)));
    this.set("PSTATE.M", BigInt(MODES[this.mode]));
    this.set("PSTATE.T", BigInt(this.isa === "T32"));
    if (this.isa === "T32") this.set("PC", this.get("PC") + 2n * random.bits(1));
    this.setFields("SCR_EL3", { RW: !this.usesAArch32(2) });
    this.setFields("HCR_EL2", { RW: !this.usesAArch32(1) });
    if (this.usesAArch32(1)) this.prepareKernel();
    if (this.usesAArch32(2)) this.setFields("CPTR_EL2", { TCP11: this.field("CPTR_EL2", "TCP10") });
    if (this.usesAArch32(3)) this.prepareMonitor();
  }

  get opcodes(): (typeof WORDS)[Isa32] {
    return WORDS[this.isa];
  }

  /** The PC is left alone. */
  setR(number: number, value: bigint, mode: ModeName = this.mode): void {
    if (number !== 15) this.set(storageOf(number, mode), BigInt.asUintN(32, value));
  }

  /** The registers and saved statuses of all modes. */
  fillBanks(drawValue: () => bigint): void {
    for (const mode of new Set(ALL_MODES)) {
      if (mode === "mon" && !this.usesAArch32(3)) continue;
      for (let number = mode === "usr" ? 0 : mode === "fiq" ? 8 : 13; number < 15; number++)
        this.setR(number, drawValue(), mode);
      const saved = SAVED_STATUS[mode];
      if (saved !== undefined) this.set(saved, this.drawStatus());
    }
    this.set("ELR_EL2", this.random.bits(32));
  }

  /** Mostly of a mode that exists. Any IT block in it lets its instructions run. */
  drawStatus(): bigint {
    const { random } = this;
    const mode = random.oneIn(10) ? random.bits(5) : BigInt(MODES[random.pick([...ALL_MODES, this.mode])]);
    const thumb = random.oneIn(2) ? THUMB : 0n;
    const block = random.oneIn(thumb ? 3 : 12) ? statusOfIT(random.pick(ALWAYS_IN_BLOCK)) : 0n;
    return (random.bits(32) & 0xf80f_03c0n) | (random.oneIn(12) ? 1n << 20n : 0n) | block | thumb | mode;
  }

  /** Now and then the first instruction gets a condition: from an IT block, as A32 words have their own. */
  maybeInITBlock(): void {
    const { random } = this;
    if (this.isa === "T32" && random.oneIn(6)) this.set("PSTATE.IT", (BigInt(random.below(15)) << 4n) | LAST_IN_BLOCK);
  }

  /** At every level, with SIMD. */
  grantFloatingPoint(): void {
    this.setFields("CPACR_EL1", this.usesAArch32(1) ? { cp10: 3, cp11: 3, ASEDIS: 0 } : { FPEN: 3 });
    this.setFields("FPEXC32_EL2", { EN: 1, VECITR: 7 });
    this.setFields("CPTR_EL2", this.usesAArch32(2) ? { TCP10: 0, TCP11: 0, TASE: 0 } : { TFP: 0 });
    if (this.usesAArch32(3)) this.setFields("NSACR", { cp10: 1, cp11: 1, NSASEDIS: 0 });
    else this.setFields("CPTR_EL3", { TFP: 0 });
  }

  override finish(id: string): Case {
    const { values } = this;
    this.set(
      "CPSR",
      statusOfFields((name) => this.get(name)),
    );
    for (const name of STATUS_NAMES) this.regs.delete(name);
    // What an AArch32 level has no means to set.
    if (this.usesAArch32(2)) this.setFields("HCR_EL2", { TDZ: 0 });
    if (this.usesAArch32(3)) {
      this.regs.delete("CPTR_EL3");
      this.set("SCR_EL3", values.conform("SCR", this.get("SCR_EL3") ^ (this.random.bits(2) << 4n)));
      if (this.has("MDCR_EL3")) this.set("MDCR_EL3", values.conform("SDCR", this.get("MDCR_EL3")));
    } else this.regs.delete("MVBAR"); // it would put EL3 in AArch32
    return super.finish(id);
  }

  private prepareKernel(): void {
    const { random } = this;
    const access = random.oneIn(30) ? 2 : random.pick([0, 1, 3, 3, 3, 3]);
    this.setFields("CPACR_EL1", { cp10: access, cp11: access, ASEDIS: random.oneIn(4), TRCDIS: 0 });
    this.setFields("FPEXC32_EL2", { EN: !random.oneIn(5), VECITR: 7 });
    this.setFields("SCTLR_EL1", { V: random.oneIn(32), UNK: 0 });
  }

  private prepareMonitor(): void {
    const { random } = this;
    const granted = !random.oneIn(4);
    this.setFields("NSACR", { cp10: granted, cp11: granted, NSASEDIS: random.oneIn(4) });
    this.setFields("SCTLR_EL3", { V: random.oneIn(32), UNK: 0 });
    this.set("MVBAR", random.bits(27) << 5n);
  }
}
