import { describe, expect, test } from "vitest";
import { scratch } from "../support/environment.js";
import { escaped, load, page, shape, shapeOf, template } from "./xml-fixtures.js";

const explanation = (symbol: string, body: string) =>
  `<explanation enclist="FROB_only"><symbol link="${escaped(symbol)}">${escaped(symbol)}</symbol>${body}</explanation>`;
const account = (symbol: string, prose: string) =>
  explanation(symbol, `<account><intro><para>${escaped(prose)}</para></intro></account>`);

function table(symbol: string, field: string, rows: Record<string, string>, intro = "") {
  const row = (bits, value) =>
    `<row><entry class="bitfield">${bits}</entry><entry class="symbol">${escaped(value)}</entry></row>`;
  const body = Object.entries(rows).map(([bits, value]) => row(bits.slice(1), value));
  const grid = `<table><tgroup><thead>${row(field, symbol)}</thead><tbody>${body.join("")}</tbody></tgroup></table>`;
  return explanation(symbol, `<definition><intro>${intro}</intro>${grid}</definition>`);
}

async function formsOf(text: string, explanations: string[], rest = "", files = {}) {
  const frob = page({
    encodings: `<encoding name="FROB_only">${template(text)}</encoding>`,
    rest: `<explanations>${explanations.join("")}</explanations>${rest}`,
  });
  return (await load([scratch({ "frob.xml": frob, ...files })])).encodings[0].syntax;
}

/** `expected` has its expressions between backticks. */
function expectPieces(form, expected: string) {
  const pieces = expected.split("`").flatMap((part, index) => (index % 2 ? [shapeOf(part)] : part || []));
  expect(form.pieces.map((piece) => (typeof piece === "string" ? piece : shape(piece)))).toEqual(pieces);
}

describe("an operand described in prose", () => {
  test.each([
    ["<Xd|SP>", 'Output register, encoded in "Rd".', '`Syntax.Register("x", UInt(Rd), "sp")`'],
    ["<Wn>", 'Input register, encoded in "Rn".', '`Syntax.Register("w", UInt(Rn), "wzr")`'],
    ["<Vn2>", 'Next register, encoded as "Rn" plus 1 modulo 32.', "v`DecStr((UInt(Rn) + 1) MOD 32)`"],
    ["<turns>", 'Turns, range -2048 to 2040, encoded in "amount" as <turns>/8.', "`DecStr(SInt(amount) * 8)`"],
    ["<turns>", 'Turns, range 1 to 512, encoded as 512 minus "amount".', "`DecStr(512 - UInt(amount))`"],
    ["<imm>", 'Teeth, range 0 to 7, encoded in "mode:wide".', "`HexStr(UInt(mode:wide))`"],
  ])("%s: %s", async (symbol, prose, expected) => {
    expectPieces((await formsOf(`FROB  ${symbol}`, [account(symbol, prose)]))[0], `frob ${expected}`);
  });

  test.each([
    ["a range that the field cannot hold", "<turns>", 'Turns, range 1 to 512, encoded in "amount".'],
    ["an unknown formula", "<turns>", 'Turns, range 0 to 9, encoded in "amount" as its square.'],
    ["an unknown field", "<turns>", 'Turns, range 0 to 9, encoded in "spin".'],
    ["two places", "<turns>", 'Turns, range 0 to 3, encoded in "mode". On Sundays, encoded in "amount".'],
    ["a narrow register field", "<Wv>", 'Selector register W8-W11, encoded in "mode".'],
    ["a second register in the field of the first", "<Vn2>", 'Next register, encoded in "Rn".'],
  ])("stays a symbol with %s", async (_, symbol, prose) => {
    expectPieces((await formsOf(`FROB  ${symbol}`, [account(symbol, prose)]))[0], `frob ${symbol}`);
  });
});

describe("a template", () => {
  test("leaves out an optional part only when all of it has its default", async () => {
    const [form] = await formsOf("FROB  A{, <way> #<turns>}{,#0}", [
      table("<way>", "wide", { _0: "CW", _1: "CCW" }, "Direction, defaulting to CW and "),
      account("<turns>", 'Turns, range 0 to 511, defaulting to 0 and encoded in "amount".'),
    ]);
    const way = `(if wide == '0' then "cw" elsif wide == '1' then "ccw" else "<way>")`;
    const shown = `", " ++ ${way} ++ " #" ++ DecStr(UInt(amount))`;
    expectPieces(form, `frob a\`if wide == '0' && UInt(amount) == 0 then "" else ${shown}\``);
  });

  test("computes the cells of a table, and names the symbol for a reserved one", async () => {
    const rows = { _00: "RESERVED", _01: "amount<8:7>", _1x: "(9-UInt(wide:Rn))" };
    const [form] = await formsOf("FROB  <index>", [table("<index>", "mode", rows)]);
    const cells = "mode == '01' then DecStr(UInt(amount<8:7>)) elsif mode == '1x' then DecStr(9 - UInt(wide:Rn))";
    expectPieces(form, `frob \`if ${cells} else "<index>"\``);
  });

  test("keeps the braces of a list and of an optional part that it cannot derive", async () => {
    expectPieces((await formsOf("FROB  { A, B }{, <mystery>}", []))[0], "frob {a, b}{, <mystery>}");
  });

  test("keeps a quotation mark as text", async () => {
    const [form] = await formsOf('FROB{"<turns>}', [
      account("<turns>", 'Range, unsigned, defaulting to 0, encoded in "mode".'),
    ]);
    expectPieces(form, 'frob`if UInt(mode) == 0 then "" else "?" ++ DecStr(UInt(mode))`');
  });
});

describe("an alias", () => {
  const withAlias = (preference: string) => {
    const equivalent = template(" #(511-<left>)", '<a href="frob.xml#FROB_only">FROB</a>');
    const alias = page({
      id: "UNFROB",
      type: "alias",
      encodings: `<encoding name="UNFROB_only" bitdiffs="mode == 1x">${template("UNFROB  #<left>")}
        <equivalent_to>${equivalent}<aliascond>${preference}</aliascond></equivalent_to></encoding>`,
    });
    const list = '<alias_list><aliasref aliaspageid="UNFROB"/></alias_list>';
    const turns = account("<turns>", 'Turns, range 0 to 511, encoded in "amount".');
    return formsOf("FROB  #<turns>", [turns], list, { "unfrob.xml": alias });
  };

  test("comes first, under its own bits and condition, with operands solved from its equivalent", async () => {
    const [alias, own] = await withAlias("Rn == Rd");
    expect(shape(alias.condition)).toBe(shapeOf("mode == '1x' && Rn == Rd"));
    expectPieces(alias, "unfrob #`DecStr(0 - (UInt(amount) - 511))`");
    expectPieces(own, "frob #`DecStr(UInt(amount))`");
    expect(own.condition).toBeUndefined();
  });

  test("that is never preferred is left out", async () => {
    expect(await withAlias("Never")).toHaveLength(1);
  });
});
