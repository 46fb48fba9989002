import { identify } from "../../../runtime/decoder.js";
import { ModelError } from "../../../runtime/errors.js";
import { setOfWord } from "../../decode/instruction-sets.js";
import { type Case, formatHex, parseHex, type Result } from "../../exec/protocol.js";
import { CaseRunner } from "../../exec/runner.js";
import { Probe } from "../cases/probe.js";
import { bytesOf, tableOf, wordsOf } from "../cases/shape.js";
import { type Difference, differences } from "../judge/compare.js";
import type { SystemLevel } from "../peers/peer.js";
import { answerOnce, attempt, type Subject } from "../subject.js";
import { fieldsOfStatus, startingMode, storageOf } from "./aarch32/status.js";
import { moveIn, WORDS } from "./aarch32/words.js";
import { accessedOffsets, shortDescriptorsRead, walkEndsAtBlock } from "./accesses.js";
import type { Departure, Evidence } from "./departure.js";
import { RegisterValues } from "./register-values.js";
import { accessIn, NOP } from "./words.js";

/** A specification's own names for the protocol's registers, and state that no instruction can read. */
const UNCOMPARED = /^(_.*|SP|PSTATE\.[NZCV]|EventRegister)$/;
/** AArch32's names for registers change their meaning with the mode, so there the stored ones are compared. */
const UNCOMPARED_IN_AARCH32 = /^(_(?!R\[).*|R\d+|CPSR|FPSCR|EventRegister)$/;
/** What means nothing in the state in which a case ends. */
const UNUSED_IN = { AArch32: /^PSTATE\.(D|SP)$/, AArch64: /^PSTATE\.(M|E|Q|GE)$/ };

const NOPS: readonly number[] = [NOP, WORDS.A32.nop, WORDS.T32.nop];

/** What is left of a mismatch once a peer's departures have been allowed for. */
export interface Remainder {
  readonly departures: readonly Departure[];
  /** The system register that the case names, if any. */
  readonly register: string;
  /** The case that the peer ran in effect. */
  readonly testCase: Case;
  /** Why the peer would have declined that one, if it would. */
  readonly declined: () => string | undefined;
  /** Its answer, put right where it is known to be otherwise. */
  readonly peer: Result;
  readonly differences: readonly Difference[];
  readonly isCompared: (register: string) => boolean;
}

/** The peer's answer, with the model's in place of these bits. For an outcome, that is all of it. */
function amend(peer: Result, model: Result, difference: Difference, covered: bigint | boolean = false): Result {
  const { what } = difference;
  if (what === "outcome") return covered ? model : peer;
  const theirs = parseHex(difference.peer);
  const bits = (parseHex(difference.model) ^ theirs) & (covered === true ? -1n : BigInt(covered));
  if (bits === 0n) return peer;
  const value = formatHex(theirs ^ bits);
  if (what === "syndrome" || what === "address") return { ...peer, [what]: value };
  if (!what.startsWith("[")) return { ...peer, regs: { ...peer.regs, [what]: value } };
  const bytes = bytesOf(peer.mem).set(parseHex(what.slice(1, -1)), Number(value));
  return { ...peer, mem: tableOf(bytes) };
}

/** The registers of a case, with the fields of any CPSR under their own names too. */
function givenIn({ regs }: Case): Record<string, string> {
  const fields = regs?.CPSR === undefined ? [] : fieldsOfStatus(parseHex(regs.CPSR));
  return { ...Object.fromEntries(fields.map(([name, value]) => [name, formatHex(value)])), ...regs };
}

/** Compares the answers to system cases of a peer that has other registers than the model. */
export class SystemComparer {
  private readonly values: RegisterValues;
  private readonly probe: Probe;
  private readonly resetValues = new Map<string, string>();
  private readonly shared = new Map<string, boolean>();
  /** For the model with one choice made otherwise. */
  private readonly others = new Map<string, SystemComparer>();

  constructor(
    private readonly subject: Subject,
    private readonly runner: CaseRunner,
    private readonly peer: SystemLevel,
  ) {
    this.values = new RegisterValues(subject.compiled);
    this.probe = new Probe(subject.compiled, "system");
  }

  private isShared(name: string): boolean {
    let shared = this.shared.get(name);
    if (shared === undefined) {
      shared = this.peer.has(name) && this.runner.machine.registers.find(name) !== undefined;
      this.shared.set(name, shared);
    }
    return shared;
  }

  private comparedIn({ isa }: Case, model: Result): (name: string) => boolean {
    const state = model.regs["PSTATE.nRW"] ?? (isa === "A64" ? "0x0" : "0x1");
    const unused = UNUSED_IN[state === "0x1" ? "AArch32" : "AArch64"];
    const uncompared = isa === "A64" ? UNCOMPARED : UNCOMPARED_IN_AARCH32;
    return (name) => this.isShared(name) && !uncompared.test(name) && !unused.test(name);
  }

  /** Without the registers that the peer lacks. */
  strip(testCase: Case): Case {
    const given = Object.entries(testCase.regs ?? {});
    const kept = given.filter(([name]) => this.peer.has(name));
    return kept.length === given.length ? testCase : { ...testCase, regs: Object.fromEntries(kept) };
  }

  differences(testCase: Case, model: Result, peer: Result): Difference[] {
    return differences(this.spelledOut(testCase, model, peer), model, peer, this.comparedIn(testCase, model));
  }

  remainder(original: Case, answer: Result, peer: Result): Remainder {
    const used: Departure[] = [];
    let evidence = this.evidence(original, answer, peer);
    let found = this.differences(original, answer, peer);
    // One departure may uncover a fault that an earlier one in the list accounts for.
    for (let known = -1; known < used.length; ) {
      known = used.length;
      for (const departure of this.peer.departures) {
        const other = found.length > 0 && !used.includes(departure) ? this.altered(evidence, departure) : undefined;
        if (other === undefined) continue;
        const left = this.differences(other.testCase, other.model, peer);
        if (JSON.stringify(left) !== JSON.stringify(found)) used.push(departure);
        [evidence, found] = [other, left];
      }
    }
    let amended = peer;
    for (const departure of this.peer.departures) {
      const before = amended;
      for (const difference of found)
        amended = amend(amended, evidence.model, difference, departure.covers?.(difference, evidence));
      if (amended === before) continue;
      used.push(departure);
      found = this.differences(evidence.testCase, evidence.model, amended);
    }
    const testCase = this.spelledOut(evidence.testCase, evidence.model, amended);
    const isCompared = this.comparedIn(testCase, evidence.model);
    const inEffect = evidence.testCase;
    const declined = (): string | undefined => (inEffect === original ? undefined : this.peer.declines?.(inEffect));
    return {
      departures: used,
      register: evidence.name,
      testCase,
      declined,
      peer: amended,
      differences: found,
      isCompared,
    };
  }

  /** The remainders for each way in which an instruction that is UNDEFINED by choice could have gone on. */
  pastUndefined(testCase: Case, peer: Result): Remainder[] {
    const met = this.runner.answer(testCase).unpredictable ?? [];
    return this.subject.compiled.manifest.choices
      .filter(({ name, outcomes }) => met.includes(name) && outcomes?.includes("UNDEF"))
      .flatMap(({ name, outcomes = [] }) =>
        outcomes.flatMap((outcome) => (outcome === "UNDEF" ? [] : this.remainderIf(name, outcome, testCase, peer))),
      );
  }

  private remainderIf(name: string, outcome: string, testCase: Case, peer: Result): Remainder[] {
    const other = this.choosing(name, outcome);
    const answer = attempt(() => answerOnce(other.runner, testCase));
    if (answer instanceof ModelError) return [];
    const remainder = other.remainder(testCase, answer, peer);
    const choice = { name: `CONSTRAINED UNPREDICTABLE "${name}" = ${outcome}`, permitted: true };
    return [{ ...remainder, departures: [choice, ...remainder.departures] }];
  }

  private choosing(name: string, outcome: string): SystemComparer {
    let other = this.others.get(`${name} ${outcome}`);
    if (other === undefined) {
      const { compiled } = this.subject;
      const profile = { ...compiled.profile, choices: { ...compiled.profile.choices, [name]: outcome } };
      other = new SystemComparer(this.subject, new CaseRunner({ ...compiled, profile }), this.peer);
      this.others.set(`${name} ${outcome}`, other);
    }
    return other;
  }

  private altered(evidence: Evidence, { asIf }: Departure): Evidence | undefined {
    const { testCase, start, peer } = evidence;
    const changes = asIf?.(evidence);
    if (!changes) return undefined;
    const regs = { ...testCase.regs };
    for (const [name, fields] of Object.entries(changes)) {
      const [stored = name] = this.values.twinsOf(name);
      regs[stored] = formatHex(this.values.withFields(name, start(stored), fields));
    }
    const other = { ...testCase, regs };
    const answer = attempt(() => answerOnce(this.runner, other));
    return answer instanceof ModelError ? undefined : this.evidence(other, answer, peer);
  }

  private evidence(testCase: Case, model: Result, peer: Result): Evidence {
    const { values } = this;
    const given = givenIn(testCase);
    const whole = (name: string): bigint => parseHex(given[name] ?? this.resetValue(name));
    const start = (name: string): bigint => {
      const [register = "", field] = name.startsWith("PSTATE.") ? [name] : name.split(".");
      return field === undefined
        ? whole(register)
        : values.field(register, whole(values.twinsOf(register)[0] ?? register), field);
    };
    const words = wordsOf(testCase);
    while (words.length > 1 && NOPS.includes(words.at(-1) as number)) words.pop();
    const word = words.at(-1) as number;
    const accesses = words
      .flatMap((each) => (testCase.isa === "A64" ? accessIn(each) : moveIn(each)) ?? [])
      .map((access) => ({ ...access, name: values.nameOf(access) }));
    const named = accesses.filter(({ name }) => name !== "");
    const [read, written] = [true, false].map((reading) => named.find((access) => access.reading === reading));
    const [result = "", upperResult = "", source = ""] = [read?.rt, read?.rt2, written?.rt].map((number) =>
      number === undefined ? "" : testCase.isa === "A64" ? `X${number}` : storageOf(number, startingMode(testCase)),
    );
    const name = (written ?? read)?.name ?? "";
    const [register = name] = values.twinsOf(name);
    const endsAtBlock = (): boolean => walkEndsAtBlock(this.runner, testCase, model);
    const unpredictable = (): string[] => this.runner.answer(testCase).unpredictable ?? [];
    const freeBits = (name: string): bigint => values.freeBits(name);
    return {
      testCase,
      words,
      word,
      encoding: this.encodingOf(testCase, word),
      level: Number(start("PSTATE.EL")),
      name,
      register,
      lowInTwin: values.lowInTwin(name),
      upperResult,
      writes: written !== undefined,
      written: parseHex(given[source] ?? "0"),
      result,
      model,
      peer,
      start,
      freeBits,
      endsAtBlock,
      shortDescriptors: () => shortDescriptorsRead(this.runner, testCase),
      accessedOffsets: () => accessedOffsets(this.runner, testCase),
      unpredictable,
    };
  }

  private encodingOf({ isa }: Case, word: number): string {
    const { model, manifest } = this.runner.machine;
    const index = attempt(() => identify(model, setOfWord(isa, word), word));
    return typeof index === "number" ? (manifest.encodings[index]?.name ?? "") : "";
  }

  /** The same case, naming every register that either answer names: one that it leaves out need not be zero. */
  private spelledOut(testCase: Case, model: Result, peer: Result): Case {
    const regs = givenIn(testCase);
    const isCompared = this.comparedIn(testCase, model);
    for (const name in { ...model.regs, ...peer.regs }) if (isCompared(name)) regs[name] ??= this.resetValue(name);
    return { ...testCase, regs };
  }

  private resetValue(name: string): string {
    let value = this.resetValues.get(name);
    if (value === undefined) {
      value = formatHex(this.probe.initialValue(name));
      this.resetValues.set(name, value);
    }
    return value;
  }
}
