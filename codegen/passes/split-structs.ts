// Keeps each member of a local record or tuple in a local of its own, so that building one allocates nothing.
import { assign, get, local, make, zero } from "../ir/build.js";
import { at, type Block, type Expr, type Func, type Local, type Stmt, type StructType } from "../ir/nodes.js";
import { eachExpr, eachStatement, localsIn, mapStatements, readLocals, substitute } from "../ir/walk.js";

// Each use of the whole struct builds it again.
const MOST_WHOLE_USES = 3;
// One round for each level of nesting and each copy in a chain.
const MOST_ROUNDS = 12;

export function splitStructs(func: Func): Func {
  let current = func;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const chosen = worthSplitting(current);
    if (chosen.length === 0) break;
    current = split(current, chosen);
  }
  return current;
}

function worthSplitting({ body }: Func): number[] {
  const built = new Set<number>();
  eachStatement(body, (stmt) => {
    const value = stmt.kind === "assign" ? at(stmt.args, 0) : undefined;
    if (stmt.kind === "assign" && value?.type.kind === "struct" && (value.kind === "make" || value.kind === "with"))
      built.add(stmt.id);
  });
  if (built.size === 0) return [];
  const wholeUses = readLocals(body);
  eachExpr(body, ({ kind, args: [base] }) => {
    if ((kind === "get" || kind === "with") && base?.kind === "local")
      wholeUses.set(base.id, (wholeUses.get(base.id) ?? 0) - 1);
  });
  return [...built].filter((id) => (wholeUses.get(id) ?? 0) <= MOST_WHOLE_USES);
}

function split(func: Func, chosen: readonly number[]): Func {
  const locals: Local[] = [...func.locals];
  const fresh = (each: Local): Expr & { kind: "local" } =>
    local(locals.push(each) - 1, each.type) as Expr & { kind: "local" };
  const partsOf = new Map(
    chosen.map((id) => {
      const { name, type } = at(func.locals, id);
      const { members } = type as StructType;
      return [
        id,
        members.map((member) => fresh({ name: `${name}_${member.name}`, type: member.type, temporary: true })),
      ];
    }),
  );

  function rewrite(node: Expr): Expr | undefined {
    const parts = node.kind === "local" ? partsOf.get(node.id) : undefined;
    if (parts) return make(node.type, parts);
    if (node.kind !== "get" && node.kind !== "with") return undefined;
    const base = substitute(at(node.args, 0), rewrite);
    const isPlain = base.kind === "make" && base.args.every(({ kind }) => kind === "local");
    if (node.kind === "get") return isPlain ? at(base.args, node.member) : get(base, node.member);
    const value = substitute(at(node.args, 1), rewrite);
    return isPlain ? make(node.type, base.args.with(node.member, value)) : { ...node, args: [base, value] };
  }

  const body = mapStatements(func.body, (stmt): Block => {
    const args = stmt.args.map((arg) => substitute(arg, rewrite));
    const parts = stmt.kind === "assign" ? partsOf.get(stmt.id) : undefined;
    if (!parts) return [{ ...stmt, args }];
    const held: Stmt[] = [];
    const hold = (value: Expr): Expr => {
      const temporary = fresh({ name: "value", type: value.type, temporary: true });
      held.push(assign(temporary.id, value));
      return temporary;
    };
    const changes = membersOf(at(args, 0), parts.length, hold)
      .map((value, index) => ({ id: at(parts, index).id, value }))
      .filter(({ id, value }) => value.kind !== "local" || value.id !== id);
    // All the members change at once, so none may see another's new value.
    const overlaps =
      changes.length > 1 &&
      changes.some(({ value }) => localsIn(value).some((id) => parts.some((part) => part.id === id)));
    const assignments = changes.map(({ id, value }) => assign(id, overlaps ? hold(value) : value));
    return [...held, ...assignments];
  });
  return { ...func, locals, body };
}

function membersOf(value: Expr, count: number, hold: (value: Expr) => Expr): readonly Expr[] {
  if (value.kind === "make") return value.args;
  if (value.kind === "zero") return (value.type as StructType).members.map(({ type }) => zero(type));
  if (value.kind === "with") {
    const base = at(value.args, 0);
    const isPlain = base.kind === "local" || base.kind === "zero";
    return membersOf(isPlain ? base : hold(base), count, hold).with(value.member, at(value.args, 1));
  }
  const whole = value.kind === "local" ? value : hold(value);
  return Array.from({ length: count }, (_, index) => get(whole, index));
}
