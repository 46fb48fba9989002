// The whole way round, without the shortcuts of mutants.long.ts: edit a copy of spec/, generate, and run `diff`.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { armature, root, scratch } from "../support/environment.js";

const FAULTS = [
  {
    fault: "division rounds down",
    file: "a64/integer/multiply-divide.asl",
    before: "dividend QUOT divisor",
    after: "dividend DIV divisor",
    blamed: /^SDIV$/,
  },
  {
    fault: "minus zero times minus infinity has the wrong sign",
    file: "float/arithmetic.asl",
    before: "FloatNegateIf(FloatSign(x) EOR FloatSign(y), FloatRound(2.0",
    after: "FloatNegateIf(FloatSign(x) OR FloatSign(y), FloatRound(2.0",
    blamed: /^FMULX/,
  },
  {
    fault: "the square of the most negative lane wraps",
    file: "vector/products.asl",
    before: "doubled = SaturatedSigned(2 *",
    after: "doubled = Wrapped(2 *",
    blamed: /^SQDM(LAL|LSL|ULL)/,
  },
];

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

describe.each(FAULTS)("a peer in which $fault", ({ file, before, after, blamed }) => {
  const folder = scratch();
  const model = join(folder, "model");
  const command = [process.execPath, join(root, "bin/armature.js"), "exec", "--model", model].map(shellWord).join(" ");

  beforeAll(() => {
    const spec = join(folder, "spec");
    cpSync(join(root, "spec"), spec, { recursive: true });
    const parts = readFileSync(join(spec, file), "utf8").split(before);
    expect(parts).toHaveLength(2);
    writeFileSync(join(spec, file), parts.join(after));
    const { status, stderr } = armature(["generate", spec, "--out", model]);
    expect(status, stderr).toBe(0);
  });

  test.each([
    ["model", `model:${model}`],
    ["cmd", `cmd:${command}`],
  ])("is caught as a %s: peer, and only that instruction is named", (kind, against) => {
    const { status, stdout, stderr } = armature(["diff", "--against", against, "--out", join(folder, kind)]);
    expect(status, stderr).toBe(1);
    const named = [...stdout.matchAll(/^BUG +(.*?): /gm)].map(([, encoding]) => encoding);
    expect(named, stdout).not.toEqual([]);
    expect(named.filter((encoding) => !blamed.test(encoding))).toEqual([]);
  });
});
