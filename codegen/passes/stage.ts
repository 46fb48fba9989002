// Decode once: does all that the instruction word decides ahead of time, and defers the rest to an executor.
import { assign, local } from "../ir/build.js";
import { blockEffects, type CalleeEffects, type Effects, ownEffects, READS, STOPS, WRITES } from "../ir/effects.js";
import { at, type Block, type Expr, type Func, type Local, type Stmt } from "../ir/nodes.js";
import { between, contains, exactly, isEmpty, meet, TRACKED_BITS } from "../ir/range.js";
import { rangeOf } from "../ir/types.js";
import {
  assignedLocals,
  eachStatement,
  exprKey,
  localsIn,
  mayReturn,
  readLocals,
  someNode,
  substitute,
  substituteIn,
  terminates,
} from "../ir/walk.js";
import { withFreshLocals } from "./fresh-locals.js";

export interface StageContext {
  readonly effects: CalleeEffects;
  finished(name: string): Func | undefined;
}

/** With nothing done ahead of time. */
export function deferAll(func: Func): Func {
  return { ...func, body: [defer(func.body)] };
}

export function stage(func: Func, context: StageContext): Func {
  const locals = [...func.locals];
  return { ...func, locals, body: new Stager(locals, context).block(func.body, [], new Set()) };
}

function defer(body: Block): Stmt {
  return { kind: "defer", args: [], blocks: [body] };
}

function touches(a: ReadonlyMap<number, number>, b: ReadonlyMap<number, number>): boolean {
  return [...a.keys()].some((id) => b.has(id));
}

class Stager {
  constructor(
    private readonly locals: Local[],
    private readonly context: StageContext,
  ) {}

  /** `outer` has been deferred already, and `decided` assigned ahead of time. */
  block(block: Block, outer: Block, decided: ReadonlySet<number>): Block {
    const early: Stmt[] = [];
    const late = [...outer];
    const assignedEarly = new Set(decided);
    for (const stmt of block) {
      if (
        stmt.kind === "if" &&
        stmt.variants &&
        stmt === block.at(-1) &&
        this.canRunEarly({ ...stmt, blocks: [] }, late)
      ) {
        return [...early, { ...stmt, blocks: stmt.blocks.map((arm) => this.block(arm, late, assignedEarly)) }];
      }
      if (!this.canRunEarly(stmt, late)) late.push(stmt);
      else {
        early.push(stmt);
        for (const id of assignedLocals([stmt]).keys()) assignedEarly.add(id);
      }
    }
    if (terminates(early)) return early;
    const executor = this.hoistFrom(withFreshLocals(late, this.locals, assignedEarly), early);
    return [...early, defer(executor)];
  }

  private canRunEarly(stmt: Stmt, late: Block): boolean {
    const effects = blockEffects([stmt], this.context.effects);
    if (mayReturn([stmt]) || effects & (READS | WRITES)) return false;
    if (late.length === 0) return true;
    const [written, writtenLate] = [assignedLocals([stmt]), assignedLocals(late)];
    if (touches(readLocals([stmt]), writtenLate) || touches(written, writtenLate) || touches(written, readLocals(late)))
      return false;
    const mayLeave = (blockEffects(late, this.context.effects) & (WRITES | STOPS)) !== 0 || mayReturn(late);
    // A statement whose ranges rely on a test that the executor has yet to make has to wait for it.
    return !mayLeave || (effects === 0 && this.isUnconditional(stmt));
  }

  private isUnconditional(stmt: Stmt): boolean {
    let holds = true;
    eachStatement([stmt], (each) => {
      const fits = (value: Expr): boolean =>
        each.kind !== "assign" || contains(rangeOf(at(this.locals, each.id)), rangeOf(this.unconditional(value)));
      holds &&= each.kind !== "for" && each.args.every((arg) => this.isSafe(arg) && fits(arg));
    });
    return holds;
  }

  /** Moves the largest expressions that the word decides to `early`. */
  private hoistFrom(executor: Block, early: Stmt[]): Block {
    const changing = assignedLocals(executor);
    const hoisted = new Map<string, number>();
    const varies = (node: Expr): boolean =>
      node.kind === "local" ? changing.has(node.id) : this.effectsOf(node) !== 0;
    return substituteIn(executor, (node) => {
      const isWorthIt =
        node.args.length > 0 && node.type.kind !== "struct" && node.type.kind !== "array" && node.type.kind !== "void";
      if (!isWorthIt || someNode(node, varies) || !this.isSafe(node)) return undefined;
      const value = this.unconditional(node);
      const id = hoisted.get(exprKey(value)) ?? this.locals.length;
      if (id === this.locals.length) {
        hoisted.set(exprKey(value), id);
        this.locals.push({ name: this.nameFor(value), type: value.type, temporary: true });
        early.push(assign(id, value));
      }
      return local(id, node.type);
    });
  }

  private effectsOf(node: Expr): Effects {
    return ownEffects(node, this.context.effects);
  }

  private nameFor(value: Expr): string {
    const [id] = localsIn(value);
    const source = id === undefined ? "constant" : at(this.locals, id).name;
    return `${source}_${value.kind === "op" ? value.operator : value.type.kind === "bool" ? "test" : "value"}`;
  }

  /** Without the ranges that hold only on the path to the expression. */
  private unconditional(expr: Expr): Expr {
    return substitute(expr, (node) =>
      node.kind === "local" ? local(node.id, at(this.locals, node.id).type) : undefined,
    );
  }

  /** Whether `expr` yields a value in its range, quickly, even where the program would not have reached it. */
  private isSafe(expr: Expr): boolean {
    const within = (operand: Expr | undefined, low: bigint): boolean =>
      !operand || contains(between(low, TRACKED_BITS), rangeOf(operand));
    const general = this.unconditional(expr);
    const isUnsafe = (node: Expr): boolean => {
      const [x, y] = node.args;
      if (node.kind === "call") {
        const callee = this.context.finished(node.callee);
        return !callee || node.args.some((arg, id) => !contains(rangeOf(at(callee.locals, id)), rangeOf(arg)));
      }
      if (node.kind !== "op") return node.kind === "element" || node.kind === "withElement";
      if (node.operator.startsWith("real") || node.operator === "pow") return true;
      if (["div", "mod", "quot", "rem"].includes(node.operator)) return !y || !isEmpty(meet(rangeOf(y), exactly(0n)));
      if (node.operator === "shl" || node.operator === "shr") return !within(y, -TRACKED_BITS);
      if (node.operator === "trunc" || node.operator === "sext") return !within(y, 0n);
      return (node.operator === "ones" || node.operator === "comb") && !(within(x, 0n) && within(y, 0n));
    };
    return !someNode(general, isUnsafe);
  }
}
