import { Disassembler } from "../../decode/disassembler.js";
import { attempt, type Subject } from "../subject.js";

export interface Hints {
  /** Of the lanes or registers named, each repeated as much as it is likely to matter. */
  readonly widths: readonly number[];
  readonly numbers: readonly bigint[];
}

const WIDTHS: Readonly<Record<string, number>> = { b: 8, h: 16, s: 32, w: 32, d: 64, x: 64 };
const SIZED_OPERAND = /\b([bhswdx])(?:\d+|zr)\b|\.\d*([bhsd])\b/g;
const IMMEDIATE = /#(0x[\da-f]+|\d+)\b(?!\.)/g;
const SOURCE_WEIGHT = 7;

/** Reads from an instruction's assembler text how wide its operands are. Corner values of another width are wasted. */
export class OperandHints {
  private readonly disassembler: Disassembler;

  constructor({ compiled, program }: Subject) {
    this.disassembler = new Disassembler(compiled, program);
  }

  of(word: number): Hints {
    const shown = attempt(() => this.disassembler.disassemble(0, word).text);
    const operands = typeof shown === "string" ? shown.replace(/^\S*/, "") : "";
    // The first operand is the destination, which is seldom read.
    const widths = [...operands.matchAll(SIZED_OPERAND)].flatMap(([, register, lane], position) =>
      Array<number>(position === 0 ? 1 : SOURCE_WEIGHT).fill(WIDTHS[register ?? lane ?? ""] ?? 0),
    );
    return { widths, numbers: [...operands.matchAll(IMMEDIATE)].map(([, digits]) => BigInt(digits ?? 0)) };
  }
}
