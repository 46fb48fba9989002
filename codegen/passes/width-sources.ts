import { type CalleeEffects, exprEffects, READS } from "../ir/effects.js";
import { type Block, type Expr, type Func, functionNamed, type Stmt } from "../ir/nodes.js";
import { eachExpr, localsIn } from "../ir/walk.js";

const MOST_NESTED_CALLS = 50;

/** Finds the locals on which widths depend: they are the ones worth turning into constants. */
export class WidthSources {
  private readonly parameters: Map<string, ReadonlySet<number>> = new Map();
  private depth: number = 0;

  constructor(
    private readonly functions: Readonly<Record<string, Func>>,
    private readonly effects: CalleeEffects,
  ) {}

  /** The locals that widths in `block` read directly. */
  readIn(block: Block): Set<number> {
    const sources = new Set<number>();
    eachExpr(block, (node) => {
      for (const id of this.widthOperands(node).flatMap(localsIn)) sources.add(id);
    });
    return sources;
  }

  /** Adds the locals from which `block` works the sources out, or by which it picks them. */
  trace(sources: Set<number>, block: Block): void {
    const follow = ({ args, blocks, ...stmt }: Stmt): boolean => {
      const matters = stmt.kind === "assign" ? sources.has(stmt.id) : blocks.flat().map(follow).includes(true);
      // What depends on the processor cannot become a constant, whatever else it depends on.
      const inputs = args.filter((arg) => matters && !(exprEffects(arg, this.effects) & READS));
      for (const id of inputs.flatMap(localsIn)) sources.add(id);
      return matters;
    };
    for (let before = -1; before < sources.size; ) {
      before = sources.size;
      block.forEach(follow);
    }
  }

  parametersOf(name: string): ReadonlySet<number> {
    const known = this.parameters.get(name);
    if (known) return known;
    const { locals, body } = functionNamed(this.functions, name);
    const sources = new Set(locals.flatMap(({ givesWidth }, id) => (givesWidth ? [id] : [])));
    // A recursive call, or a very deep one, sees only the widths of the signature.
    if (this.depth > MOST_NESTED_CALLS) return sources;
    this.parameters.set(name, new Set(sources));
    this.depth++;
    for (const id of this.readIn(body)) sources.add(id);
    this.depth--;
    this.trace(sources, body);
    this.parameters.set(name, sources);
    return sources;
  }

  private widthOperands(node: Expr): readonly Expr[] {
    if (node.kind === "call") return node.args.filter((_, index) => this.parametersOf(node.callee).has(index));
    if (node.kind === "unknown") return node.args;
    if (node.kind !== "op") return [];
    if (node.operator === "trunc" || node.operator === "sext") return node.args.slice(1);
    return node.operator === "ones" || node.operator === "comb" ? node.args : [];
  }
}
