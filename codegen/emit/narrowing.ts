import type { Expr } from "../ir/nodes.js";
import { truthOf } from "../ir/types.js";
import { exprKey } from "../ir/walk.js";

/**
 * What TypeScript may have narrowed to a literal type. It rejects a comparison of that with another literal, even
 * where a call has since changed the value, so those need a cast. Erring towards too many only adds casts.
 */
export class Narrowing {
  private readonly keys: string[] = [];

  covers(expr: Expr): boolean {
    return this.keys.length > 0 && expr.kind !== "const" && this.keys.includes(exprKey(expr));
  }

  /** For the rest of the function. */
  assume(condition: Expr, truth: boolean): void {
    this.keys.push(...pinnedBy(condition, truth));
  }

  under<T>(condition: Expr, truth: boolean, action: () => T): T {
    const [start, added] = [this.keys.length, pinnedBy(condition, truth)];
    this.keys.push(...added);
    const result = action();
    // What an inner branch has assumed for the rest of the function may combine with this.
    if (this.keys.length === start + added.length) this.keys.length = start;
    return result;
  }
}

// Without these, a long chain of || would take exponential time.
const pinned: readonly WeakMap<Expr, string[]>[] = [new WeakMap(), new WeakMap()];

function pinnedBy(condition: Expr, truth: boolean): string[] {
  const known = pinned[Number(truth)];
  const keys = known?.get(condition) ?? findPinned(condition, truth);
  known?.set(condition, keys);
  return keys;
}

function findPinned(condition: Expr, truth: boolean): string[] {
  const [first, second, third] = condition.args as [Expr, Expr, Expr];
  if (condition.kind === "select") {
    const via = (arm: Expr, taken: boolean): string[] =>
      truthOf(arm) === !truth ? [] : [...pinnedBy(first, taken), ...pinnedBy(arm, truth)];
    return [...new Set([...via(second, true), ...via(third, false)])];
  }
  if (condition.kind !== "op") return [];
  if (condition.operator === "not") return pinnedBy(first, !truth);
  const isReference = ({ kind }: Expr): boolean => ["local", "load", "get", "element"].includes(kind);
  return condition.operator === (truth ? "eq" : "ne") ? condition.args.filter(isReference).map(exprKey) : [];
}
