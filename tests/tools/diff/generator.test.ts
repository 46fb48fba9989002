import { expect, test } from "vitest";
import { CaseGenerator, selectEncodings } from "../../../tools/diff/cases/generator.js";
import { Probe } from "../../../tools/diff/cases/probe.js";
import { footprintOf, isInWindow, wordsOf } from "../../../tools/diff/cases/shape.js";
import { Words } from "../../../tools/diff/cases/words.js";
import { loadSubject } from "../../../tools/diff/subject.js";
import { isCase } from "../../../tools/exec/protocol.js";

const subject = await loadSubject({});
const probe = new Probe(subject.compiled);
const casesOf = (generator, count) => Array.from({ length: count }, (_, index) => generator.caseAt(index));
const only = (patterns, seed = 1) => new CaseGenerator(subject, seed, selectEncodings(subject, patterns));

test("a case depends on the seed and its number, and not on what was drawn before, even when it is steered", () => {
  const indices = Array.from({ length: 200 }, (_, index) => 13 * index);
  const draw = (generator, order) => order.map((index) => generator.caseAt(index));
  const forwards = draw(only("FMUL,LDP"), indices);
  expect(draw(only("FMUL,LDP"), indices.toReversed()).reverse()).toEqual(forwards);
  expect(only("FMUL,LDP", 2 ** 32 + 1).caseAt(13).code).not.toBe(forwards[1].code);
});

test("cases are valid, stay in the windows, and reach most encodings and UNDEFINED words", () => {
  const cases = casesOf(new CaseGenerator(subject, 1), 4000);
  const footprints = cases.map((testCase) => footprintOf(probe, testCase));
  expect(cases.every(isCase)).toBe(true);
  expect(footprints.flatMap(({ accesses }) => accesses).every(isInWindow)).toBe(true);
  const ungiven = footprints.flatMap(({ registers }, at) => [...registers].filter(({ name }) => !cases[at].regs[name]));
  expect(ungiven).toEqual([]);
  const words = new Words(subject);
  const reached = new Set(cases.flatMap(wordsOf).map((word) => words.identify(word)));
  expect(reached).toContain(undefined);
  expect(reached.size).toBeGreaterThan(0.95 * selectEncodings(subject, undefined).length);
});

test("exclusives succeed, fail and fault", () => {
  const ends = casesOf(only("LDXR,STXR"), 600).map((testCase) => {
    const { exception, accesses, reads } = footprintOf(probe, testCase);
    if (exception !== undefined) return "fault";
    if (!reads.has("monitor")) return "load";
    // Testing the monitor counts as one write.
    return accesses.filter(({ write, step }) => write && step === accesses.at(-1).step).length > 1
      ? "stored"
      : "failed";
  });
  expect(new Set(ends)).toEqual(new Set(["fault", "load", "stored", "failed"]));
});

test("system registers are found among the 32,768 keys", () => {
  const read = casesOf(only("MRS"), 2000).flatMap((testCase) => [...footprintOf(probe, testCase).reads]);
  expect(read).toEqual(expect.arrayContaining(["TPIDR_EL0", "FPSR", "CNTFRQ_EL0"]));
});
