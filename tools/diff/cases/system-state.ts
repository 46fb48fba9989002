import type { Manifest } from "../../../runtime/contract.js";
import { storedRegisters } from "../../../runtime/layout.js";
import { CODE_WINDOW, DATA_WINDOW } from "../peers/peer.js";
import { drawLane } from "./lanes.js";
import { CONTROL_BITS } from "./operands.js";
import type { Probe, RegisterSource } from "./probe.js";
import { Random } from "./random.js";

/** Permanently UNDEFINED, so it ends the same way in every state in which an instruction can start at all. */
const INERT_WORD = 0;
const CLEAN_DRAWS_NEEDED = 200;
const MOST_DRAWS = 4000;
const SYSTEM_REGISTER_WIDTH = 32;

/** Draws values for every register of the processor, but for the bits that would stop any instruction from starting. */
export class SystemStates {
  private readonly resetValues = new Map<string, bigint>();
  /** Bits that keep their reset values, such as the one that turns on an MMU that is not modelled. */
  private readonly pinned = new Map<string, bigint>();

  /** `probe` must start from reset. */
  constructor(
    manifest: Manifest,
    private readonly probe: Probe,
  ) {
    for (const { name } of storedRegisters(manifest)) this.resetValues.set(name, probe.initialValue(name));
    this.resetValues.set("PC", (CODE_WINDOW.start + CODE_WINDOW.end) / 2n);
    const usual = this.ending(this.reset);
    const random = new Random();
    for (let draws = 0, clean = 0; draws < MOST_DRAWS && clean < CLEAN_DRAWS_NEEDED; draws++, clean++) {
      const values = new Map<string, bigint>();
      if (this.ending(this.source(random, values)) === usual) continue;
      this.pinCulprit(values, usual);
      clean = 0;
    }
  }

  private readonly reset: RegisterSource = (name) => this.resetValues.get(name) ?? 0n;

  /** Notes in `values` what it gives. With `privileged`, the level and the rest of PSTATE stay as they are at reset. */
  source(random: Random, values: Map<string, bigint>, privileged: boolean = false): RegisterSource {
    return (name, width) => {
      const reset = this.reset(name, width);
      const keeps = name === "PC" || (width < SYSTEM_REGISTER_WIDTH && privileged);
      const flipped = keeps ? 0n : (drawValue(random, name, width) ^ reset) & ~(this.pinned.get(name) ?? 0n);
      values.set(name, reset ^ flipped);
      return reset ^ flipped;
    };
  }

  private ending(source: RegisterSource): number | undefined {
    return this.probe.run([INERT_WORD], source).exception?.syndrome;
  }

  /** Undoes every change that the trouble does not need, and pins one that is left. */
  private pinCulprit(values: Map<string, bigint>, usual: number | undefined): void {
    const source: RegisterSource = (name, width) => values.get(name) ?? this.reset(name, width);
    const widths = new Map([...this.probe.run([INERT_WORD], source).registers].map(({ name, width }) => [name, width]));
    let culprit = { name: "", width: 0, bit: 0n };
    for (const [name, width] of widths) {
      for (let bit = 1n; bit >> BigInt(width) === 0n; bit <<= 1n) {
        const value = source(name, width);
        if (((value ^ this.reset(name, width)) & bit) === 0n) continue;
        values.set(name, value ^ bit);
        if (this.ending(source) !== usual) continue;
        values.set(name, value);
        // The narrow ones, such as the level, only decide whether a control applies.
        if (width >= culprit.width) culprit = { name, width, bit };
      }
    }
    this.pinned.set(culprit.name, (this.pinned.get(culprit.name) ?? 0n) | culprit.bit);
  }
}

function drawValue(random: Random, name: string, width: number): bigint {
  const control = CONTROL_BITS[name];
  if (control !== undefined) return BigInt((random.word() & control) >>> 0);
  // Most controls apply only to the lower levels, and a hypervisor's only in the Non-secure state.
  if (name === "PSTATE.EL") return random.pick([0n, 0n, 1n, 1n, 1n, 2n, 3n]);
  if (name === "SCR_EL3") return random.bits(width) | BigInt(random.below(2));
  if (width !== 64 || random.oneIn(2)) return random.bits(width);
  if (!/^(X\d|SP)/.test(name) || random.oneIn(4)) return drawLane(random, { width });
  return DATA_WINDOW.start + BigInt(64 * random.below(256) + (random.oneIn(4) ? random.below(64) : 0));
}
