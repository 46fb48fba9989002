import { expect, test } from "vitest";
import { CaseGenerator } from "../../../dist/tools/diff/cases/generator.js";
import { attempt, loadSubject } from "../../../dist/tools/diff/subject.js";
import { StepRecorder } from "../../../dist/tools/exec/recorder.js";
import { CaseRunner } from "../../../dist/tools/exec/runner.js";

test("comparing words of the state finds the same changes as reading every register", async () => {
  const subject = await loadSubject({});
  const generator = new CaseGenerator(subject, 1);
  const runner = new CaseRunner(subject.compiled);
  // A run with an adjustment reads every register.
  const run = (testCase, adjust?) => attempt(() => runner.run(testCase, () => 0n, new StepRecorder(), adjust));
  const setThreadPointer = { isa: "A64", code: "d51bd041", regs: { X1: "0x7" } };
  expect(run(setThreadPointer).regs).toEqual({ PC: "0x4", TPIDR_EL0: "0x7" });
  for (let index = 0; index < 800; index++) {
    const testCase = generator.caseAt(index);
    expect(run(testCase), JSON.stringify(testCase)).toEqual(run(testCase, () => {}));
  }
});
