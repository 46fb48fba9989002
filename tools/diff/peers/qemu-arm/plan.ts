// In AArch32 nearly any instruction may branch, or read the code around it. A rehearsal on the model says which do.
import { ModelError } from "../../../../runtime/errors.js";
import { unknownValues } from "../../../../runtime/processor.js";
import type { LoadedModel } from "../../../cli/models.js";
import { type Case, CaseError, type Isa, parseHex, type Result } from "../../../exec/protocol.js";
import { StepRecorder } from "../../../exec/recorder.js";
import { CaseRunner } from "../../../exec/runner.js";
import { layOut, sizeOf } from "../../cases/instruction-sets.js";
import { bytesOf, chain, codeBytes, registerOf, wordsOf } from "../../cases/shape.js";
import { attempt } from "../../subject.js";
import { CODE_WINDOW } from "../peer.js";
import { holds, OUTSIDE_WINDOWS, type Patch, Refusal, type Window } from "../qemu-plan.js";

/** One instruction. */
export interface Step {
  readonly start: number;
  readonly end: number;
  readonly isUnpredictable: boolean;
  /** All that the code window holds meanwhile, but for its filling. */
  readonly code: readonly Patch[];
}

export interface Plan {
  readonly data: readonly Patch[];
  readonly steps: readonly Step[];
}

interface Rehearsed {
  readonly result: Result | undefined;
  readonly isUnpredictable: boolean;
  /** The bytes of the code window that it read. */
  readonly literals: readonly number[];
}

/** What stops the processor after an instruction. Unlike an UNDEFINED word, BKPT does so inside an IT block too. */
const STOPS = { A32: Buffer.from("ffffffff", "hex"), T32: Buffer.from("00be", "hex") };
/** A branch to within this many bytes below something may fetch part of it. */
const FETCH_REACH = 3;
const KERNEL_HELPERS = 0xffff_0000;

// These sort words by what they could do to the stub. What each word does is for QEMU to say.
function callsHost(isa: Isa, word: number): boolean {
  if (isa === "T32") return word >>> 8 === 0xdf || word === 0xbabc;
  return ((word & 0x0f00_0000) === 0x0f00_0000 && word >>> 28 !== 15) || (word & 0x0fff_ffff) === 0x010f_0070;
}

/** A branch by a small negative offset, a load from the PC, or a calculation from the PC into the PC. */
function mayAimAtItself(isa: Isa, word: number): boolean {
  const isPC = (low: number): boolean => ((word >>> low) & 15) === 15;
  if (sizeOf(isa, word) === 2) return (word & 0xc0ff) === 0xc0fe || (word & 0xfc87) === 0x4487;
  const usesPC = isPC(16) || isPC(0);
  if (isa === "T32") {
    const isTransfer = [0x74, 0x76, 0x7c].includes(word >>> 25);
    const isSum = word >>> 24 === 0xeb || (word & 0xf900_8000) >>> 0 === 0xf100_0000;
    return (isTransfer && usesPC) || (isSum && isPC(16) && isPC(8)) || (word & 0xffff_87fc) >>> 0 === 0xf7ff_87fc;
  }
  const isTransferOrBranch = (word & 0x0e00_0090) === 0x90 || ((word >>> 26) & 3) !== 0;
  return usesPC && (isTransferOrBranch || isPC(12));
}

class LiteralRecorder extends StepRecorder {
  readonly literals: number[] = [];

  memoryRead(address: bigint, size: number): void {
    if (!holds(CODE_WINDOW, address, size)) return;
    for (let offset = 0; offset < size; offset++) this.literals.push(Number(address) + offset);
  }
}

export class Planner {
  private readonly runner: CaseRunner;

  constructor(
    model: LoadedModel,
    private readonly dataWindow: Window,
  ) {
    this.runner = new CaseRunner(model);
  }

  /** Lays a case out so that the stub regains control after each instruction. Throws a Refusal otherwise. */
  plan(testCase: Case): Plan {
    const { isa } = testCase;
    if (isa === "A64") throw new Refusal("not AArch32");
    if (testCase.system) throw new Refusal("system-level case");
    const words = wordsOf(testCase);
    const pc = registerOf(testCase, "PC");
    if (!holds(CODE_WINDOW, pc, 4 * words.length + 4)) throw new Refusal(OUTSIDE_WINDOWS);
    if (pc % (isa === "A32" ? 4n : 2n) !== 0n) throw new Refusal("misaligned PC");
    if (words.some((word) => callsHost(isa, word))) throw new Refusal("SVC or semihosting would call the host");
    const data = this.dataOf(testCase);
    const rehearsed = this.rehearse(testCase);
    let end = Number(pc);
    const steps = words.map((word, index): Step => {
      const start = end;
      end += sizeOf(isa, word);
      const { result, isUnpredictable = true, literals = [] } = rehearsed[index] ?? {};
      if (isUnpredictable && mayAimAtItself(isa, word)) throw new Refusal("UNPREDICTABLE, and relative to the PC");
      if (literals.some((address) => address >= end && address < end + STOPS[isa].length)) {
        throw new Refusal("data directly after the code");
      }
      const code = [
        ...literalPatches(testCase, literals),
        { address: start, bytes: Buffer.concat([layOut(isa, [word]), STOPS[isa]]) },
      ];
      if (result?.outcome === "ok")
        refuseTarget(Number(parseHex(result.regs.PC ?? start.toString(16))), start, end, literals);
      return { start, end, isUnpredictable, code };
    });
    return { data, steps };
  }

  private dataOf({ mem }: Case): Patch[] {
    return Object.entries(mem ?? {}).flatMap(([key, digits]) => {
      const [address, bytes] = [parseHex(key), Buffer.from(digits, "hex")];
      if (bytes.length === 0 || holds(CODE_WINDOW, address, bytes.length)) return [];
      if (!holds(this.dataWindow, address, bytes.length)) throw new Refusal(OUTSIDE_WINDOWS);
      return { address: Number(address), bytes };
    });
  }

  private rehearse(testCase: Case): Rehearsed[] {
    const rehearsed: Rehearsed[] = [];
    const run = (single: Case): Result | undefined => {
      const recorder = new LiteralRecorder();
      const answer = attempt(() => this.runner.run(single, unknownValues.zeros, recorder));
      const result = answer instanceof ModelError ? undefined : answer;
      const isUnpredictable = result === undefined || recorder.unpredictableCases.length > 0;
      rehearsed.push({ result, isUnpredictable, literals: recorder.literals });
      return result;
    };
    try {
      chain(testCase, run);
    } catch (thrown) {
      throw thrown instanceof CaseError ? new Refusal("a case that the model refuses") : thrown;
    }
    return rehearsed;
  }
}

function literalPatches(testCase: Case, literals: readonly number[]): Patch[] {
  const given = literals.length > 0 ? bytesOf(testCase.mem, codeBytes(testCase)) : undefined;
  return literals.map((address) => ({ address, bytes: Buffer.of(given?.get(BigInt(address)) ?? 0) }));
}

function refuseTarget(target: number, start: number, end: number, literals: readonly number[]): void {
  if (target >= KERNEL_HELPERS) throw new Refusal("a branch to Linux's helper page");
  const fetches = (address: number): boolean => address >= target && address <= target + FETCH_REACH;
  if (target !== end && ((target >= start - FETCH_REACH && target < end) || literals.some(fetches))) {
    throw new Refusal("a branch into the instruction or its data");
  }
}
