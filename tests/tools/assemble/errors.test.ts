import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assembler, errorOf } from "./support.js";

const chain = Array.from({ length: 100 }, (_, index) => `a${index} = a${index + 1}`).join("\n");

const FAULTS = [
  ["  movv x0, x1", /^1:3: unknown instruction "movv"; did you mean "mov\w?"\?/],
  ["add x0, x1, w2", /^1:5: these operands do not fit "add"/],
  ["mov x0, x32b", /^1:9: "x32b" is no operand that fits here, nor a symbol/],
  ["mov x0, #0x12345", /^1:10: "0x12345" is out of range or cannot be encoded here/],
  ["add x0, x0, #1 << 30", /^1:14: "1 << 30", which is 1073741824, is out of range/],
  ["a: mov x0, #a", /^1:13: "a" is an address, not a constant/],
  ["b.eq far; .space 1 << 20; far:", /^1:6: target out of range: "far" is 1048580 bytes .* -1048576 to 1048572/],
  ["b odd; .byte 0; odd:", /^1:3: misaligned target: "odd" is 5 bytes away, not a multiple of 4/],
  ["loop: b lop", /^1:9: undefined symbol "lop"; did you mean "loop"\?/],
  ["1: b 1f", /^1:6: no label 1: comes after this line/],
  ["a:\na:", /^2:1: "a" is already defined/],
  ["a = b\nb = a", /^1:5: "a" is defined in terms of itself/],
  [".space n\nn = 1", /^1:8: "n" must be defined above this line/],
  ["adrp x0, :got:a", /^1:10: the operator :got: is not supported/],
  ["a: movz x0, :abs_g0:a", /^1:13: 0x400078 does not fit the 16 bits/],
  ["str x0, =1", /^1:9: "str x0" cannot take =value/],
  ["ldr w0, =1 << 32", /^1:12: 4294967296 does not fit 32 bits/],
  ["ldr x0, =1; .space 1 << 20", /^1:9: the literal pool is out of range.*\.ltorg/],
  ["mov x0, #(1", /^1:12: expected "\)"/],
  [".byte 256", /^1:7: 256 does not fit 8 bits/],
  [".byte 1 2", /^1:9: expected the end of the statement/],
  [".word 1 / 0", /^1:9: division by zero/],
  [".word 09", /^1:7: "09" is not an integer.*octal/],
  [".quad 0x10000000000000000", /^1:7: .* does not fit 64 bits/],
  [".float 1e39", /^1:8: "1e39" is too large/],
  ['.ascii "a', /^1:8: this string is not closed/],
  ['.ascii "\\q"', /^1:9: unknown escape/],
  ['.ascii "caf\ufffd"', /^1:12: this character is not UTF-8/],
  ["nop /* a", /^1:5: this comment is never closed/],
  [".asciiz", /^1:1: unknown directive ".asciiz"; did you mean ".asci[iz]"\?/],
  [".macro m\n.endm", /^1:1: ".macro" is not supported/],
  [".bss; .byte 1", /^1:7: ".bss" can hold only zeros/],
  [".section mine", /^1:1: "mine" would not be loaded/],
  [".balign 3", /^1:9: an alignment must be a power of 2/],
  [".rept 2", /^1:1: this .rept has no .endr/],
  [".align 17", /^1:8: .* from 0 to 16/],
  [".space 1 << 40", /^1:1: a program has at most 64 MiB/],
  [".bss; .fill 1 << 40, 8", /^1:7: a program has at most 1024 MiB/],
  [".rept 1 << 60\n.endr", /^1:1: a program has at most 1000000 statements/],
  [".rept 1\n".repeat(65), /^65:1: .rept nests at most 64 deep/],
  [`.word ${"(".repeat(1e5)}`, /^1:72: an expression nests at most 64 deep/],
  [`.word ${"1+".repeat(1e5)}1`, /^1:\d+: an expression has at most 256 terms/],
  [`${chain}\na100 = 0`, /^1:6: symbols defined by later symbols nest at most 64 deep/],
  [`nop ${"x".repeat(5000)}`, /^1:1: an instruction has at most 4096 characters/],
  ["nop", /^ the program has no entry point: put the label "_start:"/],
  [".data\n_start:", /^ "_start" is not in code/],
  [".byte 1\n_start: nop", /^ "_start" is not on a word boundary/],
  ["\x7fELF\0", /^ not assembly source/],
] as const;

describe("a fault in the source", () => {
  test.each(FAULTS.map(([source, expected]) => ({ name: source.slice(0, 40), source, expected })))(
    "is located: $name",
    ({ source, expected }) => expect(errorOf(source).replace("test.s:", "")).toMatch(expected),
  );

  test("is shown with its line, and with the others in order", () => {
    expect(errorOf("\tb nowhere\r\n.rept 3\r\n\tclz x0\r\n.endr").split("\n")).toEqual([
      'test.s:1:4: undefined symbol "nowhere"',
      "\tb nowhere",
      "\t  ^",
      'test.s:3:6: these operands do not fit "clz"',
      "\tclz x0",
      "\t    ^",
      "clz is written as in:",
      "    clz x1, x2",
      "    clz v1.16b, v2.16b",
    ]);
  });

  test("is one of at most twenty", () => {
    const message = errorOf(".what\n".repeat(100));
    expect(message.match(/unknown directive/g)?.length).toBe(20);
    expect(message).toMatch(/stopped after 20 errors$/);
  });

  test("includes preprocessor lines, in a file named for the preprocessor", () => {
    expect(errorOf("#define A 1\n_start: nop", "a.S")).toMatch(/^a.S:1:1: the C preprocessor is not run/);
  });

  test("is never a crash", () => {
    const lines = readFileSync(join(import.meta.dirname, "directives.s"), "utf8").split("\n");
    const junk = fc.constantFrom(..."\"'\\:;,.#=()[]{}-/* 0xé😀", "", "9999999", ".rept ", "constructor");
    fc.assert(
      fc.property(fc.constantFrom(...lines), fc.nat(40), fc.nat(3), junk, (line, at, cut, inserted) => {
        try {
          assembler.link(line.slice(0, at) + inserted + line.slice(at + cut), "a.s");
        } catch (thrown) {
          expect(thrown).toMatchObject({ name: "InputError", message: expect.stringMatching(/^a.s:1:\d+: /) });
        }
      }),
      { numRuns: 500 },
    );
  });
});
