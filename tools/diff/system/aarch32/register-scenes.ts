// AArch32 cases that use a register or an operation of coprocessor 14 or 15.
import type { RegisterKey } from "../../../../parser/register-catalogue.js";
import type { Random } from "../../cases/random.js";
import { runningSpace } from "../address-space.js";
import { DATA_MIDDLE } from "../memory-map.js";
import { INTERRUPT_IDS, prepareFamily } from "../register-families.js";
import { BUSY, BUSY_TURNS, NOT_FREELY_SET, TAKES_INTERRUPT_ID } from "../register-scenes.js";
import type { RegisterValues } from "../register-values.js";
import type { SystemAccess } from "../words.js";
import { type Isa32, Scene32 } from "./scene.js";
import { moveWord, withCondition } from "./words.js";

interface Target extends RegisterKey {
  readonly name: string;
}

const ARRAY = /^(DBG[BW]X?[CV]R|PMEV\D+|ICH_LRC?|IC._AP\dR)\d+$/;
/** Whoever may use them, a level below must be refused in the right way. */
const LEVELS = { user: [0, 0, 0, 1, 1, 2, 3], kernel: [0, 1, 1, 1, 1, 2, 3, 3], hyp: [0, 1, 2, 2, 2, 2, 3, 3] };
const FOR_USERS = /^(CNT[FPV]|PM|TPIDRU|CP15|DBG(DSCRint|DTR.Xint|DIDR|D[RS]AR)|J)/;
const FOR_HYP = /^(H|V[TMP]|ICH_|ICC_H|CNT(H|VOFF)|ATS1[2H]|TLBI.*(H|HIS|IPAS2.*)$)/;
const FOR_MONITOR = /^(SCR|NSACR|MVBAR|SD[CE]R|RMR|ICC_M)/;
/** LDC and STC of the debug channel, at R1. The last two have the PC as their base, and one of them moves it. */
const CHANNEL_TRANSFERS = [0xed91_5e00, 0xed81_5e00, 0xecb1_5e01, 0xed21_5e02, 0xec91_5e07, 0xed9f_5e04, 0xedbf_5e04];
/** What NSACR changes under an EL3 in AArch32. */
const SEEN_THROUGH_NSACR = /^(CPACR|HCPTR) /;

function levelFor(random: Random, name: string): number {
  if (FOR_MONITOR.test(name)) return random.pick([1, 1, 2, 3, 3, 3]);
  return random.pick(
    FOR_USERS.test(name) && !FOR_HYP.test(name) ? LEVELS.user : FOR_HYP.test(name) ? LEVELS.hyp : LEVELS.kernel,
  );
}

export class RegisterScenes32 {
  /** Each register, with the elements of an array together. */
  private readonly targets: Target[][];

  constructor(
    private readonly values: RegisterValues,
    private readonly isa: Isa32,
  ) {
    const groups = new Map<string, Target[]>();
    for (const { name, encoding, wideEncoding } of values.all) {
      for (const key of [encoding, wideEncoding]) {
        if (key === undefined || !key.space.startsWith("MR")) continue;
        const group = `${name.replace(ARRAY, "$1")} ${key.space}`;
        groups.set(group, [...(groups.get(group) ?? []), { name, ...key }]);
      }
    }
    this.targets = [...groups].flatMap(([name, group]) =>
      Array<Target[]>(BUSY.test(name) || SEEN_THROUGH_NSACR.test(name) ? BUSY_TURNS : 1).fill(group),
    );
  }

