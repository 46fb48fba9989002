// A variable that an assignment declares outlives its block, and each branch may give it a width of its own.
import type { Span } from "../../parser/source.js";
import { assign, local } from "../ir/build.js";
import { at, type Stmt } from "../ir/nodes.js";
import { INT, joinTypes } from "../ir/types.js";
import { terminates } from "../ir/walk.js";
import type { Body, Scope, Variable } from "./body.js";
import { CheckError } from "./errors.js";
import { assignVariable } from "./places.js";
import { INTEGER, lowerType, mapWidths, shapeOf, type Typed, widthsOf } from "./types.js";
import { Width } from "./width.js";

export interface Branch {
  readonly statements: Stmt[];
  readonly scope: Scope;
}

export function assignImplicit(body: Body, name: string, value: Typed, span: Span): void {
  if (value.type.kind === "nothing") throw new CheckError(span, `there is no value to give ${name}`);
  const type = body.freeze(value.type, name);
  const sibling = body.implicits.get(name);
  const shares = sibling && type.kind !== "array" && shapeOf(sibling.type) === shapeOf(type);
  const id = shares ? sibling.id : body.addLocal(name, type, body.assignments.get(name) === 1);
  const declared = at(body.locals, id);
  body.locals[id] = { ...declared, type: joinTypes(declared.type, lowerType(type)) };
  const variable: Variable = { kind: "variable", id, type, implicit: "whole" };
  body.implicits.set(name, variable);
  body.scope.set(name, variable);
  assignVariable(body, variable, value.expr);
}

/** Brings what the branches of one statement declared implicitly into the scope around it. */
export function mergeImplicits(body: Body, branches: readonly Branch[]): void {
  const continuing = branches.filter(({ statements }) => !terminates(statements));
  const escapes = (name: string, { scope }: Branch): boolean => {
    const binding = scope.get(name);
    if (!binding) return scope.has(name);
    return binding?.kind === "broken" ? !body.lookUp(name) : binding?.kind === "variable" && !!binding.implicit;
  };
  const names = continuing.flatMap((branch) => [...branch.scope.keys()].filter((name) => escapes(name, branch)));
  for (const name of new Set(names)) {
    const bindings = continuing.map((branch) => (escapes(name, branch) ? branch.scope.get(name) : body.lookUp(name)));
    if (bindings.some((binding) => binding?.kind === "broken")) body.scope.set(name, { kind: "broken" });
    else if (continuing.some(({ scope }) => scope.has(name) && !scope.get(name))) body.scope.set(name, undefined);
    else mergeVariable(body, name, continuing, bindings as (Variable | undefined)[]);
  }
}

function mergeVariable(
  body: Body,
  name: string,
  branches: readonly Branch[],
  variables: (Variable | undefined)[],
): void {
  const declared = variables.filter((variable) => variable !== undefined);
  const first = at(declared, 0);
  // With different types in different branches, they are different variables, and none of them escapes.
  if (declared.some(({ id }) => id !== first.id)) {
    body.scope.set(name, undefined);
    return;
  }
  let position = 0;
  const type = mapWidths(first.type, (width) => {
    const index = position++;
    const widthIn = (variable: Variable): Width => at(widthsOf(variable.type), index);
    if (declared.every((variable) => widthIn(variable).equals(width))) return width;
    const id = body.addLocal(`${name}_width`, INTEGER, true, true);
    for (const [branch, variable] of variables.entries()) {
      if (variable) at(branches, branch).statements.push(assign(id, widthIn(variable).toExpr()));
    }
    return Width.of(local(id, INT));
  });
  const whole = variables.every((variable) => variable?.implicit === "whole");
  const merged: Variable = { ...first, type, implicit: whole ? "whole" : "partial" };
  body.scope.set(name, merged);
  body.implicits.set(name, merged);
}
