import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { COMPILER, compileGuest } from "../../support/bare-metal.js";
import { COMPILER_32, compileGuest32 } from "../../support/bare-metal32.js";
import { armature, lacksPeer, root, scratch } from "../../support/environment.js";

function expectCleanReplay(command: string, args: string[]) {
  const trace = join(scratch(), "t.tarmac.gz");
  armature([command, "--max-steps", "2000000", "--trace", trace, ...args], "", scratch());
  const report = JSON.parse(armature(["replay", "--json", trace]).stdout);
  expect(report.divergence).toBeUndefined();
  expect(report.compared.total).toBeGreaterThan(report.instructions);
}

describe.skipIf(lacksPeer(COMPILER))("our own traces replay clean", () => {
  it.each(["signals", "memory", "startup"])("run %s", (name) => {
    const program = join(scratch(), name);
    execFileSync(COMPILER, ["-O1", "-fPIE", "-pie", "-o", program, join(root, `tests/guests/${name}.c`), "-lm"]);
    expectCleanReplay("run", ["--sysroot", "/usr/aarch64-linux-gnu", program]);
  });

  it.each(["devices", "interrupts", "semihosting", "translation", "traps"])("boot %s", (name) => {
    expectCleanReplay("boot", ["--el", "3", "--semihosting", "--kernel", compileGuest(name)]);
  });
});

describe.skipIf(lacksPeer(COMPILER_32))("our own AArch32 traces replay clean", () => {
  it.each([
    ["signals", "-mthumb"],
    ["startup", "-marm"],
  ])("run %s, with %s", (name, set) => {
    const program = join(scratch(), name);
    execFileSync(COMPILER_32, ["-O1", set, "-static", "-o", program, join(root, `tests/guests/${name}.c`), "-lm"]);
    expectCleanReplay("run", [program]);
  });

  it.each(["aarch32", "aarch64"] as const)("boot, with EL3 in %s", (state) => {
    expectCleanReplay("boot", ["--el", "3", "--semihosting", "--kernel", compileGuest32("exceptions", state)]);
  });
});