  register(random: Random): Scene32 {
    const group = random.pick(this.targets);
    // Only the first few of an array exist.
    const target = random.pick(group.slice(0, random.pick([1, 1, 4, 7, group.length])));
    const { name, read, write } = target;
    const scene = this.open(random, name);
    const reading = read === write || random.oneIn(10) ? random.oneIn(2) : read;
    const setsFlags = name === "DBGDSCRint" && reading && random.oneIn(3);
    const access = { ...this.accessTo(random, target, reading), ...(setsFlags && { rt: 15 }) };
    prepareFamily(scene, name);
    for (const twin of this.values.twinsOf(name)) if (!scene.has(twin) && !NOT_FREELY_SET.test(twin)) scene.draw(twin);
    // The fetch then leaves entries in the TLB for the operation to consider.
    if (name.includes("TLBI") && random.oneIn(2)) runningSpace(scene);
    const value = reading ? random.bits(64) : this.valueToWrite(scene, name);
    scene.setR(access.rt, value);
    if (access.rt2 !== undefined) scene.setR(access.rt2, value >> 32n);
    this.push(scene, moveWord(access));
    // What reads back shows the behaviour of a peer that keeps the state under other names.
    if (!reading && read && random.oneIn(3))
      scene.words.push(scene.opcodes.isb, moveWord(this.accessTo(random, target, true)));
    return scene;
  }

  /** A key near a register's, or in the space for features or for vendors. */
  strayKey(random: Random): Scene32 {
    const { space, key: near, name } = random.pick(random.pick(this.targets));
    const elsewhere = (near & 0x3_c000) | (random.pick([0, 9, 10, 11, 15]) << 7) | random.below(128);
    const key =
      space === "MRRC" ? near ^ (1 << random.below(9)) : random.oneIn(2) ? near ^ (1 << random.below(15)) : elsewhere;
    const access = this.accessTo(random, { space, key }, !random.oneIn(3));
    if ([true, false].some((reading) => this.values.nameOf({ ...access, reading }) !== ""))
      return this.strayKey(random);
    const scene = this.open(random, name);
    this.push(scene, moveWord(access));
    return scene;
  }

  channel(random: Random): Scene32 {
    const scene = this.open(random, "DBGDTRRXint");
    prepareFamily(scene, "DBGDTRRXint");
    scene.setFields("MDSCR_EL1", { RXfull: random.oneIn(2) });
    scene.draw("OSDTRRX_EL1");
    scene.setR(1, DATA_MIDDLE);
    this.push(scene, random.pick(CHANNEL_TRANSFERS));
    return scene;
  }

  private open(random: Random, name: string): Scene32 {
    const scene = Scene32.at(random, this.values, this.isa, levelFor(random, name));
    if (random.oneIn(3)) scene.draw("HSTR_EL2", scene.rarity);
    if (scene.usesAArch32(3) && random.oneIn(8)) scene.draw("CP15SDISABLE");
    return scene;
  }

  private accessTo(random: Random, { space, key }: Pick<Target, "space" | "key">, reading: boolean): SystemAccess {
    const rt = random.below(15);
    if (space === "MRRC") return { space, key, reading, rt, rt2: (rt + random.between(1, 14)) % 15 };
    return { space: "MRC", key, reading, rt: reading && random.oneIn(40) ? 15 : rt };
  }

  private push(scene: Scene32, word: number): void {
    const { random } = scene;
    scene.maybeInITBlock();
    scene.words.push(this.isa === "A32" && random.oneIn(6) ? withCondition(word, random.below(14)) : word);
  }

  private valueToWrite(scene: Scene32, name: string): bigint {
    const { random, values } = scene;
    if (TAKES_INTERRUPT_ID.test(name)) return random.pick(INTERRUPT_IDS);
    if (name.includes("TLBI")) return random.oneIn(2) ? (scene.get("PC") & ~0xfffn) | random.bits(1) : random.bits(32);
    if (/^(AT|[DI]C[A-Z]+$)/.test(name)) return DATA_MIDDLE;
    const value = random.oneIn(24) ? random.bits(64) : values.draw(random, name);
    // A level that turns its own MMU on without tables cannot go on.
    if (name.endsWith("SCTLR")) return value & ~1n;
    if (name === "SCR") return value & ~BigInt(random.oneIn(2));
    return name.endsWith("RMR") && !random.oneIn(8) ? value & 1n : value;
  }
}
