import type { AccessDetail } from "../../../runtime/observer.js";
import { unknownValues } from "../../../runtime/processor.js";
import { type Case, formatHex, type Result } from "../../exec/protocol.js";
import { StepRecorder } from "../../exec/recorder.js";
import type { CaseRunner } from "../../exec/runner.js";
import { answerOnce, attempt } from "../subject.js";

const BLOCK = 1n;

class LastDescriptor extends StepRecorder {
  address = 0n;
  value = 0n;
  readonly short: bigint[] = [];

  memoryRead(address: bigint, size: number, value: bigint, { walk }: AccessDetail): void {
    if (walk) [this.address, this.value] = [address, value];
    if (walk && size === 4) this.short.push(value);
  }
}

export function shortDescriptorsRead(runner: CaseRunner, testCase: Case): bigint[] {
  const last = new LastDescriptor();
  attempt(() => runner.run(testCase, unknownValues.zeros, last));
  return last.short;
}

/** Whether the last descriptor that the model read says "block", in either byte order, and was as good as invalid. */
export function walkEndsAtBlock(runner: CaseRunner, testCase: Case, answer: Result): boolean {
  const last = new LastDescriptor();
  attempt(() => runner.run(testCase, unknownValues.zeros, last));
  if ((last.value & 3n) !== BLOCK && ((last.value >> 56n) & 3n) !== BLOCK) return false;
  const erased = { ...testCase, mem: { ...testCase.mem, [formatHex(last.address)]: "00".repeat(8) } };
  return JSON.stringify(attempt(() => answerOnce(runner, erased))) === JSON.stringify(answer);
}
