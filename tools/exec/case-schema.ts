// Loaded only to explain a bad case: importing zod takes a third of the time that `exec` has to start.
import { z } from "zod";
import { HEX_CODE, HEX_DIGITS, HEX_NUMBER, ISAS, MAX_FOLLOWING } from "./protocol.js";

function text(pattern: RegExp, expected: string): z.ZodString {
  return z.string(expected).regex(pattern, expected);
}

const ID = "text, or an integer below 2^53";
const BYTES = 'pairs of hex digits, such as "01ff"';
const bytes = text(HEX_DIGITS, BYTES)
  .refine((digits) => digits.length % 2 === 0, BYTES)
  // Only published: a repeated group would exhaust the regular expression stack on a long value.
  .meta({ pattern: "^([0-9a-fA-F]{2})*$" });

const code = text(HEX_CODE, "8 hex digits in quotes, or 4 for a 16-bit T32 instruction");
const FOLLOWING = `a list of at most ${MAX_FOLLOWING} instructions`;

export const caseSchema = z
  .looseObject(
    {
      id: z
        .union([z.string(), z.int(ID)], ID)
        .nullish()
        .describe("Repeated in the answer"),
      isa: z.enum(ISAS, '"A64", "A32" or "T32"'),
      code: code.describe("One instruction as the manual writes it, first halfword first"),
      // biome-ignore lint/suspicious/noThenProperty: a list is not callable, so `await` ignores it
      then: z
        .array(code, FOLLOWING)
        .max(MAX_FOLLOWING, FOLLOWING)
        .nullish()
        .describe("More instructions, placed after `code` and run while control falls through"),
      regs: z
        .record(z.string(), text(HEX_NUMBER, 'hex text, such as "0x1f"'), "an object that maps registers to hex text")
        .nullish(),
      mem: z
        .record(text(HEX_NUMBER, 'a hex address, such as "0x2000"'), bytes, "an object that maps addresses to bytes")
        .nullish()
        .describe("Bytes in memory order"),
      system: z.boolean("true or false").nullish().describe("Start from reset instead of EL0"),
    },
    "a JSON object",
  )
  .meta({ title: "Armature exec case" });
