import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Assembler } from "../../../tools/assemble/assembler.js";
import { loadModel } from "../../../tools/cli/models.js";
import { armature, scratch } from "../../support/environment.js";
import { assembler, gnuWords, hex, lacksBinutils, sectionsOf } from "./support.js";

const REFUSED = [
  "mov x0, #0xffff1234",
  "mov w0, #0x12345",
  "ubfx x0, x1, #60, #5",
  "cset w0, al",
  "ldr x0, [x1]!",
  "ldr x0, [x1, x2, lsl 2]",
  "ld1 {v0.4s}[1], [x0]",
  "mov v0.4s, v1.4s",
  "fmov s0, #0.3",
  "fmov s0, #0.0",
  "svc #-1",
  "tbnz w0, 32, .+8",
  "mov x0, x31",
  "mov x0, x01",
  "add x0, x1, w2",
  "add w0, w1, w2, lsl #32",
  "mov v0.s[4], w0",
  "movx0, x1",
  "mov x0, x1,",
  "mov x 0, x1",
  "mov x0 x1",
  "add x0, x1, #4097",
  "mov w0, #0x100000000",
];

describe("one instruction", () => {
  test.skipIf(lacksBinutils())("gets the word that GNU as gives it", () => {
    const lines = readFileSync(join(import.meta.dirname, "spellings.s"), "utf8")
      .trim()
      .split("\n")
      .slice(1);
    const ours = sectionsOf(lines.join("\n"))[0].contents();
    expect(lines.map((line, index) => `${line}: ${hex(ours.readUInt32LE(4 * index))}`)).toEqual(
      gnuWords(lines).map((word, index) => `${lines[index]}: ${word}`),
    );
  });

  test.each(REFUSED)("is refused: %s", (line) => {
    expect(() => assembler.words(line)).toThrow(/^<input>:1:\d+: /);
  });

  test("takes a target as an address, as the disassembler prints it", () => {
    const words = assembler.words("b 0x1000; adrp x0, 0x2fff; b .", 0x1008n);
    expect(words.map(hex)).toEqual(["17fffffe", "b0000000", "14000000"]);
  });

  test("needs only its syntax line", async () => {
    const folder = scratch({
      "toy.asl": `
string Colour(bits(2) colour)
    case colour of
        when '00' return "red";
        when '01' return Syntax.Either("grey", "gray");
        otherwise return "blue" ++ DecStr(UInt(colour));

instruction Paint "An instruction that no processor has"
    encoding A64 PAINT "1111 (1) (0) coats:2 colour:2 far 0 length:20"
        syntax "paint{UInt(coats) + 1} {Colour(colour)}, #{3 * SInt(length) << (4 * UInt(far))}"
    execute
        return;
`,
    });
    const out = join(folder, "model");
    expect(armature(["generate", join(folder, "toy.asl"), "--out", out])).toMatchObject({ status: 0 });
    const toy = new Assembler(await loadModel({ model: out }));
    const words = toy.words("paint1 red, 3; PAINT4 Gray, #-6; paint2 blue3, 3 << 22");
    expect(words.map(hex)).toEqual(["f8000001", "fb4ffffe", "f9e40000"]);
    expect(() => toy.words("paint1 red, 4")).toThrow(/cannot be encoded/);
    expect(() => toy.words("nop")).toThrow(/unknown instruction/);
  });
});
