import { CaseGenerator } from "../../../tools/diff/cases/generator.js";
import { Random } from "../../../tools/diff/cases/random.js";
import { Coverage } from "../../../tools/diff/coverage.js";
import { countedByFile } from "../../../tools/diff/report/counted-points.js";
import { SystemGenerator } from "../../../tools/diff/system/generator.js";
import { CaseRunner } from "../../../tools/exec/runner.js";

const SETS = ["A32", "T32"];
const PROFILES = 12;
const ENDINGS = ["UNDEF", "NOP"];

/** The model as some other processor, which ends an UNPREDICTABLE instruction early only if it must. */
function withOtherAnswers(subject, seed) {
  const random = new Random(seed);
  const { manifest, profile } = subject.interpreted;
  const answers = manifest.choices
    .filter(({ category, type }) => category === "unpredictable" && type !== "integer")
    .map(({ name, outcomes = [false, true] }) => {
      const lasting = outcomes.filter((outcome) => !ENDINGS.includes(outcome));
      return [name, random.pick(lasting.length > 0 ? lasting : outcomes)];
    });
  const choices = { ...profile.choices, ...Object.fromEntries(answers) };
  const other = { ...profile, choices, unknown: seed % 2 === 0 ? "zeros" : "ones" };
  return { ...subject, interpreted: { ...subject.interpreted, profile: other } };
}

/** Runs so many of `diff`'s cases in each set, and the UNPREDICTABLE ones among them as other processors too. */
export function armsReached(subject, files: RegExp, counts: { user: number; system: number }) {
  const runner = new CaseRunner(subject.compiled);
  const usual = new Coverage(subject, SETS);
  const others = Array.from({ length: PROFILES }, (_, seed) => new Coverage(withOtherAnswers(subject, seed), SETS));
  const run = (generator, count) => {
    for (let index = 0; index < count; index++) {
      const testCase = generator.caseAt(index);
      usual.add(testCase);
      if (runner.answer(testCase).unpredictable) for (const coverage of others) coverage.add(testCase);
    }
  };
  for (const isa of SETS) {
    run(new CaseGenerator(subject, 1, undefined, false, isa), counts.user);
    run(new SystemGenerator(subject, 1, isa), counts.system);
  }
  const hits = others.map((each) => each.take()).reduce((sum, next) => sum.map((n, at) => n + next[at]), usual.take());
  const arms = countedByFile({ points: usual.points, results: { hits } })
    .flatMap(([file, points]) => (files.test(file) ? points : []))
    .filter(({ column }) => column !== undefined)
    .flatMap((point) => point.hits.map((count, arm) => ({ ...point, count, arm })));
  const missed = arms.filter(({ count }) => count === 0);
  return { arms: arms.length, missed: missed.map(({ file, line, arm, text }) => `${file}:${line} ${!arm}: ${text}`) };
}
