import fc from "fast-check";
import { expect, test } from "vitest";
import { buildTree } from "../../../codegen/emit/decision-tree.js";
import { countBits } from "../../../codegen/ir/word-bits.js";

const word = fc.noBias(fc.nat(0xffffffff));
const pattern = fc
  .tuple(word, word, word)
  .map(([a, b, value]) => ({ mask: (a | b) >>> 0, value: (value & (a | b)) >>> 0 }));

test("the tree finds what a linear search does, most specific first", () => {
  const property = fc.property(
    fc.array(pattern, { minLength: 1, maxLength: 80, size: "max" }),
    word,
    (given, noise) => {
      // Each has a more general twin, so that words match several.
      const patterns = given
        .flatMap(({ mask, value }) => [
          { mask: (mask & ~0xff0) >>> 0, value: (value & ~0xff0) >>> 0 },
          { mask, value },
        ])
        .map((each, index) => ({ ...each, index }));
      const root = buildTree(patterns);
      for (const probe of [noise, ...patterns.map(({ mask, value }) => value | (noise & ~mask))]) {
        const matches = ({ mask, value }) => (probe & mask) >>> 0 === value;
        let tree = root;
        while (tree?.kind === "switch") tree = tree.cases.get((probe & tree.mask) >>> 0);
        const expected = patterns.filter(matches).sort((a, b) => countBits(b.mask) - countBits(a.mask));
        expect(tree?.patterns.filter(matches) ?? []).toEqual(expected);
      }
    },
  );
  fc.assert(property, { numRuns: 40 });
});
