import type { Span } from "../source.js";

/** Brackets, blocks and unary operators, one inside another. */
export const MAX_NESTING = 100;
/** Later passes recurse over the tree. */
export const MAX_TREE_DEPTH = 500;
export const MAX_NUMBER_LENGTH = 10_000;
export const MAX_ERRORS = 50;

/** The place of a node that lies deeper than the limit, if one does. */
export function tooDeepIn(root: unknown): Span | undefined {
  const pending: [unknown, number][] = [[root, 0]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [value, above] = next;
    if (typeof value !== "object" || value === null) continue;
    const span = "span" in value ? (value.span as Span) : undefined;
    const depth = span === undefined ? above : above + 1;
    if (depth > MAX_TREE_DEPTH) return span;
    for (const child of Object.values(value)) {
      if (typeof child === "object" && child !== span) pending.push([child, depth]);
    }
  }
  return undefined;
}
