import type { BinaryOperator } from "../ast.js";

/** Loosest first. Operators of one level group to the left. */
export const Level = {
  conditional: 0,
  or: 1,
  and: 2,
  comparison: 3,
  bitwise: 4,
  shift: 5,
  sum: 6,
  product: 7,
  concatenation: 8,
  unary: 9,
  power: 10,
  postfix: 11,
} as const;

export const levelOf: Readonly<Record<BinaryOperator, number>> = {
  "||": Level.or,
  "&&": Level.and,
  "==": Level.comparison,
  "!=": Level.comparison,
  "<": Level.comparison,
  "<=": Level.comparison,
  ">": Level.comparison,
  ">=": Level.comparison,
  AND: Level.bitwise,
  OR: Level.bitwise,
  EOR: Level.bitwise,
  "<<": Level.shift,
  ">>": Level.shift,
  "+": Level.sum,
  "-": Level.sum,
  "++": Level.sum,
  "*": Level.product,
  "/": Level.product,
  DIV: Level.product,
  MOD: Level.product,
  QUOT: Level.product,
  REM: Level.product,
  ":": Level.concatenation,
  "^": Level.power,
};
