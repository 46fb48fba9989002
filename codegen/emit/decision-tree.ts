import { countBits } from "../ir/word-bits.js";

export interface Pattern {
  readonly index: number;
  readonly mask: number;
  readonly value: number;
}

export type Tree =
  | { readonly kind: "leaf"; readonly patterns: readonly Pattern[] }
  | { readonly kind: "switch"; readonly mask: number; readonly cases: ReadonlyMap<number, Tree> };

const MOST_IN_LEAF = 3;
const MOST_SWITCHED_BITS = 6;

/** Every pattern that matches a word is in the leaf that the word leads to, the most specific first. */
export function buildTree(patterns: readonly Pattern[], tested: number = 0): Tree {
  const mask = patterns.length > MOST_IN_LEAF ? commonBits(patterns, tested) || bestBit(patterns, tested) : 0;
  if (mask === 0) return { kind: "leaf", patterns: patterns.toSorted((a, b) => countBits(b.mask) - countBits(a.mask)) };
  const values = countBits(mask) === 1 ? [0, mask] : [...new Set(patterns.map(({ value }) => (value & mask) >>> 0))];
  const cases = values
    .sort((a, b) => a - b)
    .map((value): [number, Tree] => {
      const matching = patterns.filter((pattern) => ((pattern.value ^ value) & pattern.mask & mask) === 0);
      return [value, buildTree(matching, tested | mask)];
    });
  return { kind: "switch", mask, cases: new Map(cases) };
}

function bitsOf(mask: number): number[] {
  return Array.from({ length: 32 }, (_, index) => 2 ** (31 - index)).filter((bit) => bit & mask);
}

/** The highest bits that every pattern fixes, but not all alike. */
function commonBits(patterns: readonly Pattern[], tested: number): number {
  const fixed = patterns.reduce((bits, { mask }) => bits & mask, ~tested);
  const differing = patterns.reduce((bits, { value }) => bits | (value ^ (patterns[0]?.value ?? 0)), 0);
  return bitsOf(fixed & differing)
    .slice(0, MOST_SWITCHED_BITS)
    .reduce((sum, bit) => sum + bit, 0);
}

/** The bit that sets the most patterns apart. A pattern that does not fix it goes both ways. */
function bestBit(patterns: readonly Pattern[], tested: number): number {
  const score = (bit: number): number => {
    const fixing = patterns.filter(({ mask }) => mask & bit);
    const ones = fixing.filter(({ value }) => value & bit).length;
    // Copying most of the patterns into both halves would make the tree exponential.
    return fixing.length * 2 > patterns.length ? Math.min(ones, fixing.length - ones) : 0;
  };
  return bitsOf(~tested).reduce((best, bit) => (score(bit) > (best ? score(best) : 0) ? bit : best), 0);
}
