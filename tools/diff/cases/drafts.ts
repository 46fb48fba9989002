import type { Draft } from "./builder.js";
import { drawLane, FLOAT_SHAPES, INTEGER_SHAPES, type LaneShape } from "./lanes.js";
import { Operands } from "./operands.js";
import type { Probe } from "./probe.js";
import { Random } from "./random.js";
import type { Words } from "./words.js";

/** The kinds of state that an encoding was seen to use: "X", "V", "NZCV", "memory" and so on. */
interface Traits {
  readonly reads: ReadonlySet<string>;
  readonly writes: ReadonlySet<string>;
}

/** A kind of state through which one instruction can affect another. */
interface Channel {
  readonly writers: readonly number[];
  readonly readers: readonly number[];
  readonly addressed: boolean;
}

const TRAIT_SAMPLES = 3;
const KEYED_TRAIT_SAMPLES = 200;
const CHANNELS = ["X", "X", "V", "V", "SP", "NZCV", "NZCV", "FPCR", "FPSR", "memory", "memory", "monitor", "monitor"];

function kindOf(name: string): string {
  return name.replace(/^([XV])\d+$/, "$1");
}

/** Draws instructions and sequences of them, and varies those drawn before. */
export class Drafts {
  private readonly knownTraits: Traits[] = [];
  private readonly channels = new Map<string, Channel>();

  constructor(
    private readonly words: Words,
    private readonly probe: Probe,
    private readonly encodings: readonly number[],
  ) {}

  single(random: Random, encoding: number, word: number = this.words.draw(random, encoding)): Draft {
    return { words: [word], operands: new Operands(random, this.drawShape(random, encoding)) };
  }

  /** A writer of some state, perhaps another instruction, then one or two readers, all on a few registers. */
  sequence(random: Random): Draft {
    const { writers, readers, addressed } = this.channel(random.pick(CHANNELS));
    const registers = [random.below(31), random.below(31), random.below(31)];
    const writer = random.pick(writers);
    const first = this.words.draw(random, writer, registers);
    const words = [first];
    if (random.oneIn(3)) {
      words.push(this.words.draw(random, random.pick(random.oneIn(2) ? writers : this.encodings), registers));
    }
    let reader = writer;
    for (let count = random.oneIn(4) ? 2 : 1; count > 0; count--) {
      reader = random.pick(readers);
      // Keeping the writer's fields keeps its base register and size.
      const alike = addressed && !random.oneIn(4) ? this.words.vary(random, reader, first) : undefined;
      const valid = alike !== undefined && this.words.identify(alike) === reader;
      words.push(valid ? alike : this.words.draw(random, reader, registers));
    }
    return { words, operands: new Operands(random, this.drawShape(random, random.oneIn(2) ? writer : reader)) };
  }

  /** The same single instruction with a few small changes, or none. */
  mutate(random: Random, encoding: number, { words, operands }: Draft): Draft {
    const { shape } = operands;
    const values = new Map(operands.values);
    let word = words[0] as number;
    for (let changes = random.below(4); changes > 0; changes--) {
      const name = random.pick([...values.keys()]);
      const old = values.get(name) ?? 0n;
      const change = random.below(4);
      if (change === 0) word = this.words.vary(random, encoding, word);
      else if (change === 1 || !/^[XV]\d/.test(name)) values.delete(name);
      else {
        const low = BigInt(
          shape.width * random.below((name.startsWith("V") && random.oneIn(2) ? 128 : 64) / shape.width),
        );
        const lane = BigInt.asUintN(shape.width, old >> low);
        const next = change === 2 ? drawLane(random, shape) : lane + BigInt(random.pick([-1, 1]));
        values.set(name, old ^ ((lane ^ BigInt.asUintN(shape.width, next)) << low));
      }
    }
    return { words: [word], operands: new Operands(random, shape, values) };
  }

  /** What consults the floating-point controls mostly gets floating-point numbers. */
  private drawShape(random: Random, encoding: number): LaneShape {
    const floating = this.traits(encoding).reads.has("FPCR") ? !random.oneIn(6) : random.oneIn(8);
    return random.pick(floating ? FLOAT_SHAPES : INTEGER_SHAPES);
  }

  private channel(kind: string): Channel {
    let channel = this.channels.get(kind);
    if (channel === undefined) {
      const using = (side: keyof Traits): readonly number[] => {
        const found = this.encodings.filter((encoding) => this.traits(encoding)[side].has(kind));
        return found.length > 0 ? found : this.encodings;
      };
      channel = {
        writers: using("writes"),
        readers: using("reads"),
        addressed: kind === "memory" || kind === "monitor",
      };
      this.channels.set(kind, channel);
    }
    return channel;
  }

  private traits(encoding: number): Traits {
    this.knownTraits[encoding] ??= this.learnTraits(encoding);
    return this.knownTraits[encoding];
  }

  private learnTraits(encoding: number): Traits {
    const random = new Random(encoding);
    const traits = { reads: new Set<string>(), writes: new Set<string>() };
    const samples = this.words.hasKeys(encoding) ? KEYED_TRAIT_SAMPLES : TRAIT_SAMPLES;
    for (let sample = 0; sample < samples; sample++) {
      // Zero in every register keeps addresses aligned. The stack pointer is usable wherever a register number is.
      const word = this.words.draw(random, encoding, sample === 0 ? [31] : undefined);
      const { exception, reads, writes } = this.probe.run([word], () => 0n);
      if (exception !== undefined) continue;
      for (const name of reads) traits.reads.add(kindOf(name));
      for (const name of writes) traits.writes.add(kindOf(name));
    }
    return traits;
  }
}
