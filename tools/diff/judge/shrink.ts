import { type Case, formatHex } from "../../exec/protocol.js";
import { layOut } from "../cases/instruction-sets.js";
import { CONTROL_BITS } from "../cases/operands.js";
import { codesOf, makeCase, registerOf, wordsOf } from "../cases/shape.js";

/** The IT state, which means nothing in part, each flag, GE and E. The mode and the instruction set stay. */
const STATUS_FIELDS = [0x0600_fc00n, ...[31n, 30n, 29n, 28n, 27n].map((bit) => 1n << bit), 0xf_0000n, 0x200n];

/** Without one of these, an AArch32 case might be in a mode that does not exist. */
const DECIDES_STATES = /^(PSTATE\.EL|SCR_EL3|HCR_EL2|MVBAR)$/;

/** The parts of a register to clear, largest first. */
function masksOf(name: string, value: bigint): bigint[] {
  if (name === "CPSR") return STATUS_FIELDS;
  if (name in CONTROL_BITS || name === "FPSCR")
    return Array.from({ length: 32 }, (_, position) => 1n << BigInt(position));
  const width = name.startsWith("V") ? 128 : Math.max(64, 2 ** Math.ceil(Math.log2(value.toString(2).length)));
  return [512, 128, 64, 32, 16, 8]
    .filter((size) => size < width)
    .flatMap((size) =>
      Array.from(
        { length: width / size },
        (_, lane) => ((1n << BigInt(size)) - 1n) << BigInt(width - size * (lane + 1)),
      ),
    );
}

function without(table: Case["regs"], key: string): Record<string, string> {
  return Object.fromEntries(Object.entries(table ?? {}).filter(([other]) => other !== key));
}

/** Drops instructions, memory, registers and parts of registers for as long as the case `stillFails`. */
export async function shrink(original: Case, stillFails: (smaller: Case) => Promise<boolean>): Promise<Case> {
  let best = original;
  async function adopt(change: { codes?: string[]; regs?: Case["regs"]; mem?: Case["mem"] }): Promise<boolean> {
    const made = makeCase(
      best.id,
      change.codes ?? codesOf(best),
      change.regs ?? best.regs,
      change.mem ?? best.mem,
      best.isa,
    );
    const smaller = original.system ? { ...made, system: true } : made;
    const fails = await stillFails(smaller);
    if (fails) best = smaller;
    return fails;
  }

  // The last instruction is the one that the mismatch is named for.
  for (let step = codesOf(best).length - 2; step >= 0; step--) await adopt({ codes: codesOf(best).toSpliced(step, 1) });
  // Under translation, a peer finds the code only by its copy in `mem`.
  const code = original.system ? layOut(best.isa, wordsOf(best)).toString("hex") : undefined;
  for (const [key, digits] of Object.entries(best.mem ?? {}))
    if (digits !== code) await adopt({ mem: without(best.mem, key) });
  const isFixed = (name: string): boolean => name === "PC" || (best.isa !== "A64" && DECIDES_STATES.test(name));
  const names = (): string[] => Object.keys(best.regs ?? {}).filter((name) => !isFixed(name));
  for (const name of names().filter((name) => name !== "CPSR")) await adopt({ regs: without(best.regs, name) });
  // Clearing part of a system register would spoil its reserved bits, and so make another kind of case.
  for (const name of names().filter((name) => !original.system || /^[XVRD]\d/.test(name))) {
    for (const mask of masksOf(name, registerOf(best, name))) {
      const value = registerOf(best, name);
      if ((value & mask) === 0n) continue;
      const rest = value & ~mask;
      await adopt({ regs: rest === 0n ? without(best.regs, name) : { ...best.regs, [name]: formatHex(rest) } });
    }
  }
  return best;
}
