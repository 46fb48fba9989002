import type * as Ast from "../../parser/ast.js";
import type { Span } from "../../parser/source.js";
import { check, int, op } from "../ir/build.js";
import { at, type Expr } from "../ir/nodes.js";
import { type Body, failure } from "./body.js";
import { CheckError } from "./errors.js";
import { checkInteger } from "./expressions.js";
import { type AslType, type BitsType, bitsType, MOST_BITS, type Run, type Typed } from "./types.js";
import { Width } from "./width.js";

function resolveRun(body: Body, slice: Ast.Slice, span: Span): Run {
  if (slice.kind === "single") return { low: checkInteger(body, slice.index), width: Width.fixed(1) };
  const low = checkInteger(body, slice.low);
  if (slice.kind === "length") return { low, width: body.widthFrom(checkInteger(body, slice.length), span) };
  const length = op("sub", op("add", checkInteger(body, slice.high), int(1)), low);
  return { low, width: body.widthFrom(length, span) };
}

/** The runs that `slices` select from a bit vector or an integer. Each `low` checks its run's bounds. */
export function resolveRuns(body: Body, slices: readonly Ast.Slice[], base: AslType, span: Span): Run[] {
  if (base.kind !== "bits" && base.kind !== "integer") {
    throw new CheckError(span, `only bits and integers can be sliced, not ${body.describe(base)}`);
  }
  const outside = failure("range", `the slice lies outside ${body.describe(base)}`, span);
  return slices.map((slice) => {
    const { low, width } = resolveRun(body, slice, span);
    if ((width.constant ?? 0n) < 0n) throw new CheckError(span, "a slice runs from its high bit down to its low bit");
    if ((width.constant ?? 0n) > MOST_BITS) throw new CheckError(span, `a slice has at most ${MOST_BITS} bits`);
    const highest = base.kind === "bits" ? base.width.minus(width) : undefined;
    const room = highest?.minus(Width.of(low)).constant ?? 0n;
    if (room < 0n || (Width.of(low).constant ?? 0n) < 0n) throw new CheckError(span, outside.message);
    const bounded = highest
      ? check("within", [low, int(0), highest.toExpr()], outside)
      : check("atLeast", [low, int(0)], outside);
    const backwards = failure("range", "the slice has a negative width", span);
    return { low: check("holds", [bounded, op("ge", width.toExpr(), int(0))], backwards), width };
  });
}

export function fieldRuns(body: Body, type: BitsType, name: string, span: Span): readonly Run[] {
  const runs = type.fields?.get(name);
  if (!runs) throw new CheckError(span, `this ${body.describe(type)} has no field ${name}`);
  return runs;
}

export function totalWidth(parts: readonly { readonly width: Width }[]): Width {
  return parts.reduce((total, { width }) => total.plus(width), Width.fixed(0));
}

export function bitsAt(base: Expr, low: Expr, width: Expr): Expr {
  return op("trunc", op("shr", base, low), width);
}

export function concatenate(high: Expr, low: Expr, lowWidth: Expr): Expr {
  return op("or", op("shl", high, lowWidth), low);
}

export function extract(body: Body, base: Expr, runs: readonly Run[], span: Span): Typed {
  const operands = [base, ...runs.flatMap(({ low, width }) => [low, width.toExpr()])];
  const build = (shared: readonly Expr[]): Expr => {
    const part = (index: number): Expr => bitsAt(at(shared, 0), at(shared, 2 * index + 1), at(shared, 2 * index + 2));
    return runs
      .slice(1)
      .reduce((high, _, index) => concatenate(high, part(index + 1), at(shared, 2 * index + 4)), part(0));
  };
  const expr = runs.length === 1 ? build(operands) : body.share("Slices", span, operands, build);
  return { type: bitsType(totalWidth(runs)), expr };
}

/** Cuts `value` into pieces of these widths, most significant first. It is evaluated once for each. */
export function cut(value: Expr, parts: readonly { readonly width: Width }[]): Expr[] {
  if (parts.length === 1) return [value];
  return parts.map(({ width }, index) => bitsAt(value, totalWidth(parts.slice(index + 1)).toExpr(), width.toExpr()));
}

/** `base` with `value` in place of the runs, whose positions are evaluated twice. */
export function insert(base: Expr, runs: readonly Run[], value: Expr): Expr {
  return cut(value, runs).reduce((whole, piece, index) => {
    const { low, width } = at(runs, index);
    const kept = op("xor", op("shl", op("ones", width.toExpr()), low), int(-1));
    return op("or", op("and", whole, kept), op("shl", piece, low));
  }, base);
}
