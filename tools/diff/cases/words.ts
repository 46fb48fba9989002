import { at, type EncodingDef } from "../../../codegen/ir/nodes.js";
import { eachExpr } from "../../../codegen/ir/walk.js";
import { identify } from "../../../runtime/decoder.js";
import { attempt, type Subject } from "../subject.js";
import type { Random } from "./random.js";

interface Run {
  readonly low: number;
  readonly width: number;
  /** Values that the pseudocode looks for, where there are too many to find by chance. */
  readonly keys: readonly number[];
}

interface Pattern {
  readonly mask: number;
  readonly value: number;
  readonly shouldBe: { readonly mask: number; readonly value: number };
  readonly runs: readonly Run[];
}

const REGISTER_BITS = 5;
const LAST_REGISTER = 31;
const NARROWEST_KEY = 12;
const FEWEST_KEYS = 16;
const TRIES_FOR_VALID_WORD = 12;
const TRIES_FOR_RESERVED_WORD = 16;

function insert(word: number, { low, width }: Run, value: number): number {
  const mask = (2 ** width - 1) << low;
  return (word & ~mask) | ((value << low) & mask);
}

/** The (0) and (1) bits, from the test of the whole word that the compiler makes of them. */
function shouldBeOf({ func }: EncodingDef): Pattern["shouldBe"] {
  let found = { mask: 0, value: 0 };
  eachExpr(func.body, (node) => {
    if (node.kind !== "op" || node.operator !== "ne") return;
    const [masked, value] = node.args;
    if (masked?.kind !== "op" || masked.operator !== "and" || value?.kind !== "const") return;
    const [word, mask] = masked.args;
    if (word?.kind !== "local" || word.id !== 0 || mask?.kind !== "const") return;
    found = { mask: Number(mask.value), value: Number(value.value) };
  });
  return found;
}

/** Draws A64 instruction words from the bit patterns of the specification. */
export class Words {
  private readonly patterns: Pattern[] = [];

  constructor(private readonly subject: Subject) {}

  /** The encoding that the word belongs to, unless it is UNDEFINED. */
  identify(word: number): number | undefined {
    const encoding = attempt(() => identify(this.subject.compiled.model, 0, word));
    return typeof encoding === "number" ? encoding : undefined;
  }

  hasKeys(encoding: number): boolean {
    return this.pattern(encoding).runs.some(({ keys }) => keys.length > 0);
  }

  /** Mostly a word of the encoding, but now and then one of its reserved values. `registers` are the numbers to use. */
  draw(random: Random, encoding: number, registers?: readonly number[]): number {
    let word = this.fill(random, encoding, registers);
    if (random.oneIn(32)) return word;
    for (let tries = 0; tries < TRIES_FOR_VALID_WORD && this.identify(word) !== encoding; tries++) {
      word = this.fill(random, encoding, registers);
    }
    return registers === undefined && random.oneIn(7) ? this.spoil(random, encoding, word) : word;
  }

  /** A reserved word one bit away from `word`, if one turns up. Most often, just one rule refuses it. */
  private spoil(random: Random, encoding: number, word: number): number {
    const { runs, mask } = this.pattern(encoding);
    for (let tries = 0; tries < TRIES_FOR_RESERVED_WORD && runs.length > 0; tries++) {
      const { low, width } = random.pick(runs);
      const spoiled = (word ^ ((1 << (low + random.below(width))) & ~mask)) >>> 0;
      if (this.identify(spoiled) === undefined) return spoiled;
    }
    return word;
  }

  /** One or two of the encoding's fixed bits are wrong. */
  nearMiss(random: Random, encoding: number): number {
    const { mask } = this.pattern(encoding);
    const fixed = Array.from({ length: 32 }, (_, position) => 1 << position).filter((bit) => mask & bit);
    return (this.draw(random, encoding) ^ (random.pick(fixed) | (random.oneIn(4) ? random.pick(fixed) : 0))) >>> 0;
  }

  /** `word` in the pattern of `encoding`, with one field drawn again. */
  vary(random: Random, encoding: number, word: number): number {
    const { runs, mask, value, shouldBe } = this.pattern(encoding);
    const run = random.pick<Run | undefined>(runs);
    const varied = run === undefined ? word : insert(word, run, this.drawRun(random, run, undefined));
    return ((varied & ~mask & ~shouldBe.mask) | shouldBe.value | value) >>> 0;
  }

  /** How many of the encoding's fixed bits `word` has wrong. */
  distance(encoding: number, word: number): number {
    const { mask, value } = this.pattern(encoding);
    return (((word ^ value) & mask) >>> 0).toString(2).replaceAll("0", "").length;
  }

  /** A word of the encoding with registers of its own, but with the sizes and offsets of `word`. */
  akin(random: Random, encoding: number, word: number, registers?: readonly number[]): number {
    const { runs, mask, value } = this.pattern(encoding);
    let akin = this.fill(random, encoding, registers);
    for (const run of runs) if (run.width !== REGISTER_BITS) akin = insert(akin, run, word >>> run.low);
    return ((akin & ~mask) | value) >>> 0;
  }

  private fill(random: Random, encoding: number, registers: readonly number[] | undefined): number {
    const { runs, mask, value, shouldBe } = this.pattern(encoding);
    const pool = registers ?? (random.oneIn(6) ? [random.below(32), random.below(32)] : undefined);
    let word = random.word();
    for (const run of runs) word = insert(word, run, this.drawRun(random, run, pool));
    if (!random.oneIn(16)) word = (word & ~shouldBe.mask) | shouldBe.value;
    return ((word & ~mask) | value) >>> 0;
  }

  private drawRun(random: Random, { width, keys }: Run, registers: readonly number[] | undefined): number {
    if (keys.length > 0 && !random.oneIn(8))
      return random.pick(keys) ^ (random.oneIn(3) ? random.below(2 ** random.between(1, 7)) : 0);
    if (width === REGISTER_BITS) {
      if (random.oneIn(8)) return LAST_REGISTER;
      return registers === undefined ? random.below(32) : random.pick(registers);
    }
    if (width < 3 || !random.oneIn(3)) return random.word();
    return random.pick([0, 1 << (width - 1), 1 << random.below(width)]) + random.between(-1, 1);
  }

  private pattern(encoding: number): Pattern {
    this.patterns[encoding] ??= this.study(at(this.subject.program.encodings, encoding));
    return this.patterns[encoding];
  }

  private study(definition: EncodingDef): Pattern {
    const { mask, value, fields } = definition.info;
    const runs = Object.values(fields)
      .flat()
      .filter(([low, width]) => (((2 ** width - 1) << low) & ~mask) !== 0)
      .map(([low, width]) => ({ low, width, keys: width < NARROWEST_KEY ? [] : this.keysOf(definition, low, width) }));
    return { mask, value, shouldBe: shouldBeOf(definition), runs };
  }

  /** Constants of about the field's width that agree with its fixed bits. */
  private keysOf({ func, info }: EncodingDef, low: number, width: number): number[] {
    const { graph } = this.subject;
    const keys = new Set<number>();
    for (const reached of graph.reach([func])) {
      for (const constant of graph.contents(reached).compared) {
        if (constant >> BigInt(width) !== 0n || constant >> BigInt(width - 4) === 0n) continue;
        const difference = ((Number(constant) << low) ^ info.value) & info.mask;
        if ((difference >>> low) % 2 ** width === 0) keys.add(Number(constant));
      }
    }
    return keys.size < FEWEST_KEYS ? [] : [...keys];
  }
}
