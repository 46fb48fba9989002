import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { a64Model, a64Release, armature, lacksShared, shared } from "../support/environment.js";

function disassemble(words: string[], ...options: string[]): string[] {
  const { stdout, stderr } = armature(["decode", "--model", a64Model, "--json", ...options], words.join("\n"));
  expect(stderr).toBe("");
  return stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line).text);
}

/** Targets depend on where objdump found the word, and it pads some numbers with a zero. */
const comparable = (text: string) =>
  text
    .replace(/ *\/\/.*/, "")
    .replace(/ 0x[\da-f]+$/, " TARGET")
    .replace(/#0x0([\da-f])/, "#0x$1");

const KNOWN_DIFFERENCES: Record<string, string[]> = {
  // A barrier that got its own name after v8.2, and an UNPREDICTABLE load pair that objdump calls undefined.
  "a64-base": ["dsb #0x4", "ldpsw x17, x17, [x21], #-172"],
  "a64-simd": [],
};

describe.skipIf(lacksShared(a64Release))("syntax derived from Arm's v8.2 release", { timeout: 120_000 }, () => {
  test.each(Object.keys(KNOWN_DIFFERENCES))("agrees with objdump's text in %s", (name) => {
    const lines = gunzipSync(readFileSync(join(shared, `vectors/${name}.jsonl.gz`)))
      .toString()
      .trimEnd()
      .split("\n");
    const cases = lines.map((line) => JSON.parse(line)).filter((each) => each.expect.outcome === "ok");
    const texts = disassemble(cases.map(({ code }) => code));
    const differences = cases
      .map(({ id }, index) => ({ ours: texts[index], theirs: id.replace(/^\S+ /, "") }))
      .filter(({ ours, theirs }) => comparable(ours) !== comparable(theirs));
    expect(cases.length).toBeGreaterThan(1000);
    expect(differences.map(({ ours }) => ours)).toEqual(KNOWN_DIFFERENCES[name]);
  });

  test("gives targets, system operands and literal loads", () => {
    const expected = {
      "17ffffff": "b 0x10ff4",
      "54000041": "b.ne 0x11000",
      b0000000: "adrp x0, 0x11000",
      "70ffffe1": "adr x1, 0x10ff7",
      "58000042": "ldr x2, 0x11000",
      d65f03c0: "ret",
      d65f0020: "ret x1",
      d53bd040: "mrs x0, tpidr_el0",
      d5181000: "msr s3_0_c1_c0_0, x0",
      d50342df: "msr daifset, #0x2",
      d50b7423: "dc zva, x3",
      d508871f: "tlbi vmalle1",
      d5033bbf: "dmb ish",
      d5033fdf: "isb",
      d4000001: "svc #0x0",
      c8027c20: "stxr w2, x0, [x1]",
    };
    expect(disassemble(Object.keys(expected), "--address", "10ff8")).toEqual(Object.values(expected));
  });
});
