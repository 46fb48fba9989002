import type { EncodingField } from "../../ast.js";
import { type Element, proseOf, select } from "../tree.js";
import { bitsOf, matches } from "./fields.js";
import { ALWAYS, allOf, anyOf, type Branch, computed, firstOf, type Phrase, type Piece } from "./phrase.js";

interface Row {
  when: string;
  value: string;
}

const UNALLOCATED = /^(RESERVED|UNDEFINED|UNPREDICTABLE|SEE\b.*|-{2,}|)$/;
/** A plus sign is never written either. */
const ABSENT = /^[[(](absent|omitted|no specifier)[\])]$|^\+$/;
const PLAIN = /^(?!#?u?imm)[\w#+\-./! ]+$/;
const NUMERIC_SYMBOL = /^<(index|imm|shift|amount|fbits)\w*>$/;

function rowsOf(symbol: string, definition: Element, fields: EncodingField[]): Row[] | undefined {
  const [head] = select(definition, "table", "tgroup", "thead", "row");
  const columns = head ? select(head, "entry") : [];
  const named = columns.findIndex((column) => column.attributes.class === "symbol" && proseOf(column) === symbol);
  const shown = named >= 0 ? named : columns.findIndex((column) => column.attributes.class === "symbol");
  const rows: Row[] = [];
  for (const row of select(definition, "table", "tgroup", "tbody", "row")) {
    const cells = select(row, "entry").map(proseOf);
    const tests: string[] = [];
    for (const [index, column] of columns.entries()) {
      if (column.attributes.class !== "bitfield" || /^(x+|-)$/.test(cells[index] ?? "")) continue;
      const test = matches(proseOf(column), cells[index] ?? "", fields);
      if (!test) return undefined;
      tests.push(test);
    }
    rows.push({ when: allOf(tests), value: cells[shown] ?? "" });
  }
  return rows.filter(({ value }) => !UNALLOCATED.test(value));
}

/** A cell such as `H:L`, `imm5<4:1>` or `(64-UInt(immh:immb))`, as an integer. */
function integerOf(cell: string, fields: EncodingField[]): string | undefined {
  if (/^\d+$/.test(cell)) return cell;
  const [, before = "", reference = cell, after = ""] =
    /^\(?(\d+ ?[-+] ?)?UInt\(([^()]+)\)( ?[-+] ?\d+)?\)?$/i.exec(cell) ?? [];
  const bits = bitsOf(reference, fields);
  return bits && `${before}UInt(${bits.asl})${after}`;
}

/** A cell `A|B` is A when one of the registers that the closing note lists is number 31. */
function splitPreferred(row: Row, note: string, fields: EncodingField[]): (Row & { optional?: boolean })[] {
  const [preferred, other] = row.value.split("|");
  const [, registers, named] = /^If ((?:"\w+"(?: or )?)+) is '11111'.*? then (\w+) is preferred/.exec(note) ?? [];
  const tests = (registers?.match(/"\w+"/g) ?? []).flatMap((name) => matches(name.slice(1, -1), "11111", fields) ?? []);
  const isRegister31 = anyOf(tests);
  if (!other || !isRegister31 || !preferred || named !== preferred) return [row];
  return [
    { when: allOf([row.when, isRegister31]), value: preferred, optional: true },
    { when: row.when, value: other },
  ];
}

/** An operand given by a `<definition>`: a table from field values to text. */
export function fromTable(symbol: string, definition: Element, fields: EncodingField[]): Phrase | undefined {
  const note = proseOf(select(definition, "after")[0]);
  const rows = rowsOf(symbol, definition, fields)?.flatMap((row) => splitPreferred(row, note, fields));
  if (!rows?.length) return undefined;
  // H is an element size in one table and a field in another, so the whole table is read one way or the other.
  const isNumeric =
    rows.some(({ value }) => /[:<(]/.test(value) && !ABSENT.test(value)) ||
    (NUMERIC_SYMBOL.test(symbol) && rows.every(({ value }) => integerOf(value, fields)));
  const bank = /^<([A-Z])[a-z]>$/.exec(symbol)?.[1]?.toLowerCase() ?? "";
  const piecesOf = (value: string): Piece[] | undefined => {
    if (ABSENT.test(value)) return [];
    if (value === "[present]") return [symbol.replace(/[{}]/g, "").toLowerCase()];
    if (!isNumeric || /^\d+$/.test(value)) return PLAIN.test(value) ? [value.toLowerCase()] : undefined;
    const integer = integerOf(value, fields);
    return integer ? [bank, ...computed(`DecStr(${integer})`)] : undefined;
  };
  const cells = rows.map(({ when, value }) => ({ when, pieces: piecesOf(value) }));
  const branches = cells.filter((cell): cell is Branch => cell.pieces !== undefined);
  if (branches.length === 0) return undefined;
  const prose = `${proseOf(select(definition, "intro")[0])} ${note}`;
  const byDefault = /default(?:ing|s) to (.+?)(?: and| if|[,.]|$)/.exec(prose)?.[1]?.trim();
  const defaults = rows.filter((row) => row.optional || row.value === byDefault || ABSENT.test(row.value));
  return {
    pieces: firstOf(branches, [symbol]),
    applies: anyOf(branches.map(({ when }) => when)),
    isDefault: anyOf(defaults.map(({ when }) => when)),
  };
}

const ITEM_ENCODING = /encoded (?:as (\w+) =|in the "([^"]+)" field as) (?:0b)?([01]+)\./i;

function branchesOf(list: Element, fields: EncodingField[]): Branch[] | undefined {
  const branches: Branch[] = [];
  for (const item of select(list, "listitem")) {
    const name = proseOf(select(item, "param")[0]);
    const [, field, reference = field, digits] = ITEM_ENCODING.exec(proseOf(select(item, "content")[0])) ?? [];
    const when = reference && digits && matches(reference, digits, fields);
    if (!when || !/^[A-Z]\w*$/.test(name)) return undefined;
    branches.push({ when, pieces: [name.toLowerCase()] });
  }
  return branches;
}

/** An operand given by a list of names and their encodings, or by several lists whose names are run together. */
export function fromLists(symbol: string, intro: Element, fields: EncodingField[]): Phrase | undefined {
  const lists = select(intro, "list").map((list) => branchesOf(list, fields) ?? []);
  const parts = /defined as ((?:<\w+>)+)/.exec(proseOf(intro))?.[1]?.match(/</g)?.length ?? 1;
  if (lists.length !== parts || lists.some((branches) => branches.length === 0)) return undefined;
  return {
    pieces: lists.flatMap((branches) => firstOf(branches, [symbol])),
    applies: allOf(lists.map((branches) => anyOf(branches.map(({ when }) => when)) ?? ALWAYS)),
  };
}
