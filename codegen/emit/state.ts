// Where registers lie in the processor's typed arrays.
import { isObservable } from "../ir/interpreter.js";
import type { Register } from "../ir/nodes.js";
import { atom, type Code, infix, numeral } from "./code.js";
import { commentText } from "./names.js";

function position({ offset, size }: Register, index: Code | undefined, byte: number, unit: number): Code {
  const start = (offset + byte) / unit;
  if (!index) return atom(String(start));
  const scaled = size === unit ? index : infix(atom(String(size / unit)), "*", index);
  return start === 0 ? scaled : infix(atom(String(start)), "+", scaled);
}

/** The 4 or 8 bytes at `byte` within a register. */
export function cell(register: Register, index: Code | undefined, byte: number, unit: 4 | 8): Code {
  return atom(`cpu.u${unit * 8}[${position(register, index, byte, unit).text} /* ${commentText(register.name)} */]`);
}

export function box(register: Register, index: Code | undefined): Code {
  return atom(`cpu.boxed[${position(register, index, 0, 1).text} /* ${commentText(register.name)} */]`);
}

/** A register of over 32 bits as a bigint. Evaluates the index once for each 8 bytes. */
export function wholeValue(register: Register, index: Code | undefined): Code {
  let code = cell(register, index, 0, 8);
  for (let byte = 8; byte < register.size; byte += 8) {
    code = infix(code, "|", infix(cell(register, index, byte, 8), "<<", numeral(byte * 8, "n")));
  }
  return code;
}

export function notification(register: Register, index: Code | undefined): string[] {
  return isObservable(register.name) ? [`cpu.onWrite?.(${position(register, index, 0, 1).text});`] : [];
}
