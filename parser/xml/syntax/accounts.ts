import type { Encoding, EncodingField } from "../../ast.js";
import { type Bits, bitsOf, matches } from "./fields.js";
import { computed, type Phrase } from "./phrase.js";

/** An operand described in prose. Each rule below knows one kind of sentence, and declines all others. */
export interface Account {
  symbol: string;
  prose: string;
  isa: Encoding["isa"];
  fields: EncodingField[];
}

/** Where the prose puts the operand, and the rest of that sentence. The `encodedin` attribute loses order and slices. */
interface Placement extends Bits {
  reference: string;
  formula: string;
}

type Rule = (account: Account, placement: Placement) => Phrase | undefined;

const PLACEMENT =
  /(?:encoded (?:in|as) |register, in (?=the "))(?:the )?([^".]{0,20})"([^"]+)"(?: and "[^"]+")?(?: fields?)?(.*?)(?:[.,](?: |$)|$)/gi;

function placementOf({ prose, fields }: Account): Placement | undefined {
  const found = [...prose.matchAll(PLACEMENT)];
  const [, before, reference = "", after] = found[0] ?? [];
  const bits = found.every((each) => each[0] === found[0]?.[0]) ? bitsOf(reference, fields) : undefined;
  return bits && { ...bits, reference, formula: before ? `${before}FIELD${after}` : (after ?? "").trim() };
}

const call = (name: string, ...args: (string | number)[]): Phrase => ({
  pieces: computed(`${name}(${args.join(", ")})`),
});

function registerNumber({ symbol, prose, isa }: Account, { asl, width, formula }: Placement): string | undefined {
  // A narrow field could count from anywhere, as W12 to W15 do.
  const isFull = symbol.startsWith("<V") || width === (/^<[PR]/.test(symbol) ? 4 : 5);
  if (!isFull && isa === "A64" && !/\b[A-Z]0(-| to )[A-Z]\d/.test(prose) && !formula.startsWith("times"))
    return undefined;
  // A later register of a group is sometimes said to be "encoded in" the field that holds the first.
  const ordinal = /([2-9])>$/.exec(symbol)?.[1];
  if (ordinal && formula === "" && !asl.includes(ordinal)) return undefined;
  if (formula === `as ${symbol}*2`) return `UInt(${asl}) DIV 2`;
  const parts = /^(?:times (\d+) ?)?(?:(?:plus |\+)(\d+) ?)?(?:modulo (\d+))?$/.exec(formula);
  if (!parts || (parts[1] && /\b[A-Z]+[1-9]\d*-[A-Z]+\d/.test(prose))) return undefined;
  const [, times, plus, modulo] = parts;
  const number = `UInt(${asl})${times ? ` * ${times}` : ""}${plus ? ` + ${plus}` : ""}`;
  return modulo ? `(${number}) MOD ${modulo}` : number;
}

