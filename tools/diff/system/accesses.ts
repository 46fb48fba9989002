// What the model reads and writes in a case, as evidence for a departure.
import type { AccessDetail } from "../../../runtime/observer.js";
import { unknownValues } from "../../../runtime/processor.js";
import { type Case, formatHex, type Result } from "../../exec/protocol.js";
import { StepRecorder } from "../../exec/recorder.js";
import type { CaseRunner } from "../../exec/runner.js";
import { answerOnce, attempt } from "../subject.js";

const BLOCK = 1n;

class Accesses extends StepRecorder {
  /** Of the last descriptor. */
  address = 0n;
  value = 0n;
  readonly short: bigint[] = [];
  readonly offsets: number[] = [];

  memoryRead(address: bigint, size: number, value: bigint, { walk }: AccessDetail): void {
    if (walk) [this.address, this.value] = [address, value];
    else this.memoryWrite(address, size);
    if (walk && size === 4) this.short.push(value);
  }

  override memoryWrite(address: bigint, size: number): void {
    for (let byte = 0; byte < size; byte++) this.offsets.push((Number(address & 0xfffn) + byte) & 0xfff);
  }
}

function accessesOf(runner: CaseRunner, testCase: Case): Accesses {
  const accesses = new Accesses();
  attempt(() => runner.run(testCase, unknownValues.zeros, accesses));
  return accesses;
}

export function shortDescriptorsRead(runner: CaseRunner, testCase: Case): bigint[] {
  return accessesOf(runner, testCase).short;
}

export function accessedOffsets(runner: CaseRunner, testCase: Case): number[] {
  return accessesOf(runner, testCase).offsets;
}

/** Whether the last descriptor that the model read says "block", in either byte order, and was as good as invalid. */
export function walkEndsAtBlock(runner: CaseRunner, testCase: Case, answer: Result): boolean {
  const last = accessesOf(runner, testCase);
  if ((last.value & 3n) !== BLOCK && ((last.value >> 56n) & 3n) !== BLOCK) return false;
  const erased = { ...testCase, mem: { ...testCase.mem, [formatHex(last.address)]: "00".repeat(8) } };
  return JSON.stringify(attempt(() => answerOnce(runner, erased))) === JSON.stringify(answer);
}
