import { statSync } from "node:fs";
import { join } from "node:path";
import { formatDiagnostic } from "../../../parser/source.js";
import { InputError } from "../../../runtime/errors.js";
import { findProblem, findSyntaxError, isRecord, problemOf } from "../../cli/json.js";
import { type Line, openInput, readLines } from "../../cli/lines.js";
import { caseSchema } from "../../exec/case-schema.js";
import { type Case, CaseError, formatHex, isCase, parseHex } from "../../exec/protocol.js";
import { CaseRunner } from "../../exec/runner.js";
import { userStatus } from "../cases/instruction-sets.js";
import { codesFor, makeCase, wordsOf } from "../cases/shape.js";
import { attempt, type Subject } from "../subject.js";
import { CASES_FILE } from "./folder.js";
import { REPORT_FORMAT } from "./results.js";

const MAX_LINE_LENGTH = 2 ** 20;
const MAX_CASES = 200_000;

/** The cases in a file of `exec` cases, or in a folder of results. */
export async function readCases(subject: Subject, path: string): Promise<Case[]> {
  const input = openInput(statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, CASES_FILE) : path);
  const runner = new CaseRunner(subject.compiled);
  const cases: Case[] = [];
  for await (const lines of readLines(input, MAX_LINE_LENGTH)) {
    for (const line of lines) {
      if (line.text.trim() === "" && !line.tooLong) continue;
      if (cases.push(parseCase(runner, input.name, line)) > MAX_CASES) {
        throw new InputError(`${input.name}: more than the limit of ${MAX_CASES} cases`);
      }
    }
  }
  return cases;
}

function parseCase(runner: CaseRunner, name: string, line: Line): Case {
  const text = line.text.trim();
  function refuse(message: string, offset: number = 0): never {
    const source = {
      path: name,
      name,
      text,
      locate: (at: number) => ({ line: line.number, column: at + 1 + line.text.indexOf(text) }),
    };
    throw new InputError(formatDiagnostic({ span: { source, start: offset, end: offset }, message }));
  }

  if (line.tooLong) refuse(`the line is longer than the limit of ${MAX_LINE_LENGTH} characters`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    const { message, offset } = findSyntaxError(text);
    refuse(message, offset);
  }
  if (isRecord(json) && Number(json.armatureDiff) > REPORT_FORMAT) refuse("this format needs a newer Armature");
  if (!isCase(json)) {
    const { error } = caseSchema.safeParse(json);
    const problem = error && problemOf(error, "a case");
    refuse(problem?.message ?? "not a case", problem && findProblem(text, problem));
  }
  const testCase = json;
  try {
    attempt(() => runner.answer(testCase));
  } catch (thrown) {
    if (thrown instanceof CaseError) refuse(thrown.message, findProblem(text, thrown.problem));
    throw thrown;
  }
  const regs = Object.entries(testCase.regs ?? {}).map(([register, value]) => [register, formatHex(parseHex(value))]);
  // A peer may report a CPSR that has not changed, which must then be the one that the case gives.
  if (testCase.isa !== "A64" && !testCase.system)
    regs.push(["CPSR", formatHex(userStatus(testCase.isa, parseHex(testCase.regs?.CPSR ?? "0")))]);
  const plain = makeCase(
    testCase.id ?? `line ${line.number}`,
    codesFor(testCase.isa, wordsOf(testCase)),
    Object.fromEntries(regs),
    testCase.mem,
    testCase.isa,
  );
  return testCase.system ? { ...plain, system: true } : plain;
}
