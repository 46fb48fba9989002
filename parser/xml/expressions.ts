import type { Expr } from "../ast.js";
import { parseExpression } from "../parse.js";
import { plainSource, type Span } from "../source.js";

function placed(value: unknown, span: Span): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => placed(item, span));
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = key === "span" ? span : placed(copy[key], span);
  return copy;
}

/** Parses ASL that the reader composes from diagrams and operand descriptions. The same few texts recur on most pages. */
export class Expressions {
  readonly #parsed = new Map<string, Expr | undefined>();

  /** A fresh tree with every node at `span`, or undefined if `text` is not an expression. */
  at(span: Span, text: string): Expr | undefined {
    if (!this.#parsed.has(text)) {
      const { expression, diagnostics } = parseExpression(plainSource(span.source.path, text));
      this.#parsed.set(text, diagnostics.length === 0 ? expression : undefined);
    }
    return placed(this.#parsed.get(text), span) as Expr | undefined;
  }
}
