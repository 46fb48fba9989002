// Runs a case on the bundled model first, to be sure that the stub would regain control and keep its memory.
import { ModelError } from "../../../../runtime/errors.js";
import type { Machine, TakenException } from "../../../../runtime/machine.js";
import { unknownValues } from "../../../../runtime/processor.js";
import type { LoadedModel } from "../../../cli/models.js";
import { type Case, parseBytes, parseHex, type Result } from "../../../exec/protocol.js";
import { StepRecorder } from "../../../exec/recorder.js";
import { CaseRunner } from "../../../exec/runner.js";
import { attempt } from "../../subject.js";
import { CODE, contains, DATA, TABLES, VECTOR_PAGE } from "../../system/memory-map.js";
import type { RegisterValues } from "../../system/register-values.js";
import { Refusal } from "../qemu-plan.js";
import { STUB_ADDRESS } from "./stub.js";

export const OUTSIDE = "an access outside the memory map";
export const NO_VECTORS = "the stub's vectors are not mapped";

const MOST_EXCEPTIONS = 6;
/** The top five bits of either class. */
const INSTRUCTION_ABORTS = 0b10000;
const MASKED_ABORT_MODE = 0x1d7n;
const EVENT_COUNTERS = 6;
const CYCLE_COUNTER = 1n << 31n;
const SOFTWARE_INCREMENT = 0n;
/** Every exception changes these. */
const ALWAYS_CHANGING = /^(PSTATE\.|_PC$|EventRegister$|HCR_EL2$|(ELR|SPSR|ESR|FAR)_EL3$)/;

class Watcher extends StepRecorder {
  strayed = false;

  memoryRead(address: bigint, size: number): void {
    this.strayed ||= !contains(DATA, address, size) && !contains(TABLES, address, size);
  }

  override memoryWrite(address: bigint, size: number): void {
    this.strayed ||= !contains(DATA, address, size);
  }
}

export class Rehearsal {
  private readonly runner: CaseRunner;
  private readonly machine: Machine;
  /** The physical address of the last fetch that was translated. */
  private fetched: bigint | undefined = undefined;
  private waited = false;

  constructor(
    bundled: LoadedModel,
    private readonly values: RegisterValues,
    program: Uint8Array,
  ) {
    this.runner = new CaseRunner(bundled, [{ address: STUB_ADDRESS, bytes: program }]);
    this.machine = this.runner.machine;
    const { processor } = this.machine;
    const { fetch32 } = processor;
    processor.fetch32 = (address): number => {
      this.fetched = address;
      return fetch32.call(processor, address);
    };
    const { machine } = this;
    const { step } = machine;
    // The next instruction of a sequence would end a wait.
    machine.step = (): TakenException | undefined => {
      const exception = step.call(machine);
      this.waited ||= machine.waiting;
      return exception;
    };
  }

  /** The model's outcome. Throws a Refusal if the case is not safe. */
  run(testCase: Case): Result["outcome"] {
    const { machine } = this;
    const watcher = new Watcher();
    let lowest = 3n;
    this.waited = false;
    this.fetched = undefined;
    const result = attempt(() =>
      this.runner.run(testCase, unknownValues.zeros, watcher, () => {
        lowest = machine.getRegister("PSTATE.EL");
      }),
    );
    this.requireTame(result, watcher);
    if (!contains(CODE, this.fetched ?? CODE.start)) throw new Refusal(OUTSIDE);
    const level = machine.getRegister("PSTATE.EL");
    if (result.outcome === "ok") this.requireStop();
    for (let handler = 3n; handler >= 1n && (handler >= lowest || handler >= level); handler--)
      this.requireVectors(handler);
    return result.outcome;
  }

