// How each instruction set's words are sized and laid out. A T32 word is narrow if it fits 16 bits.
import type { Isa } from "../../exec/protocol.js";

export const CPSR_THUMB = 0x20n;
export const CPSR_USER_MODE = 0x10n;
const FIRST_WIDE_HALFWORD = 0xe800;

/** The CPSR with which a user-level case starts, whether or not it gave the mode and the instruction set. */
export function userStatus(isa: Isa, given: bigint): bigint {
  return (given & ~CPSR_THUMB) | CPSR_USER_MODE | (isa === "T32" ? CPSR_THUMB : 0n);
}

/** In bytes. */
export function sizeOf(isa: Isa, word: number): 2 | 4 {
  return isa === "T32" && word <= 0xffff ? 2 : 4;
}

export function addressBits(isa: Isa): number {
  return isa === "A64" ? 64 : 32;
}

/** Gives a T32 word the size that its first halfword calls for. */
export function wellFormed(isa: Isa, word: number): number {
  if (isa !== "T32") return word;
  if (word > 0xffff) return word >>> 16 < FIRST_WIDE_HALFWORD ? word >>> 16 : word;
  return word < FIRST_WIDE_HALFWORD ? word : (word * 0x1_0001) >>> 0;
}

/** The words as they lie in memory. */
export function layOut(isa: Isa, words: readonly number[]): Buffer {
  const bytes = Buffer.allocUnsafe(4 * words.length);
  let end = 0;
  for (const word of words) {
    if (sizeOf(isa, word) === 2) end = bytes.writeUInt16LE(word, end);
    else end = bytes.writeUInt32LE(isa === "T32" ? ((word << 16) | (word >>> 16)) >>> 0 : word >>> 0, end);
  }
  return bytes.subarray(0, end);
}
