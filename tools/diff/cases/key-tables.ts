// The patterns that the pseudocode matches a wide field against, such as the keys of system registers.
import { at, type Func } from "../../../codegen/ir/nodes.js";
import { eachExpr } from "../../../codegen/ir/walk.js";
import type { Subject } from "../subject.js";

/** The words of an encoding whose key matches one pattern. */
export interface KeyPattern {
  readonly encoding: number;
  /** Where the key lies in the word. */
  readonly field: number;
  readonly mask: number;
  readonly value: number;
  /** Whether a caller tests for these keys first, so that this pattern may never see them. */
  readonly shadowed: boolean;
}

/** Each test of the form `x == value` or `x AND mask == value`. */
function testsIn({ body }: Func): { mask: bigint; value: bigint }[] {
  const tests: { mask: bigint; value: bigint }[] = [];
  eachExpr(body, (node) => {
    if (node.kind !== "op" || (node.operator !== "eq" && node.operator !== "ne")) return;
    const [tested, wanted] = node.args;
    if (wanted?.kind !== "const" || typeof wanted.value !== "bigint") return;
    const mask = tested?.kind === "op" && tested.operator === "and" ? tested.args[1] : undefined;
    tests.push({ mask: mask?.kind === "const" ? BigInt(mask.value) : -1n, value: wanted.value });
  });
  return tests;
}

/** A table for each function that tests the encoding's widest field. */
export function keyTables({ program, graph }: Subject, encoding: number): KeyPattern[][] {
  const { func, info } = at(program.encodings, encoding);
  const runs = Object.values(info.fields).flat();
  const [low, width] = runs.reduce((widest, run) => (run[1] > widest[1] ? run : widest));
  const field = (2 ** width - 1) << low;
  const patternsIn = (reached: Func): Omit<KeyPattern, "shadowed">[] =>
    testsIn(reached)
      .filter(({ value }) => value >> BigInt(width) === 0n && value >> BigInt(width - 4) !== 0n)
      .map(({ mask, value }) => ({
        encoding,
        field,
        mask: Number(BigInt.asUintN(width, mask)) << low,
        value: Number(value) << low,
      }))
      .filter(({ mask, value }) => ((value ^ info.value) & info.mask & mask) === 0);
  const functions = [...graph.reach([func])];
  const tables = functions.map((reached) => {
    const earlier = functions.filter((caller) => graph.contents(caller).callees.includes(reached)).flatMap(patternsIn);
    return patternsIn(reached).map((pattern) => ({
      ...pattern,
      shadowed: earlier.some(({ mask, value }) => (pattern.value & mask) === value),
    }));
  });
  return tables.filter((table) => table.length > 0);
}
