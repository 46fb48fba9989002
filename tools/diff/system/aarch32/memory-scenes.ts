// AArch32 cases that use memory: loads, stores, fetches, cache maintenance and AT.
import { ModelError } from "../../../../runtime/errors.js";
import { unknownValues } from "../../../../runtime/processor.js";
import { formatHex } from "../../../exec/protocol.js";
import { CaseRunner } from "../../../exec/runner.js";
import { layOut, sizeOf } from "../../cases/instruction-sets.js";
import type { Random } from "../../cases/random.js";
import { codesFor, makeCase } from "../../cases/shape.js";
import { attempt, type Subject } from "../../subject.js";
import { AddressSpace, runningSpace } from "../address-space.js";
import { CODE } from "../memory-map.js";
import { dataAddress, FirstAccess, openTheWay, TRIAL_BASE } from "../memory-scenes.js";
import type { Encodings } from "./encodings.js";
import { drawDomains } from "./regimes.js";
import type { Scene32 } from "./scene.js";
import { transferWord, wordKey, writeWord } from "./words.js";

/** ICIMVAU, DCIMVAC, DCCMVAC, DCCMVAU and DCCIMVAC. */
const BY_ADDRESS = [5, 6, 10, 11, 14].map((crm) => wordKey(0, 7, crm, 1));
const DACR = wordKey(0, 3, 0, 0);
const TRANSFER_FILES = /^a32\/(memory\/|float\/memory|simd\/structure)/;
const TRIAL_PC = 0x1000n;

export class MemoryScenes32 {
  private readonly runner: CaseRunner;
  private readonly transfers: number[][];

  constructor(
    subject: Subject,
    private readonly encodings: Encodings,
  ) {
    this.runner = new CaseRunner(subject.compiled);
    this.transfers = encodings.byInstruction(({ place, fields }) => TRANSFER_FILES.test(place) && "Rn" in fields);
  }

  transfer(scene: Scene32): void {
    const { word, registers, rn, offset } = this.drawTransfer(scene.random);
    openTheWay(scene);
    if (this.encodings.nameOf(word).startsWith("V")) scene.grantFloatingPoint();
    for (const [number, value] of registers.entries()) scene.setR(number, value);
    scene.setR(rn, dataAddress(scene, runningSpace(scene)) - offset);
    scene.maybeInITBlock();
    scene.words.push(word);
  }

  /** Two accesses to one place, with perhaps a change between them that a remembered translation must not hide. */
  repeatedAccess(scene: Scene32): void {
    const { random, isa, owner } = scene;
    const access = (rt: number): number => transferWord(isa, random.oneIn(2), rt, 1);
    openTheWay(scene);
    scene.setFields("HCR_EL2", { TRVM: 0 });
    scene.setR(1, dataAddress(scene, runningSpace(scene), 4n));
    for (const number of [2, 3]) scene.setR(number, random.bits(32));
    scene.setR(4, drawDomains(random));
    const between = owner === scene.level && random.oneIn(2) ? [writeWord(DACR, 4), scene.opcodes.isb] : [];
    scene.words.push(access(2), ...between, access(3));
  }

  maintenance(scene: Scene32): void {
    const rt = scene.random.below(15);
    openTheWay(scene);
    scene.setR(rt, dataAddress(scene, runningSpace(scene)));
    scene.words.push(writeWord(scene.random.pick(BY_ADDRESS), rt));
  }

  /** An instruction at an address with random rights. A wide T32 one may straddle two pages. */
  fetch(scene: Scene32): void {
    const { random, isa } = scene;
    const word = random.oneIn(2) ? scene.opcodes.isb : scene.opcodes.nop;
    const straddles = isa === "T32" && sizeOf(isa, word) === 4 && random.oneIn(4);
    const physical = straddles ? CODE.start + 0xffen : CODE.start + BigInt(4 * random.below(1000));
    const space = new AddressSpace(scene, scene.owner, true);
    const path = space.reach(physical);
    if (straddles) space.reachAlong(path, 2n);
    scene.set("PC", path.virtual + (!straddles && random.oneIn(20) ? random.bits(isa === "A32" ? 2 : 1) : 0n));
    if (random.oneIn(20)) scene.set("PSTATE.IL", 1n);
    scene.place(physical, layOut(isa, [word]));
    scene.words.push(word);
  }

  /** AT, which is for PL1 and above. */
  probe(scene: Scene32): void {
    const { random, level } = scene;
    const own = level === 3 ? 3 : 1;
    const bothStages = level > 1 && random.oneIn(3);
    const isForHyp = level > 1 && !bothStages && random.oneIn(3);
    const owner = isForHyp ? 2 : bothStages ? 1 : own;
    const space = owner === level ? runningSpace(scene) : new AddressSpace(scene, owner, false);
    const rt = random.below(15);
    scene.setR(rt, space.reach(space.anywhere()).virtual);
    const operation = isForHyp ? random.below(2) : 4 * Number(bothStages) + random.below(4);
    scene.words.push(writeWord(wordKey(isForHyp ? 4 : 0, 7, 8, operation), rt));
  }

  /** A load or store whose behaviour is defined, its registers, and how far from its base it starts. */
  private drawTransfer(random: Random): { word: number; registers: bigint[]; rn: number; offset: bigint } {
    const { encodings } = this;
    const { isa } = encodings;
    for (;;) {
      const encoding = random.pick(random.pick(this.transfers));
      const word = encodings.draw(random, [encoding]);
      const rn = encodings.field(word, "Rn");
      if (rn === undefined || rn === 15 || rn === encodings.field(word, "Rm")) continue;
      const registers = Array.from({ length: 15 }, (_, number) => (number === rn ? TRIAL_BASE : 16n * random.bits(24)));
      const regs = Object.fromEntries(registers.map((value, number) => [`R${number}`, formatHex(value)]));
      const trial = makeCase(0, codesFor(isa, [word]), { ...regs, PC: formatHex(TRIAL_PC) }, {}, isa);
      const first = new FirstAccess();
      const result = attempt(() => this.runner.run(trial, unknownValues.zeros, first));
      if (result instanceof ModelError || first.failed) continue;
      const fallsThrough = result.regs.PC === formatHex(TRIAL_PC + BigInt(sizeOf(isa, word)));
      const isExclusiveStore = first.address === undefined && /^STL?R?EX/.test(encodings.nameOf(word));
      if (fallsThrough && (first.address !== undefined || isExclusiveStore))
        return { word, registers, rn, offset: (first.address ?? TRIAL_BASE) - TRIAL_BASE };
    }
  }
}
