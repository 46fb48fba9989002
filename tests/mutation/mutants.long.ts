// See docs/mutation.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { loadSpecification } from "../../parser/load.js";
import { specRoot } from "../../tools/cli/paths.js";
import { loadSubject, type Subject } from "../../tools/diff/subject.js";
import { root } from "../support/environment.js";
import { EQUIVALENT } from "./equivalent.js";
import { Hunt } from "./hunt.js";
import { type Mutant, Mutator } from "./mutants.js";

const SEED = Number(process.env.ARMATURE_MUTATION_SEED ?? 1);
const COUNT = Number(process.env.ARMATURE_MUTANTS ?? 200);
const DEFAULT_CAMPAIGN = { seed: 1, cases: 50_000 };
const TARGETED_CAMPAIGN = { seed: 2, cases: 20_000 };

let subject: Subject;
let mutator: Mutator;

beforeAll(async () => {
  subject = await loadSubject({});
  mutator = new Mutator((await loadSpecification([specRoot], { specRoot })).specification, subject);
});

test(`a default diff catches each of ${COUNT} mutants from seed ${SEED}, unless it is equivalent`, async () => {
  const hunt = new Hunt(subject, DEFAULT_CAMPAIGN.seed, DEFAULT_CAMPAIGN.cases);
  const caughtAt: number[] = [];
  const survivors: Pick<Mutant, "name" | "place">[] = [];
  for (const mutant of mutator.draw(SEED)) {
    const caught = await hunt.catch(mutant);
    if (caught) caughtAt.push(caught.index);
    else survivors.push({ name: mutant.name, place: mutant.place });
    if (caughtAt.length + survivors.length === COUNT) break;
  }
  caughtAt.sort((left, right) => left - right);
  console.log(
    `${mutator.targets.length} tokens; ${caughtAt.length} mutants caught, half by case ` +
      `${caughtAt[caughtAt.length >> 1]} and all by case ${caughtAt.at(-1)}; ${survivors.length} survived`,
  );
  expect(caughtAt.length + survivors.length).toBe(COUNT);
  expect(survivors.filter(({ name }) => !EQUIVALENT.includes(name))).toEqual([]);
});

test.each(EQUIVALENT)("survives a campaign on its own encodings: %s", async (name) => {
  const mutant = mutator.named(name);
  if (mutant === undefined) throw new Error("the specification no longer has this line; take it off the list");
  const hunt = new Hunt(subject, TARGETED_CAMPAIGN.seed, TARGETED_CAMPAIGN.cases, [...mutant.encodings]);
  expect(await hunt.catch(mutant)).toBeUndefined();
});

test("the manual explains every equivalent mutant", () => {
  const manual = readFileSync(join(root, "docs/mutation.md"), "utf8");
  const changeOf = (name: string) => name.match(/«.*»/)?.[0].slice(1, -1).replaceAll("|", "\\|");
  const rows = EQUIVALENT.map((name) => `| \`${name.split(":")[0]}\` | \`${changeOf(name)}\``);
  expect(rows.filter((row) => !manual.includes(row))).toEqual([]);
});
