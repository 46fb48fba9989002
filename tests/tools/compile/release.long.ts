import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { a64Model, a64Release, armature, lacksShared, scratch } from "../../support/environment.js";

describe.skipIf(lacksShared(a64Release))("a copy of Arm's release", () => {
  const folder = scratch();
  const model = join(scratch(), "model");
  const add = (from) => {
    const request = JSON.stringify({ isa: "A64", code: "91000420", regs: { X1: "0x10" } });
    return JSON.parse(armature(["exec", "--model", from], request).stdout).regs.X0;
  };

  test("gives the same bytes from a folder as from the archive", () => {
    expect(spawnSync("tar", ["xzf", a64Release, "-C", folder]).status).toBe(0);
    expect(armature(["generate", folder, "--out", model]).status).toBe(0);
    const differs = (name) => !readFileSync(join(model, name)).equals(readFileSync(join(a64Model, name)));
    expect(readdirSync(a64Model).filter(differs)).toEqual([]);
  });

  test("with one line edited gives another result", () => {
    const file = join(folder, readdirSync(folder)[0], "add_addsub_imm.xml");
    writeFileSync(file, readFileSync(file, "utf8").replace("operand2 = imm;", "operand2 = imm + 2;"));
    expect(armature(["generate", folder, "--out", model]).status).toBe(0);
    expect([add(a64Model), add(model)]).toEqual(["0x11", "0x13"]);
  });
});
