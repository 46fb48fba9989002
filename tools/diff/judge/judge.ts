import { ModelError } from "../../../runtime/errors.js";
import { setOfWord } from "../../decode/instruction-sets.js";
import { type Case, formatHex, parseHex, type Result } from "../../exec/protocol.js";
import { CaseRunner } from "../../exec/runner.js";
import { AARCH32_REGISTERS, AARCH64_REGISTERS } from "../../exec/setup.js";
import { chain, codesOf, makeCase, wordsOf } from "../cases/shape.js";
import { knownDifference } from "../peers/known.js";
import { type Failed, type Peer, type PeerAnswer, sharesSystemLevel } from "../peers/peer.js";
import { answerOnce, attempt, isGap, type Subject } from "../subject.js";
import { type Remainder, SystemComparer } from "../system/comparer.js";
import { type Difference, differences } from "./compare.js";
import { PermittedSearch } from "./permitted.js";

export interface Mismatch {
  readonly kind: "bug" | "known" | "permitted";
  /** The same for mismatches that are alike. */
  readonly reason: string;
  readonly testCase: Case;
  readonly model: Result | Failed;
  readonly peer: Result | Failed;
  readonly differences: readonly Difference[];
}

export type Verdict = { readonly kind: "agreed" } | { readonly kind: "skipped"; readonly reason: string } | Mismatch;

export function isMismatch(verdict: Verdict | undefined): verdict is Mismatch {
  return verdict?.kind === "bug" || verdict?.kind === "known" || verdict?.kind === "permitted";
}

const AGREED: Verdict = { kind: "agreed" };
/** Arm's AArch32 text leaves the constraints to prose, and its model takes such a case as UNDEFINED. */
const UNCONSTRAINED_IN_PEER = "UNPREDICTABLE in both, and UNDEFINED in the peer";

function faultOf(model: Result, peer: Result): string {
  return model.outcome === peer.outcome ? "the results differ" : `model ${model.outcome}, peer ${peer.outcome}`;
}

function firstStepOf({ id, code, regs, mem, isa }: Case): Case {
  return { ...makeCase(id, [code], regs, mem, isa), system: true };
}

/** Holds a peer's answers against the model's. */
export class Judge {
  private readonly runner: CaseRunner;
  private readonly shared: ReadonlySet<string>;
  private readonly compared: ReadonlySet<string>;
  private readonly sharesSystemLevel: boolean;
  private comparer: SystemComparer | undefined = undefined;
  private search: PermittedSearch | undefined = undefined;

  constructor(
    private readonly subject: Subject,
    private readonly peer: Omit<Peer, "name" | "answer" | "close">,
  ) {
    this.runner = new CaseRunner(subject.compiled);
    const inModel = peer.systemRegisters.filter((name) => this.runner.machine.registers.find(name));
    // Z registers hold the V registers.
    const hidden = inModel.includes("Z0") ? /^V\d/ : undefined;
    this.compared = new Set([
      ...AARCH64_REGISTERS.filter((name) => !hidden?.test(name)),
      ...AARCH32_REGISTERS,
      ...inModel,
    ]);
    this.shared = new Set([...AARCH64_REGISTERS, ...AARCH32_REGISTERS, ...inModel]);
    this.sharesSystemLevel = sharesSystemLevel(subject.compiled, peer);
  }

  /** The case as the peer can take it: without registers that it lacks, and chained if it runs no sequences. */
  adapt(testCase: Case): Case[] {
    const comparer = this.comparerFor(testCase);
    // The protocol's registers do not carry all that one system instruction leaves for the next.
    if (comparer) return [comparer.strip(this.peer.runsSequences ? testCase : firstStepOf(testCase))];
    return testCase.then?.length && !this.peer.runsSequences ? this.chain(testCase) : [this.strip(testCase)];
  }

  chain(sequence: Case): Case[] {
    const singles = chain(sequence, (single) => {
      const result = this.answer(this.strip(single));
      return result instanceof ModelError ? undefined : result;
    });
    return singles.map((single) => this.strip(single));
  }

  answer(testCase: Case): Result | ModelError {
    return attempt(() =>
      this.comparerFor(testCase) ? answerOnce(this.runner, testCase) : this.runner.answer(testCase),
    );
  }

