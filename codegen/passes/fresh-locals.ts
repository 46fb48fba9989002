import { assign, local } from "../ir/build.js";
import { at, type Block, type Local } from "../ir/nodes.js";
import { assignedLocals, renumber } from "../ir/walk.js";

/** Gives the block its own copy of each local that it assigns. Those in `inherited` start with the original's value. */
export function withFreshLocals(block: Block, locals: Local[], inherited: ReadonlySet<number>): Block {
  const copies = new Map([...assignedLocals(block).keys()].map((id) => [id, locals.push(at(locals, id)) - 1]));
  const prologue = [...copies].flatMap(([id, copy]) =>
    inherited.has(id) ? [assign(copy, local(id, at(locals, id).type))] : [],
  );
  return [...prologue, ...renumber(block, (id) => copies.get(id) ?? id)];
}