function registerName({ symbol, prose, isa }: Account, number: string): Phrase | undefined {
  const [, bank = "", stackPointer] = /^<([A-Z]?)[a-z(][\w()+]*(\|W?SP)?>$/.exec(symbol) ?? ["", "?"];
  if (bank === "W" || bank === "X") {
    const last = stackPointer?.slice(1) ?? `${bank}ZR`;
    return call("Syntax.Register", `"${bank.toLowerCase()}"`, number, `"${last.toLowerCase()}"`);
  }
  if (bank === "R") return isa === "A64" || prose.includes("APSR") ? undefined : call("Syntax.AArch32Register", number);
  if (bank === "" && !stackPointer && prose.includes("ZR (31)")) return call("Syntax.Register", '""', number, '"zr"');
  if (!"BHSDQVZP".includes(bank) || stackPointer || prose.includes("general-purpose")) return undefined;
  return { pieces: [bank.toLowerCase(), ...computed(`DecStr(${number})`)] };
}

const register: Rule = (account, placement) => {
  const { symbol, prose, fields } = account;
  const isRegister = /^<[A-Z]/.test(symbol)
    ? /register|SIMD&FP/.test(prose)
    : /^<[a-z]{1,2}>$/.test(symbol) && /the number\b.*register/.test(prose);
  const value = isRegister ? registerNumber(account, placement) : undefined;
  const name = value && registerName(account, value);
  if (!name) return undefined;
  const [, reference, digits] = /When (\S+) is set to ([01]+),/.exec(prose) ?? [];
  const [, defaultBits, defaultNumber] = /default(?:ing|s) to (?:'([01]+)'|[WX](\d+))/i.exec(prose) ?? [];
  const byDefault = defaultBits ? Number.parseInt(defaultBits, 2) : defaultNumber;
  return {
    ...name,
    value,
    applies: reference && digits && matches(reference, digits, fields),
    isDefault: byDefault === undefined ? undefined : `${value} == ${byDefault}`,
  };
};

const controlRegister: Rule = ({ symbol, prose }, { asl, formula }) =>
  /^<CR?[nmd]>$/.test(symbol) && /name 'C|range c0/.test(prose) && formula === ""
    ? { pieces: ["c", ...computed(`DecStr(UInt(${asl}))`)] }
    : undefined;

const systemRegister: Rule = ({ symbol }, { asl, reference }) =>
  symbol === "<systemreg>" && reference === "o0:op1:CRn:CRm:op2"
    ? call("Syntax.SystemRegister", `'1':${asl}`)
    : undefined;

const condition: Rule = ({ symbol }, { asl, width, formula }) => {
  if (symbol !== "<cond>" || width !== 4) return undefined;
  if (formula.includes("least significant bit inverted")) return call("Syntax.Condition", `${asl} EOR '0001'`);
  return /^(in the standard way)?$/.test(formula) ? call("Syntax.Condition", asl) : undefined;
};

const label: Rule = ({ symbol, prose, isa }, { asl, formula }) => {
  const origin = /offset from the (page )?address of this instruction, in the range (\+\/-|-\d)/.exec(prose);
  const scale = /^(?:times (\d+))?$/.exec(formula);
  if (symbol !== "<label>" || isa !== "A64" || !origin || !scale || /\bto 0\b/.test(prose)) return undefined;
  const base = origin[1] ? "UInt(ThisAddress<63:12>) * 4096" : "UInt(ThisAddress)";
  return call("Syntax.Unsigned", `${base} + SInt(${asl}) * ${scale[1] ?? 1}`, 64);
};

/** Immediates that the instruction expands from a compact form. */
const expanded: Rule = ({ prose, isa }, { asl, width, reference }) => {
  if (isa !== "A64") return undefined;
  if (prose.includes("bitmask immediate")) {
    if (reference === "N:imms:immr") return call("Syntax.Bitmask", "N", "imms", "immr", 64);
    return reference === "imms:immr" ? call("Syntax.Bitmask", "'0'", "imms", "immr", 32) : undefined;
  }
  if (width === 8 && /floating-point constant with 3-bit exponent/.test(prose)) return call("Syntax.Float", asl);
  if (width === 8 && prose.includes("'aaaaaaaabbbbbbbb")) return call("Syntax.ByteMask", asl);
  const size = /(32|64)-bit immediate/.exec(prose)?.[1];
  if (reference !== "imm16:hw" || !size) return undefined;
  const shifted = "(UInt(imm16) << (16 * UInt(hw)))";
  return call("Syntax.Unsigned", prose.includes("inverse") ? `-1 - ${shifted}` : shifted, size);
};

/** An operand whose one bit says only whether it is written. */
const presence: Rule = ({ symbol, prose }, { asl, width, formula }) => {
  const text = /^\{?!\}?$/.test(symbol) ? "!" : /must be (#\d+),/.exec(prose)?.[1];
  if (width !== 1 || !text || !/^as (0 if omitted|1 if present)$/.test(formula)) return undefined;
  return { pieces: computed(`(if ${asl} == '1' then "${text}" else "")`), isDefault: `${asl} == '0'` };
};

/** The operand is `scale * field + offset`. */
function linearFormula(formula: string, prose: string): { scale: number; offset: number } | undefined {
  const number = (pattern: RegExp): number => Number(pattern.exec(formula)?.slice(1).join("").replace(" ", ""));
  if (formula === "") return { scale: Number(/multiple of (\d+)/.exec(prose)?.[1] ?? 1), offset: 0 };
  return [
    { scale: number(/^(?:as <\w+>\/|times )(\d+)$/), offset: 0 },
    { scale: 1, offset: number(/^(?:as <\w+> ?- ?|plus )(\d+)$/) },
    { scale: 1, offset: -number(/^(?:minus |UInt\(FIELD\) ?- ?)(\d+)$/) },
    { scale: -1, offset: number(/^(\d+) (?:minus FIELD|- UInt\(FIELD\))$/) },
  ].find(({ scale, offset }) => !Number.isNaN(scale + offset));
}

function integerValue({ prose }: Account, { asl, width, formula }: Placement): string | undefined {
  const range = /range (-?\d+) to \+?(\d+)(?:[,.]| encoded| and|$)/.exec(prose)?.slice(1).map(Number);
  if (!range && (/\brange\b/.test(prose) || !/unsigned|index|\d-bit immediate encoded|either 0/.test(prose)))
    return undefined;
  const [lowest = 0, highest = 0] = range ?? [];
  const count = 2 ** width;
  if (new RegExp(`^as <\\w+> modulo ${count}$`).test(formula) && range) {
    if (highest < count) return `UInt(${asl})`;
    return lowest === 1 && highest === count && !prose.includes("(when")
      ? `(UInt(${asl}) + ${count - 1}) MOD ${count} + 1`
      : undefined;
  }
  const linear = linearFormula(formula, prose);
  if (!linear) return undefined;
  const { scale, offset } = linear;
  // The stated range checks the reading: the formula must be able to reach both of its ends.
  const [least, most] = lowest < 0 ? [-count / 2, count / 2 - 1] : [0, count - 1];
  const encoded = range?.map((end) => (end - offset) / scale) ?? [];
  if (!encoded.every((end) => Number.isInteger(end) && end >= least && end <= most)) return undefined;
  const field = `${lowest < 0 ? "SInt" : "UInt"}(${asl})`;
  if (scale === -1) return `${offset} - ${field}`;
  return `${field}${scale === 1 ? "" : ` * ${scale}`}${offset === 0 ? "" : ` ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`}`;
}

const integer: Rule = (account, placement) => {
  const { symbol, prose, isa } = account;
  const value = /^<[a-z]\w*>$/.test(symbol) && symbol !== "<label>" ? integerValue(account, placement) : undefined;
  if (!value) return undefined;
  // As objdump prints them: patterns of bits in hexadecimal, counts and offsets in decimal.
  const isPattern =
    isa === "A64" && /^<(imm\d*|nzcv)>$/.test(symbol) && !/offset|bit number|index|\bsigned/.test(prose);
  const [, stated, marked] = /default(?:ing|s) to #?(\d+)\b|(\d+) \(the default\)/.exec(prose) ?? [];
  const byDefault = stated ?? marked;
  return { ...call(isPattern ? "HexStr" : "DecStr", value), value, isDefault: byDefault && `${value} == ${byDefault}` };
};

const RULES = [controlRegister, systemRegister, register, condition, label, expanded, presence, integer];

/** `<X(s+1)>` is the register after the one in Rs, which its description leaves unsaid. */
function pairedPlacement({ symbol, fields }: Account): Placement | undefined {
  const reference = `R${/^<[WXR]\(([a-z])\+1\)>$/.exec(symbol)?.[1]}`;
  const bits = bitsOf(reference, fields);
  return bits && { ...bits, reference, formula: `plus 1 modulo ${2 ** bits.width}` };
}

export function fromAccount(account: Account): Phrase | undefined {
  const constant = /\bis the [\w ]+ specifier, ([A-Z])\.$/i.exec(account.prose)?.[1];
  if (constant) return { pieces: [constant.toLowerCase()] };
  const placement = placementOf(account) ?? pairedPlacement(account);
  for (const rule of RULES) {
    const phrase = placement && rule(account, placement);
    if (phrase) return phrase;
  }
  return undefined;
}
