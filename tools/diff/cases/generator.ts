import { InputError } from "../../../runtime/errors.js";
import { quoted, suggestion } from "../../../runtime/suggest.js";
import type { Case } from "../../exec/protocol.js";
import type { Subject } from "../subject.js";
import { CaseBuilder, type Draft } from "./builder.js";
import { Drafts } from "./drafts.js";
import { Probe } from "./probe.js";
import { Random } from "./random.js";
import { Steering } from "./steering.js";
import { Words } from "./words.js";

/** Raise this whenever a seed would give other cases, so that old checkpoints and shards are refused. */
export const GENERATOR_VERSION = 1;

const STREAM = 0;
/** The interpreter gets one trial for this many cases, so short runs start at once and long ones dig deeper. */
const CASES_PER_TRIAL = 16;
const FEWEST_TRIALS = 4;
const MOST_TRIALS = 256;
/** An encoding with a key, such as a system register's, stands for this many others. */
const KEYED_WEIGHT = 8;
const MOST_DRAFTS = 1000;

/** The A64 encodings whose names, or whose instructions' names, match any of some patterns such as `FCVT*,LDR_*`. */
export function selectEncodings({ compiled }: Subject, only: string | undefined): number[] {
  const { encodings } = compiled.manifest;
  const all = encodings.flatMap(({ set }, index) => (set === 0 ? [index] : []));
  if (all.length === 0) throw new InputError("the model has no A64 instructions");
  if (only === undefined) return all;
  const selected = only.split(",").flatMap((pattern) => {
    const source = pattern
      .trim()
      .replace(/[^\w*]/g, "\\$&")
      .replace(/\*+/g, ".*");
    // A bare mnemonic stands for all its forms.
    const matcher = new RegExp(`^${source}(_.*)?$`, "i");
    const found = all.filter(
      (index) => matcher.test(encodings[index]?.name ?? "") || matcher.test(encodings[index]?.instruction ?? ""),
    );
    if (found.length > 0) return found;
    const names = encodings.map(({ name }) => name);
    throw new InputError(`--only: no encoding matches ${quoted(pattern)}${suggestion(pattern, names)}`);
  });
  return [...new Set(selected)].sort((left, right) => left - right);
}

/** Case N depends only on the model, the seed, the choice of encodings and N. */
export class CaseGenerator {
  private readonly words: Words;
  private readonly drafts: Drafts;
  private readonly builder: CaseBuilder;
  private readonly steering: Steering;
  /** Encodings, repeated according to their weights. */
  private readonly lottery: readonly number[];
  private readonly selected: ReadonlySet<number> | undefined;

  /** `encodings` indexes the manifest's; by default there are cases for all of them, and for arbitrary words. */
  constructor(
    subject: Subject,
    private readonly seed: number,
    encodings?: readonly number[],
  ) {
    const probe = new Probe(subject.compiled);
    const chosen = encodings ?? selectEncodings(subject, undefined);
    this.selected = encodings && new Set(encodings);
    this.words = new Words(subject);
    this.drafts = new Drafts(this.words, probe, chosen);
    this.builder = new CaseBuilder(probe);
    this.steering = new Steering(subject, seed, this.drafts, this.builder);
    this.lottery = chosen.flatMap((encoding) => Array<number>(this.weight(encoding)).fill(encoding));
  }

  caseAt(index: number): Case {
    const random = new Random(this.seed, STREAM, index);
    for (let tries = 0; tries < MOST_DRAFTS; tries++) {
      const testCase = this.builder.build(random, this.draft(random, index), `${this.seed}:${index}`);
      if (testCase !== undefined) return testCase;
    }
    throw new InputError("the chosen instructions cannot be made to access the data window");
  }

  private weight(encoding: number): number {
    return this.words.hasKeys(encoding) ? KEYED_WEIGHT : 1;
  }

  private draft(random: Random, index: number): Draft {
    const { drafts, words, selected } = this;
    const encoding = random.pick(this.lottery);
    const kind = random.below(100);
    if (kind < 12) return drafts.sequence(random);
    if (kind < 22) {
      const word = kind < 15 && selected === undefined ? random.word() : words.nearMiss(random, encoding);
      if (selected?.has(words.identify(word) ?? encoding) !== false) return drafts.single(random, encoding, word);
    }
    const trials = Math.min(Math.floor(index / (CASES_PER_TRIAL * this.lottery.length)), MOST_TRIALS);
    if (kind < 65 || trials < FEWEST_TRIALS) return drafts.single(random, encoding);
    const parent = this.steering.pick(random, encoding, trials * this.weight(encoding));
    return parent === undefined ? drafts.single(random, encoding) : drafts.mutate(random, encoding, parent);
  }
}
