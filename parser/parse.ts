import { asl0Parser } from "./asl0/parser.js";
import type { Decl, Expr, Stmt } from "./ast.js";
import type { Diagnostic, Source } from "./source.js";

// None of these throws. What has an error is left out of the tree, and the rest is kept.

export function parseDeclarations(source: Source): { declarations: Decl[]; diagnostics: Diagnostic[] } {
  const parser = asl0Parser();
  const { tree, diagnostics } = parser.run(source, parser.wholeDeclarations);
  return { declarations: tree ?? [], diagnostics };
}

export function parseStatements(source: Source): { statements: Stmt[]; diagnostics: Diagnostic[] } {
  const parser = asl0Parser();
  const { tree, diagnostics } = parser.run(source, parser.wholeStatements);
  return { statements: tree ?? [], diagnostics };
}

export function parseExpression(source: Source): { expression: Expr | undefined; diagnostics: Diagnostic[] } {
  const parser = asl0Parser();
  const { tree, diagnostics } = parser.run(source, parser.wholeExpression);
  return { expression: diagnostics.length === 0 ? tree : undefined, diagnostics };
}
