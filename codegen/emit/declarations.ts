// Decides where each local is declared: at its first assignment if that covers every use.
import type { Block, Func, Stmt } from "../ir/nodes.js";
import { isLoop, localsIn } from "../ir/walk.js";

interface Position {
  readonly block: Block;
  readonly stmt: Stmt;
}

export interface Declarations {
  /** The assignments that declare their local. */
  readonly declaring: ReadonlySet<Stmt>;
  /** The locals to declare, as zero, just before a statement. */
  readonly before: ReadonlyMap<Stmt, readonly number[]>;
}

/** The statements of `func` must all be distinct objects. */
export function placeDeclarations({ body, arity }: Func): Declarations {
  // For each local, the path to its first mention, and how much of it all its mentions share.
  const mentions = new Map<number, { path: readonly Position[]; shared: number }>();

  function mention(id: number, path: readonly Position[]): void {
    const known = mentions.get(id);
    if (!known) mentions.set(id, { path, shared: path.length });
    else while (known.path[known.shared - 1]?.block !== path[known.shared - 1]?.block) known.shared--;
  }

  function visit(block: Block, outer: readonly Position[], counters: ReadonlySet<number>): void {
    for (const stmt of block) {
      const path = [...outer, { block, stmt }];
      const ids = [...stmt.args.flatMap(localsIn), ...(stmt.kind === "assign" ? [stmt.id] : [])];
      for (const id of ids) if (id >= arity && !counters.has(id)) mention(id, path);
      for (const inner of stmt.blocks)
        visit(inner, path, stmt.kind === "for" ? new Set(counters).add(stmt.id) : counters);
    }
  }

  visit(body, [], new Set());
  const declaring = new Set<Stmt>();
  const before = new Map<Stmt, number[]>();
  for (const [id, { path, shared }] of mentions) {
    const positions = path.slice(0, shared).map(({ stmt }) => stmt);
    const first = positions.at(-1) as Stmt;
    if (first.kind === "assign" && first.id === id && !first.args.flatMap(localsIn).includes(id)) declaring.add(first);
    else {
      // Its value may pass from one turn of a loop to the next.
      const place = positions.find(isLoop) ?? first;
      before.set(place, [...(before.get(place) ?? []), id]);
    }
  }
  return { declaring, before };
}
