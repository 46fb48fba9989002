import { int, op } from "../ir/build.js";
import { at, type Expr } from "../ir/nodes.js";
import { integerOf } from "../ir/types.js";
import { exprKey, substitute } from "../ir/walk.js";

interface Term {
  readonly coefficient: bigint;
  readonly factors: readonly Expr[];
}

// Multiplying sums out is exponential, so a larger product stays one opaque factor.
const MOST_TERMS = 16;

/** A polynomial over integer expressions, in a normal form, so that `(e+1)*size - e*size` is seen to be `size`. */
export class Width {
  private constructor(private readonly terms: ReadonlyMap<string, Term>) {}

  static fixed(value: bigint | number): Width {
    return Width.sum([{ coefficient: BigInt(value), factors: [] }]);
  }

  static of(expr: Expr): Width {
    const value = integerOf(expr);
    if (value !== undefined) return Width.fixed(value);
    if (expr.kind === "op" && ["add", "sub", "mul"].includes(expr.operator)) {
      const [x, y] = [Width.of(at(expr.args, 0)), Width.of(at(expr.args, 1))];
      if (expr.operator !== "mul") return expr.operator === "add" ? x.plus(y) : x.minus(y);
      if (x.terms.size * y.terms.size <= MOST_TERMS) return x.times(y);
    }
    return Width.sum([{ coefficient: 1n, factors: [expr] }]);
  }

  private static sum(terms: readonly Term[]): Width {
    const merged = new Map<string, Term>();
    for (const { coefficient, factors } of terms) {
      const key = factors.map(exprKey).sort().join("*");
      const total = coefficient + (merged.get(key)?.coefficient ?? 0n);
      if (total === 0n) merged.delete(key);
      else merged.set(key, { coefficient: total, factors });
    }
    return new Width(merged);
  }

  get constant(): bigint | undefined {
    if (this.terms.size === 0) return 0n;
    return this.terms.size === 1 ? this.terms.get("")?.coefficient : undefined;
  }

  get factors(): Expr[] {
    return [...this.terms.values()].flatMap((term) => term.factors);
  }

  plus(other: Width): Width {
    return Width.sum([...this.terms.values(), ...other.terms.values()]);
  }

  minus(other: Width): Width {
    return this.plus(other.times(Width.fixed(-1)));
  }

  times(other: Width): Width {
    return Width.sum(
      [...this.terms.values()].flatMap((a) =>
        [...other.terms.values()].map((b) => ({
          coefficient: a.coefficient * b.coefficient,
          factors: [...a.factors, ...b.factors],
        })),
      ),
    );
  }

  /** Undefined where only running the program can tell. */
  equals(other: Width): boolean | undefined {
    const difference = this.minus(other).constant;
    return difference === undefined ? undefined : difference === 0n;
  }

  /** With each local replaced by `values[id]`. */
  instantiate(values: readonly (Expr | undefined)[]): Width {
    if (this.constant !== undefined) return this;
    return Width.of(substitute(this.toExpr(), (node) => (node.kind === "local" ? values[node.id] : undefined)));
  }

  toExpr(): Expr {
    const terms = [...this.terms.values()];
    const product = ({ coefficient, factors }: Term): Expr => {
      const size = coefficient < 0n ? -coefficient : coefficient;
      return (size === 1n && factors.length ? factors : [int(size), ...factors]).reduce((a, b) => op("mul", a, b));
    };
    const added = terms.filter((term) => term.coefficient > 0n).map(product);
    const total = added.length ? added.reduce((a, b) => op("add", a, b)) : int(0);
    return terms.filter((term) => term.coefficient < 0n).reduce((sum, term) => op("sub", sum, product(term)), total);
  }

  describe(nameOf: (factor: Expr) => string): string {
    const terms = [...this.terms.values()].map(({ coefficient, factors }) =>
      [...(coefficient === 1n && factors.length ? [] : [coefficient]), ...factors.map(nameOf)].join("*"),
    );
    return terms.join("+").replaceAll("+-", "-") || "0";
  }
}
