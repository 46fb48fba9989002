import type { Case, Isa } from "../../exec/protocol.js";
import { Random } from "../cases/random.js";
import type { Subject } from "../subject.js";
import { sharesIn32 } from "./aarch32/shares.js";
import { RegisterValues } from "./register-values.js";
import { type Maker, sharesIn64 } from "./shares.js";

/** Raise this whenever a seed would give other system cases. */
export const SYSTEM_GENERATOR_VERSION = 3;

const STREAMS: Readonly<Record<Isa, number>> = { A64: 2, A32: 12, T32: 13 };

/** The cases of `diff --system`. Case N depends only on the model, the instruction set, the seed and N. */
export class SystemGenerator {
  /** Each is repeated as many times as its share, in percent. */
  private readonly makers: readonly Maker[];

  constructor(
    subject: Subject,
    private readonly seed: number,
    private readonly isa: Isa = "A64",
  ) {
    const values = new RegisterValues(subject.compiled);
    const shares = isa === "A64" ? sharesIn64(subject, values) : sharesIn32(subject, values, isa);
    this.makers = shares.flatMap(([share, maker]) => Array<Maker>(share).fill(maker));
  }

  caseAt(index: number): Case {
    const random = new Random(this.seed, STREAMS[this.isa], index);
    return random.pick(this.makers)(random).finish(`${this.seed}:${index}`);
  }
}
