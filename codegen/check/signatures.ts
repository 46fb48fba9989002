import type * as Ast from "../../parser/ast.js";
import { local } from "../ir/build.js";
import { INT } from "../ir/types.js";
import { localsIn } from "../ir/walk.js";
import { Body } from "./body.js";
import { CheckError } from "./errors.js";
import type { Globals } from "./globals.js";
import { resolveType } from "./resolve-types.js";
import { type AslType, INTEGER, mapWidths, NOTHING, shapeOf, widthsOf } from "./types.js";

export interface Formal {
  readonly name: string;
  readonly type: AslType;
  readonly reference: boolean;
}

/**
 * The widths in a signature refer to the IR function's parameters: first the implicit widths, which callers infer,
 * then the formals, with a setter's value last.
 */
export interface Signature {
  readonly decl: Ast.FunctionDecl;
  /** Its name in the IR. */
  readonly name: string;
  readonly implicitWidths: readonly string[];
  readonly formals: readonly Formal[];
  readonly result: AslType;
}

export type Prototype = Omit<Signature, "name">;

export function resolvePrototype(globals: Globals, decl: Ast.FunctionDecl): Prototype {
  const parameters = decl.value ? [...decl.parameters, decl.value] : decl.parameters;
  const repeated = parameters.find(({ name }, index) => parameters.findIndex((other) => other.name === name) < index);
  if (repeated) throw new CheckError(repeated.span, `there are two parameters named ${repeated.name}`);

  // A width may name an integer parameter that comes after it.
  const body = new Body(globals, decl.name);
  for (const { name, type } of parameters) {
    body.declare(name, type.kind === "named" ? resolveType(body, type) : NOTHING);
  }
  body.declaresWidths = true;
  const types = parameters.map(({ type }) => resolveType(body, type));
  const result = decl.result ? resolveType(body, decl.result) : NOTHING;

  const implicitWidths = body.locals.slice(parameters.length).map(({ name }) => name);
  const moved = body.locals.map((_, id) =>
    local(id < parameters.length ? id + implicitWidths.length : id - parameters.length, INT),
  );
  const renumbered = (type: AslType): AslType => mapWidths(type, (width) => width.instantiate(moved));
  const formals = parameters.map(({ name, reference }, index) => ({
    name,
    reference,
    type: renumbered(types[index] ?? INTEGER),
  }));
  return { decl, implicitWidths, formals, result: renumbered(result) };
}

/** Equal for prototypes that no call could tell apart. */
export function prototypeKey({ formals }: Prototype): string {
  return formals.map(({ type }) => `${shapeOf(type)} ${widthsOf(type).map((width) => width.constant)}`).join();
}

/** The IR parameters on which the signature's widths depend. */
export function widthParameters({ formals, result }: Prototype): Set<number> {
  const widths = [result, ...formals.map(({ type }) => type)].flatMap(widthsOf);
  return new Set(widths.flatMap((width) => width.factors.flatMap(localsIn)));
}
