import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Coverage } from "../../../tools/diff/coverage.js";
import { systemCoverage } from "../../../tools/diff/report/coverage.js";
import { loadSubject } from "../../../tools/diff/subject.js";
import { SystemGenerator } from "../../../tools/diff/system/generator.js";
import {
  aarch32Model,
  aarch32Release,
  armature,
  lacksPeer,
  lacksShared,
  newestModel,
  newestRelease,
  root,
  scratch,
} from "../../support/environment.js";

const SEED = process.env.ARMATURE_SEED ?? "1";
const CASES = 200_000;
const CASES_FOR_COVERAGE = { A64: 50_000, A32: 10_000, T32: 10_000 };
/** Files for AArch32 alone, debug and the monitors. */
const OTHER_CHAPTERS = /aarch32|^(a32|debug|monitors)\/|short-tables|domains/;
const CASES_IN_32 = 100_000;

function campaign(against, ...flags) {
  const { status, stdout } = armature(["diff", "--system", "--against", against, "--seed", SEED, "--json", ...flags]);
  return { status, report: JSON.parse(stdout) };
}

/** `unsuited` matches the reasons for which a peer takes no case of some kind. */
function expectClean({ status, report: { results } }, unsuited = /^$/) {
  expect(results.groups.filter(({ verdict }) => verdict === "bug")).toEqual([]);
  expect(status).toBe(0);
  const suited = Object.entries(results.skipped).reduce(
    (left, [reason, count]) => left - (unsuited.test(reason) ? count : 0),
    results.cases,
  );
  expect(suited).toBeGreaterThan(0.6 * results.cases);
  expect(results.agreed + results.known + results.permitted).toBeGreaterThan(0.97 * suited);
}

const inFull = () => ["--cases", String(CASES), "--jobs", "2", "--out", scratch()];

const in32 = (isa) => ["--isa", isa, "--cases", String(CASES_IN_32), "--jobs", "2", "--out", scratch()];

describe.skipIf(lacksPeer("qemu-system-aarch64"))("QEMU", () => {
  test("agrees, but for its known departures, which the cases find", () => {
    const outcome = campaign("qemu", ...inFull());
    expectClean(outcome, /a counter/);
    const found = outcome.report.results.groups.map(({ reason }) => reason).join("\n");
    for (const departure of ["Device memory is not", "block descriptor", "TPMCR", "EL1PCEN", "op1 and op2"]) {
      expect(found).toContain(departure);
    }
  });

  test.each(["A32", "T32"])("agrees on %s, but for its known departures", (isa) => {
    expectClean(campaign("qemu", ...in32(isa)), /a counter|EL3 in AArch32|vectors are not mapped|16 KB/);
  });

  test("shards add up to the whole, and saved cases replay", () => {
    const [whole, first, second] = [scratch(), scratch(), scratch()];
    const { report } = campaign("qemu", "--cases", "600", "--out", whole);
    campaign("qemu", "--cases", "600", "--shard", "1/2", "--out", first);
    campaign("qemu", "--cases", "600", "--shard", "2/2", "--out", second);
    const counts = ({ results }) => [results.agreed, results.groups.map(({ reason, count }) => [reason, count])];
    expect(counts(JSON.parse(armature(["diff-merge", first, second, "--json"]).stdout))).toEqual(counts(report));
    const saved = readFileSync(join(whole, "cases.jsonl"), "utf8").trim().split("\n");
    const { results } = JSON.parse(
      armature(["diff", "--against", "qemu", "--replay", whole, "--out", scratch(), "--json"]).stdout,
    );
    expect([results.bugs, results.known + results.permitted]).toEqual([0, saved.length]);
  });
});

describe.skipIf(lacksShared(newestRelease))("Arm's 2025-09 release", () => {
  test("agrees", () => {
    expectClean(campaign(`model:${newestModel}`, ...inFull()));
  });
});

describe.skipIf(lacksShared(aarch32Release))("Arm's v8.5 release", () => {
  test.each(["A32", "T32"])("agrees on %s", (isa) => {
    expectClean(campaign(`model:${aarch32Model}`, ...in32(isa)), /coprocessor-access/);
  });
});

test("cases reach 95% of AArch64's system pseudocode that any case can", async () => {
  const subject = await loadSubject({});
  const isas = ["A64", "A32", "T32"];
  const coverage = new Coverage(subject, isas);
  for (const isa of isas) {
    const generator = new SystemGenerator(subject, 1, isa);
    for (let index = 0; index < CASES_FOR_COVERAGE[isa]; index++) coverage.add(generator.caseAt(index));
  }
  const points = coverage.points.map((point) => (OTHER_CHAPTERS.test(point.file) ? { ...point, file: "" } : point));
  const results = { hits: coverage.take() };
  const { reached, arms, outOfReach } = systemCoverage({ points, results });
  console.log(
    "AArch64's:",
    { reached, arms, outOfReach },
    "All:",
    systemCoverage({ points: coverage.points, results }),
  );
  expect(reached / (arms - outOfReach)).toBeGreaterThanOrEqual(0.95);
});

test("a command that speaks the protocol gets system cases", () => {
  const { status, report } = campaign(
    `cmd:"${process.execPath}" "${join(root, "bin/armature.js")}" exec`,
    "--cases",
    "500",
    "--out",
    scratch(),
  );
  expect([status, report.results.bugs]).toEqual([0, 0]);
  expect(report.results.agreed).toBeGreaterThan(490);
});
