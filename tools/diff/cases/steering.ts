import type { Subject } from "../subject.js";
import { Tracer } from "../tracer.js";
import type { CaseBuilder, Draft } from "./builder.js";
import type { Drafts } from "./drafts.js";
import { Random } from "./random.js";

/** What has been found for one encoding so far. */
interface Search {
  trials: number;
  readonly arms: Set<number>;
  /** Each reached an arm that no earlier trial did. */
  readonly kept: { readonly trial: number; readonly draft: Draft }[];
}

const STREAM = 1;

/** Searches, in the interpreter, for the operands that take each encoding down each branch of its pseudocode. */
export class Steering {
  private readonly searches: Search[] = [];
  private tracer: Tracer | undefined = undefined;

  constructor(
    private readonly subject: Subject,
    private readonly seed: number,
    private readonly drafts: Drafts,
    private readonly builder: CaseBuilder,
  ) {}

  /** One of the drafts kept in the encoding's first `trials` trials, however many have been made since. */
  pick(random: Random, encoding: number, trials: number): Draft | undefined {
    this.searches[encoding] ??= { trials: 0, arms: new Set(), kept: [] };
    const search = this.searches[encoding];
    while (search.trials < trials) this.tryOnce(encoding, search);
    const count = search.kept.findLastIndex(({ trial }) => trial < trials) + 1;
    if (count === 0) return undefined;
    // What was found late is rare, so it is favoured.
    return search.kept[Math.max(random.below(count), random.below(count))]?.draft;
  }

  private tryOnce(encoding: number, search: Search): void {
    const trial = search.trials++;
    const random = new Random(this.seed, STREAM, encoding, trial);
    const parent = random.oneIn(2) ? random.pick<Search["kept"][0] | undefined>(search.kept) : undefined;
    const draft = parent ? this.drafts.mutate(random, encoding, parent.draft) : this.drafts.single(random, encoding);
    const testCase = this.builder.build(random, draft);
    if (testCase === undefined) return;
    const known = search.arms.size;
    this.tracer ??= new Tracer(this.subject);
    this.tracer.trace(testCase, { branch: (site, arm) => search.arms.add(2 * site + arm) });
    if (search.arms.size > known) search.kept.push({ trial, draft });
  }
}
