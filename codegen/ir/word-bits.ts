import { isOp } from "./build.js";
import { at, type Expr } from "./nodes.js";
import { integerOf } from "./types.js";

const WHOLE_WORD = 0xffffffffn;

/** The bits of the instruction word, local 0, on which `expr` may depend, given those of the other locals. */
export function wordBitsRead(expr: Expr, ofLocal: (id: number) => number = () => 0): number {
  /** `wanted` is the bits of `node` that matter. */
  function visit(node: Expr, wanted: bigint): number {
    if (node.kind === "local") return node.id === 0 ? Number(wanted & WHOLE_WORD) : ofLocal(node.id);
    const constant = node.kind === "op" && node.args[1] ? integerOf(node.args[1]) : undefined;
    const isSmall = constant !== undefined && constant >= 0n && constant <= 64n;
    if (isSmall && isOp(node, "trunc")) return visit(at(node.args, 0), BigInt.asUintN(Number(constant), wanted));
    if (isSmall && isOp(node, "shr")) return visit(at(node.args, 0), wanted << constant);
    if (isSmall && isOp(node, "shl")) return visit(at(node.args, 0), wanted >> constant);
    if (constant !== undefined && isOp(node, "and")) return visit(at(node.args, 0), wanted & constant);
    const passed = isOp(node, "or") ? wanted : -1n;
    return node.args.reduce((bits, arg) => bits | visit(arg, passed), 0);
  }
  return visit(expr, -1n) >>> 0;
}

export function countBits(mask: number): number {
  return (mask >>> 0).toString(2).replaceAll("0", "").length;
}

/** Every word that has no bit outside `mask`, in ascending order. */
export function* wordsWithin(mask: number): Generator<number> {
  let word = 0;
  do {
    yield word;
    word = ((word - mask) & mask) >>> 0;
  } while (word !== 0);
}
