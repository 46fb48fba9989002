import type { Encoding, EncodingField } from "../../ast.js";
import { type Element, proseOf, select } from "../tree.js";
import { fromAccount } from "./accounts.js";
import { matches } from "./fields.js";
import { ALWAYS, computed, firstOf, type Phrase } from "./phrase.js";
import { fromLists, fromTable } from "./tables.js";
import type { SymbolUse } from "./template.js";

/** An `<encoding>` on an instruction's page or an alias's, and the fields that its operands may use. */
export interface Scope {
  page: Element;
  encoding: Element;
  isa: Encoding["isa"];
  fields: EncodingField[];
}

/** Longer than any that Arm writes; it bounds the time spent matching a description. */
const MAX_PROSE = 8000;

function explanationOf({ text, link }: SymbolUse, { page, encoding }: Scope): Element | undefined {
  const all = select(page, "explanations", "explanation");
  const isOwn = (each: Element): boolean =>
    (each.attributes.enclist ?? "").split(/[, ]+/).includes(encoding.attributes.name ?? "");
  const linked = all.filter((each) => select(each, "symbol")[0]?.attributes.link === link);
  return (
    linked.find(isOwn) ??
    all.find((each) => isOwn(each) && proseOf(select(each, "symbol")[0]) === text) ??
    (linked.length === 1 ? linked[0] : undefined)
  );
}

/** AArch32's condition, width qualifier and optional plus sign, which mean the same on every page. */
function standardField(symbol: string, { isa, fields }: Scope): Phrase | undefined {
  if (isa === "A64" || !/^\{?(<[cq]>|\+)\}?$/.test(symbol)) return undefined;
  const always = symbol.includes("c") ? matches("cond", "1110", fields) : undefined;
  if (!always) return { pieces: [], isDefault: ALWAYS };
  return { pieces: firstOf([{ when: always, pieces: [] }], computed("Syntax.Condition(cond)")) };
}

function derive(symbol: SymbolUse, scope: Scope): Phrase | undefined {
  const explanation = explanationOf(symbol, scope);
  if (!explanation) return undefined;
  const [definition] = select(explanation, "definition");
  if (definition) return fromTable(symbol.text, definition, scope.fields);
  const [intro] = select(explanation, "account", "intro");
  const prose = proseOf(intro);
  if (!intro || prose.length > MAX_PROSE) return undefined;
  const { isa, fields } = scope;
  return fromLists(symbol.text, intro, fields) ?? fromAccount({ symbol: symbol.text, prose, isa, fields });
}

/** A wrong operand is worse than none, so a symbol that is not understood is printed as it stands. */
export function operandOf(symbol: SymbolUse, scope: Scope): Phrase {
  return standardField(symbol.text, scope) ?? derive(symbol, scope) ?? { pieces: [symbol.text], unresolved: true };
}