  /** Follows an AArch32 case all the way back to EL3. Returns the exits that it was given, to end it. */
  runIn32(
    testCase: Case,
    hasKernelIn32: boolean,
    exitsAfter: (result: Result) => Record<string, string>,
  ): Record<string, string> {
    const { machine } = this;
    const watcher = new Watcher();
    this.waited = false;
    const result = attempt(() => this.runner.run(testCase, unknownValues.zeros, watcher));
    this.requireTame(result, watcher);
    const exits = exitsAfter(result);
    for (const [address, digits] of Object.entries(exits))
      machine.memory.writeBytes(parseHex(address), parseBytes(digits));
    const ended = machine.saveState();
    for (let taken = 0; machine.getRegister("PSTATE.EL") !== 3n; taken++) {
      // A vector of AArch64's has two instructions.
      const exception = this.step() ?? (machine.getRegister("PSTATE.nRW") ? undefined : this.step());
      if (taken === MOST_EXCEPTIONS || exception === undefined) throw new Refusal("the stub would not regain control");
    }
    if (machine.changedSince(ended).some((name) => name in result.regs && !ALWAYS_CHANGING.test(name)))
      throw new Refusal("the way back to the stub would overwrite a result");
    if (hasKernelIn32 && testCase.regs?.["PSTATE.EL"] !== "0x2") this.requireKernelVectors();
    return exits;
  }

  /** QEMU may abort where the model does not, and would then abort at the vector for ever. */
  private requireKernelVectors(): void {
    const { machine } = this;
    machine.setRegister("CPSR", MASKED_ABORT_MODE);
    machine.setRegister("PC", VECTOR_PAGE);
    const exception = this.step();
    if (this.fetched !== VECTOR_PAGE && (exception?.syndrome ?? 0) >>> 27 === INSTRUCTION_ABORTS)
      throw new Refusal(NO_VECTORS);
  }

  private requireTame(result: Result | ModelError, watcher: Watcher): asserts result is Result {
    if (result instanceof ModelError) throw new Refusal("a state that the bundled model does not model");
    if (this.waited) throw new Refusal("a wait that nothing would end");
    if (watcher.strayed) throw new Refusal(OUTSIDE);
    if (this.countsTheStub()) throw new Refusal("a counter that would count the stub's own work");
  }

  private countsTheStub(): boolean {
    const get = (name: string): bigint => this.machine.getRegister(name);
    const field = (name: string, part: string): bigint => this.values.field(name, get(name), part);
    if (field("PMCR_EL0", "E") === 0n && field("MDCR_EL2", "HPME") === 0n) return false;
    // At EL3 the stub changes SCR_EL3.NS, by which QEMU loses the count of any counter that runs there.
    if (field("MDCR_EL3", "SPME") === 1n) return get("PMCNTENSET_EL0") !== 0n;
    const enabled = get("PMCNTENSET_EL0");
    const counts = (counter: number): boolean =>
      ((enabled >> BigInt(counter)) & 1n) === 1n && (get(`PMEVTYPER${counter}_EL0`) & 0x3ffn) !== SOFTWARE_INCREMENT;
    return (
      (enabled & CYCLE_COUNTER) !== 0n || Array.from({ length: EVENT_COUNTERS }, (_, counter) => counter).some(counts)
    );
  }

  private step(): TakenException | undefined {
    this.fetched = undefined;
    const exception = attempt(() => this.machine.step());
    if (exception instanceof ModelError) throw new Refusal("a state that the bundled model does not model");
    return exception;
  }

  /** QEMU's own abort ends a fetch from beyond its RAM. */
  private requireStop(): void {
    const stops = this.step() !== undefined;
    const fetched = this.fetched ?? CODE.start;
    if (!stops || (!contains(CODE, fetched) && fetched >> 48n === 0n)) throw new Refusal("it runs on outside its code");
  }

  /** A vector that cannot be fetched will do, if that goes to a higher level. */
  private requireVectors(level: bigint): void {
    const { machine } = this;
    const field = (name: string, part: string): bigint => this.values.field(name, machine.getRegister(name), part);
    const hasStage2 = level === 1n && (field("HCR_EL2", "VM") === 1n || field("HCR_EL2", "DC") === 1n);
    if (field(`SCTLR_EL${level}`, "M") === 0n && !hasStage2) return;
    const usual = {
      "PSTATE.EL": level,
      "PSTATE.IL": 0n,
      "PSTATE.A": 1n,
      "PSTATE.I": 1n,
      "PSTATE.F": 1n,
      PC: VECTOR_PAGE,
    };
    for (const [name, value] of Object.entries(usual)) machine.setRegister(name, value);
    this.fetched = undefined;
    const exception = attempt(() => machine.step());
    // A level that the controls have put in AArch32 takes no exception.
    if (exception instanceof ModelError || this.fetched === VECTOR_PAGE) return;
    if (this.fetched !== undefined || exception?.level === Number(level)) throw new Refusal(NO_VECTORS);
  }
}
