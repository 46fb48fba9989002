import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { busybox, COMPILER, compile, expectLikeQemu, QEMU } from "../support/armhf.js";
import { a64Model, aarch32Model, lacksPeer, lacksShared, root, scratch } from "../support/environment.js";
import { ours, shell, busybox as wideBusybox } from "../support/linux.js";

const lacksPeers = [COMPILER, QEMU, busybox].some(lacksPeer);
const lines = Array.from({ length: 3000 }, (_, index) => `${(index * 7919) % 1009} line${index % 7}\n`).join("");
/** Without this, a folder cannot be listed under QEMU, which passes on the host's 64-bit offsets. */
const LARGE_FILES = "-D_FILE_OFFSET_BITS=64";

describe.skipIf(lacksPeers).each(["A32", "T32"])("run, on our own guests in %s,", (isa) => {
  it.each([
    ["eabi", [], 0],
    ["files", [LARGE_FILES], 0],
    ["files", [LARGE_FILES, "-D_TIME_BITS=64"], 0],
    ["memory", [], 0],
    ["signals", [], 0],
    ["signals", [LARGE_FILES, "-D_TIME_BITS=64"], 0],
    ["startup", [], 3],
    ["startup", ["-fPIE", "-pie"], 3],
    ["threads", [], 5],
    ["processes", [], 6],
  ])("runs %s %j as QEMU does", (name, flags, status) => {
    expect(expectLikeQemu([compile(name, isa, ...flags)]).status).toBe(status);
  });

  it("reports a fault", () => {
    const result = shell([...ours, compile("endings", isa), "segv"]);
    const code = isa === "A32" ? "e5822000" : "6012";
    expect(result.signal).toBe("SIGSEGV");
    expect(result.stderr).toMatch(
      new RegExp(`instruction +${code} +str r2, \\[r2(, #0)?\\]\\n +address +0x00001230\\n`),
    );
  });
});

describe.skipIf(lacksPeers)("run, on the armhf BusyBox,", () => {
  it.each([
    [["sort", "-n"]],
    [["bzip2", "-1"]],
    [["gzip", "-n"]],
    [["sha256sum"]],
    [["sha512sum"]],
    [["sed", "s/[0-4]*/<&>/g"]],
    [["awk", '{ sum += $1 / 7 } END { printf "%.12f\\n", sum }']],
  ])("filters with %j as QEMU does, in as many instructions on both engines", (args) => {
    const stats = join(scratch(), "stats");
    const script = 'cd /; SOURCE_DATE_EPOCH=1 OLDPWD=/ exec "$@"';
    const counts = ["reference", "jit"].map((engine) => {
      const options = ["--engine", engine, "--stats", stats];
      expect(expectLikeQemu([busybox, ...args], { script, input: lines, options }).status).toBe(0);
      return JSON.parse(readFileSync(stats, "utf8")).instructions;
    });
    expect(counts[1]).toBe(counts[0]);
  });

  it("copies and lists a tree as QEMU does", () => {
    const tree = `mkdir -p a/b; echo x > a/b/$'\\xe9'; ln -s b a/link; touch -hd 2001-02-03 a/b/* a/* a`;
    expect(expectLikeQemu([busybox], { script: `${tree}; "$@" cp -a a copy && "$@" ls -lR copy` }).status).toBe(0);
  });

  it("runs a shell's pipelines as the arm64 one does", () => {
    const script = join(root, "tests/guests/pipelines.sh");
    expect(shell([...ours, busybox, "sh", script])).toEqual(shell([...ours, wideBusybox, "sh", script]));
  });

  it("goes from either execution state to the other with execve", () => {
    const command = `${wideBusybox} sh -c '${busybox} uname -m; uname -m'; uname -m`;
    expect(shell([...ours, busybox, "sh", "-c", command]).stdout).toBe("armv8l\naarch64\narmv8l\n");
  });
});

describe.skipIf(lacksPeers || [a64Model, aarch32Model].some(lacksShared))("run, on Arm's models,", () => {
  it.each(["eabi", "signals"])("runs %s on the v8.5 release as QEMU does", (name) => {
    expect(expectLikeQemu([compile(name, "T32")], { options: ["--model", aarch32Model] }).status).toBe(0);
  });

  it.each([
    [a64Model, busybox, "AArch32"],
    [aarch32Model, wideBusybox, "AArch64"],
  ])("refuses a program that %s has no instructions for", (model, program, state) => {
    const stderr = expect.stringContaining(`the model has no ${state} instructions`);
    expect(shell([...ours, "--model", model, program])).toMatchObject({ status: 2, stderr });
  });
});
