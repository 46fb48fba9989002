// Monomorphisation: a version of a function for its constant arguments, and the size of its other integers.
import { assign } from "../ir/build.js";
import { at, type Expr, type Func, type Type } from "../ir/nodes.js";
import { between, contains, INT32, type Range, unsigned } from "../ir/range.js";
import { rangeOf } from "../ir/types.js";
import { blockSize, exprKey, renumber, substitute } from "../ir/walk.js";
import { narrowed } from "./facts.js";

/** What one version assumes of each parameter. */
export type Assumption = { readonly constant: Expr } | { readonly constant?: undefined; readonly type: Type };

// Register numbers, element counts and shifts, then anything that stays a machine integer.
const INTEGER_CLASSES: readonly Range[] = [between(0n, 31n), between(0n, 255n), INT32];
const MOST_NODES_IN_SMALL = 120;

const sizes = new WeakMap<Func, number>();

export function noAssumptions({ locals, arity }: Func): Assumption[] {
  return locals.slice(0, arity).map(({ type }) => ({ type }));
}

/** Every constant counts in a small function, unless only its widths are to. */
export function assumptionsFor(
  func: Func,
  args: readonly Expr[],
  widthSources: ReadonlySet<number>,
  onlyWidths: boolean,
): Assumption[] {
  const size = sizes.get(func) ?? blockSize(func.body);
  sizes.set(func, size);
  const isSmall = size <= MOST_NODES_IN_SMALL && !onlyWidths;
  const constants = args.map((arg, id) => {
    const { kind } = at(func.locals, id).type;
    const isWanted = isSmall ? kind === "int" || kind === "bool" : kind === "int" && widthSources.has(id);
    return arg.kind === "const" && isWanted ? arg : undefined;
  });
  return args.map((arg, id) => {
    const constant = constants[id];
    if (constant) return { constant };
    const { type, width } = at(func.locals, id);
    if (width) {
      const known = substitute(width, (node) => (node.kind === "local" ? constants[node.id] : undefined));
      return { type: narrowed(type, unsigned(rangeOf(known).high)) };
    }
    // A large function gets one version for all machine integers.
    const classes = isSmall ? INTEGER_CLASSES : [INT32];
    const fitting = type.kind === "int" && !type.literals && classes.find((range) => contains(range, rangeOf(arg)));
    return { type: fitting ? narrowed(type, fitting) : type };
  });
}

export function assumptionsKey(assumptions: readonly Assumption[]): string {
  return assumptions
    .map((each) => (each.constant ? exprKey(each.constant) : `${rangeOf(each).low}..${rangeOf(each).high}`))
    .join();
}

/** `Mem.get` for a size of 8 and AccType_NORMAL is `Mem.get_8_NORMAL`. */
export function versionName(func: Func, assumptions: readonly Assumption[]): string {
  const suffixes = assumptions.flatMap(({ constant }, id) => {
    if (constant?.kind !== "const") return [];
    const { name, type } = at(func.locals, id);
    if (typeof constant.value === "boolean") return constant.value ? [name] : [];
    const literal = type.kind === "int" ? type.literals?.[Number(constant.value)] : undefined;
    return [literal?.replace(/^[^_]*_/, "") ?? String(constant.value).replace("-", "minus").slice(0, 12)];
  });
  return [func.name.replace(/#.*/, ""), ...suffixes].join("_");
}

/** The constant parameters become locals, and the others get their assumed types. */
export function specialise(func: Func, name: string, assumptions: readonly Assumption[]): Func {
  const ids = func.locals.map((_, id) => id);
  const kept = ids.filter((id) => id < func.arity && !at(assumptions, id).constant);
  const order = [...kept, ...ids.filter((id) => !kept.includes(id))];
  const locals = order.map((id) => {
    const assumption = assumptions[id];
    const declared = at(func.locals, id);
    return {
      ...declared,
      type: assumption && !assumption.constant ? assumption.type : declared.type,
      width: undefined,
    };
  });
  const prologue = assumptions.flatMap(({ constant }, id) => (constant ? [assign(id, constant)] : []));
  const positions = new Map(order.map((id, position) => [id, position]));
  return {
    ...func,
    name,
    arity: kept.length,
    locals,
    body: renumber([...prologue, ...func.body], (id) => positions.get(id) ?? id),
  };
}
