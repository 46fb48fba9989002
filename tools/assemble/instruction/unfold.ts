// Runs a function that returns text on operands that are not yet known. The result is one expression of joins and
// conditionals, which can be compared with a line of source from left to right.
import { int, isOp, op, select, text, zero } from "../../../codegen/ir/build.js";
import { at, type Block, type Expr, functionNamed, type Program, type Stmt } from "../../../codegen/ir/nodes.js";
import { substitute } from "../../../codegen/ir/walk.js";

/** Stands for a path on which the function fails. */
export const NO_TEXT: Expr = text("");

const MOST_STEPS = 4096;
const MOST_TURNS = 32;

type Locals = readonly (Expr | undefined)[];
type Rest = (locals: Locals) => Expr;

class CannotUnfold extends Error {}

export function isNumeral(expr: Expr): boolean {
  return isOp(expr, "decimal") || isOp(expr, "hex");
}

function partsOf(expr: Expr): Expr[] {
  if (isOp(expr, "join")) return expr.args.flatMap(partsOf);
  return expr.kind === "const" && expr.value === "" ? [] : [expr];
}

/** Such text does not show where one number ends. */
function buildsNumberFromDigits(expr: Expr, functions: Program["functions"]): boolean {
  const isNumber = (part: Expr): boolean => {
    const first = part.kind === "call" ? functions[part.callee]?.body[0] : undefined;
    return first?.kind === "return" ? first.args.some(isNumeral) : isNumeral(part);
  };
  const startsWithDigit = (part: Expr): boolean =>
    part.kind === "const" ? /^\d/.test(`${part.value}`) : isNumber(part);
  return partsOf(expr).some((part, i, parts) => i > 0 && isNumber(at(parts, i - 1)) && startsWithDigit(part));
}

/** `mayHold` says whether any word makes a condition true. Undefined if the function is too intricate. */
export function unfold(
  call: Expr & { kind: "call" },
  functions: Program["functions"],
  mayHold: (condition: Expr) => boolean,
): Expr | undefined {
  let steps = 0;

  function operand(stmt: Stmt, index: number, locals: Locals): Expr {
    return substitute(at(stmt.args, index), (node) =>
      node.kind === "local" ? (locals[node.id] ?? zero(node.type)) : undefined,
    );
  }

  function assigned(locals: Locals, id: number, value: Expr): Locals {
    const changed = [...locals];
    changed[id] = value;
    return changed;
  }

  function fork(condition: Expr, ifTrue: () => Expr, ifFalse: () => Expr): Expr {
    if (condition.kind === "const") return condition.value ? ifTrue() : ifFalse();
    return select(condition, ifTrue(), ifFalse());
  }

  function loop(stmt: Stmt & { kind: "for" }, start: Locals, rest: Rest): Expr {
    const [first, last] = [operand(stmt, 0, start), operand(stmt, 1, start)];
    const turn = (count: number, locals: Locals): Expr => {
      if (count > MOST_TURNS) throw new CannotUnfold();
      const counter = op(stmt.descending ? "sub" : "add", first, int(count));
      const goesOn = op(stmt.descending ? "ge" : "le", counter, last);
      if (!mayHold(goesOn)) return rest(locals);
      const next: Rest = (after) => turn(count + 1, after);
      const body = (): Expr => run(at(stmt.blocks, 0), 0, assigned(locals, stmt.id, counter), next);
      return fork(goesOn, body, () => rest(locals));
    };
    return turn(0, start);
  }

  function run(block: Block, index: number, locals: Locals, after: Rest): Expr {
    const stmt = block[index];
    if (!stmt) return after(locals);
    if (++steps > MOST_STEPS) throw new CannotUnfold();
    const rest: Rest = (changed) => run(block, index + 1, changed, after);
    switch (stmt.kind) {
      case "assign":
        return rest(assigned(locals, stmt.id, operand(stmt, 0, locals)));
      case "return": {
        const result = operand(stmt, 0, locals);
        if (buildsNumberFromDigits(result, functions)) throw new CannotUnfold();
        return result;
      }
      case "if": {
        const arm = (which: number) => (): Expr => run(at(stmt.blocks, which), 0, locals, rest);
        return fork(operand(stmt, 0, locals), arm(0), arm(1));
      }
      case "for":
        return loop(stmt, locals, rest);
      case "fail":
      case "signal":
        return NO_TEXT;
      default:
        throw new CannotUnfold();
    }
  }

  try {
    return run(functionNamed(functions, call.callee).body, 0, call.args, () => NO_TEXT);
  } catch (thrown) {
    if (thrown instanceof CannotUnfold) return undefined;
    throw thrown;
  }
}