  verdict(testCase: Case, peer: PeerAnswer, model: Result | ModelError = this.answer(testCase)): Verdict {
    const system = this.isSystemCase(testCase);
    // What is not modelled still exists, so two builds of one specification must agree on what that is.
    if (model instanceof ModelError && isGap(model) && (!system || peer.outcome === "unsupported"))
      return { kind: "skipped", reason: `model: ${model.message}` };
    if (peer.outcome === "unsupported") {
      if (!system) return { kind: "skipped", reason: `peer: ${peer.message}` };
      return this.verdict(testCase, { outcome: "error", message: peer.message }, model);
    }
    if (model instanceof ModelError || peer.outcome === "error") {
      const ours: Result | Failed = model instanceof ModelError ? { outcome: "error", message: model.message } : model;
      const show = (answer: Result | Failed): string => (answer.outcome === "error" ? answer.message : answer.outcome);
      const reason = ours.outcome === "error" ? "the model failed" : "the peer failed";
      return {
        kind: "bug",
        reason,
        testCase,
        model: ours,
        peer,
        differences: [{ what: "outcome", model: show(ours), peer: show(peer) }],
      };
    }
    if (model.outcome === "undefined" && peer.outcome !== "undefined" && this.needsAbsentFeature(testCase)) {
      return { kind: "skipped", reason: "an extension that the peer has and the profile lacks" };
    }
    const comparer = this.comparerFor(testCase);
    if (comparer) return this.systemVerdict(comparer, testCase, model, peer);
    const isCompared = (register: string): boolean => system || this.compared.has(register);
    const found = differences(testCase, model, peer, isCompared);
    if (found.length === 0) return AGREED;
    const evidence = { testCase, model, peer, differences: found };
    const known = knownDifference(this.peer.knownDifferences ?? [], evidence);
    if (known !== undefined) return { kind: "known", reason: known, ...evidence };
    const isModel = this.peer.manifest !== undefined && testCase.isa !== "A64";
    // Were the model wrong to see a choice, the search would excuse the very behaviour that it ought to have.
    if (isModel && model.unpredictable && !peer.unpredictable) {
      return { kind: "bug", reason: "only the model finds it UNPREDICTABLE", ...evidence };
    }
    const excuse =
      this.excuse({ testCase, peer, isCompared, sharesControls: this.peer.sharesControls === true }) ??
      (isModel && model.unpredictable && peer.unpredictable && peer.outcome === "undefined"
        ? UNCONSTRAINED_IN_PEER
        : undefined);
    return { kind: excuse ? "permitted" : "bug", reason: excuse || faultOf(model, peer), ...evidence };
  }

  private systemVerdict(comparer: SystemComparer, testCase: Case, model: Result, peer: Result): Verdict {
    const found = comparer.differences(testCase, model, peer);
    if (found.length === 0) return AGREED;
    const evidence = { testCase, model, peer, differences: found };
    const usual = comparer.remainder(testCase, model, peer);
    let explanation = this.explain(usual);
    // A departure may lie on a path that only another choice leads to.
    if (explanation === undefined && model.outcome === "undefined")
      for (const other of comparer.pastUndefined(testCase, peer)) explanation ??= this.explain(other);
    // Or another choice may lead past what the departures were taken to account for.
    if (explanation === undefined && usual.peer !== peer) explanation = this.explain({ ...usual, peer });
    if (explanation !== undefined) return { ...explanation, ...evidence };
    const declined = usual.declined();
    if (declined !== undefined) return { kind: "skipped", reason: `peer: past a known departure, ${declined}` };
    const reason = usual.register === "" ? faultOf(model, peer) : `${faultOf(model, peer)}, for ${usual.register}`;
    return { kind: "bug", reason, ...evidence, differences: usual.differences };
  }

  private explain(remainder: Remainder): Pick<Mismatch, "kind" | "reason"> | undefined {
    const { departures, differences: left, testCase, peer, isCompared } = remainder;
    const excuse =
      left.length === 0 ? departures[0]?.name : this.excuse({ testCase, peer, isCompared, sharesControls: true });
    if (!excuse) return undefined;
    const known = departures.find(({ permitted }) => !permitted);
    return known === undefined ? { kind: "permitted", reason: excuse } : { kind: "known", reason: known.name };
  }

  private excuse(question: Parameters<PermittedSearch["excuse"]>[0]): string | undefined {
    this.search ??= new PermittedSearch(this.subject);
    return this.search.excuse(question);
  }

  private comparerFor({ system }: Case): SystemComparer | undefined {
    const { systemLevel } = this.peer;
    if (system !== true || systemLevel === undefined) return undefined;
    this.comparer ??= new SystemComparer(this.subject, this.runner, systemLevel);
    return this.comparer;
  }

  private needsAbsentFeature(testCase: Case): boolean {
    const { model, manifest } = this.subject.compiled;
    const isAbsent = (word: number): boolean =>
      model.candidates(setOfWord(testCase.isa, word), word).some((index) => manifest.encodings[index]?.absent);
    return this.peer.hasEveryExtension === true && wordsOf(testCase).some(isAbsent);
  }

  private isSystemCase({ system }: Case): boolean {
    return system === true && this.sharesSystemLevel;
  }

  private strip(testCase: Case): Case {
    if (this.isSystemCase(testCase)) return testCase;
    const { id, regs, mem, isa } = testCase;
    if (Object.keys(regs ?? {}).every((name) => this.shared.has(name))) return testCase;
    const kept = Object.entries(regs ?? {}).flatMap(([name, value]) => {
      if (this.shared.has(name)) return [[name, value]];
      return /^Z\d/.test(name) ? [[`V${name.slice(1)}`, formatHex(BigInt.asUintN(128, parseHex(value)))]] : [];
    });
    return makeCase(id, codesOf(testCase), Object.fromEntries(kept), mem, isa);
  }
}
