import type { Block, Stmt } from "../ir/nodes.js";
import { eachExpr, eachStatement, readLocals } from "../ir/walk.js";

/** Whether the statement is `a = withElement(a, …)`. */
export function isElementUpdate(stmt: Stmt): boolean {
  const array = stmt.args[0]?.kind === "withElement" ? stmt.args[0].args[0] : undefined;
  return stmt.kind === "assign" && array?.kind === "local" && array.id === stmt.id;
}

/** The updated arrays that are only ever read an element at a time. Nothing else can see those, so they may change in place. */
export function privateArrays(body: Block): Set<number> {
  const updated: number[] = [];
  eachStatement(body, (stmt) => stmt.kind === "assign" && isElementUpdate(stmt) && updated.push(stmt.id));
  if (updated.length === 0) return new Set();
  const wholeReads = readLocals(body);
  const discount = (id: number): unknown => wholeReads.set(id, (wholeReads.get(id) ?? 0) - 1);
  updated.forEach(discount);
  eachExpr(body, ({ kind, args: [array] }) => kind === "element" && array?.kind === "local" && discount(array.id));
  return new Set(updated.filter((id) => wholeReads.get(id) === 0));
}
