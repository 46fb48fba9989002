import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { loadSpecification } from "../../parser/load.js";
import { parseExpression } from "../../parser/parse.js";
import { plainSource } from "../../parser/source.js";
import { scratch } from "../support/environment.js";

export const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export const block = (name: string, section: string, xml: string) =>
  `<ps_section><ps name="${name}"><pstext section="${section}">${xml}</pstext></ps></ps_section>`;

export const library = (blocks: Record<string, string>) =>
  `<instructionsection id="library" type="pseudocode">\n${Object.entries(blocks)
    .map(([name, xml]) => block(name, "Functions", xml))
    .join("\n")}\n</instructionsection>`;

/** Each box is `[name, cell, cell, …]`; a cell is its text, or `[text, columns]`. */
export function boxes(top: number, ...specs) {
  let hibit = top;
  return specs
    .map(([name, ...cells]) => {
      const spanned = cells.map((cell) => (Array.isArray(cell) ? cell : [cell, 1]));
      const width = spanned.reduce((total, [, span]) => total + span, 0);
      const content = spanned.map(([text, span]) => `<c colspan="${span}">${text}</c>`).join("");
      hibit -= width;
      return `<box hibit="${hibit + width}" width="${width}" name="${escaped(name)}">${content}</box>`;
    })
    .join("\n");
}

/** Every `<symbol>` becomes a link. */
export const template = (text: string, lead = "") =>
  `<asmtemplate>${lead}${text
    .split(/(<[^>]+>)/)
    .map((part, index) => (index % 2 ? `<a link="${escaped(part)}">${escaped(part)}</a>` : `<text>${part}</text>`))
    .join("")}</asmtemplate>`;

export const FROB_BOXES = boxes(
  31,
  ["", ..."1010101010"],
  ["wide", ""],
  ["mode", ["", 2]],
  ["amount", ["", 9]],
  ["Rn", ["", 5]],
  ["Rd", ["", 5]],
);

/** A page for an invented instruction. */
export function page({
  id = "FROB",
  type = "instruction",
  isa = "A64",
  form = "32",
  diagram = FROB_BOXES,
  variants = "",
  encodings = `<encoding name="${id}_only">${template(id)}</encoding>`,
  decode = "integer target = 1;",
  execute = "target = 2;",
  rest = "",
} = {}) {
  return `<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE instructionsection PUBLIC "-//TEST//DTD page //EN" "absent.dtd">
<instructionsection id="${id}" title="${id} (invented) -- ${isa}" type="${type}">
<classes><iclass isa="${isa}">${variants}
<regdiagram form="${form}">${diagram}</regdiagram>
${encodings}
${block(`toy/${id}`, "Decode", decode)}
</iclass></classes>
${rest}
${block(`toy/${id}`, "Execute", execute)}
</instructionsection>
`;
}

/** A member is its text, or the fields of its header. */
export function tarOf(members: Record<string, string | object>) {
  const records = Object.entries(members).flatMap(([path, member]) => {
    const body = Buffer.from(typeof member === "string" ? member : "");
    const header = Buffer.alloc(512);
    const fields = typeof member === "string" ? {} : member;
    new Header({ path, type: "File", size: body.length, mode: 0o644, ...fields }).encode(header, 0);
    return [header, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...records, Buffer.alloc(1024)]);
}

export const archiveOf = (members: Record<string, string | object>) => gzipSync(tarOf(members));

export async function load(paths: string[], specRoot = scratch()) {
  const { specification, diagnostics } = await loadSpecification(paths, { specRoot });
  const declarations = specification.units.flatMap((unit) => unit.declarations);
  const instructions = declarations.filter((each) => each.kind === "instruction");
  const encodings = instructions.flatMap((each) => each.encodings);
  const files = specification.units.map((unit) => `${unit.origin} ${unit.declarations[0]?.span.source.name}`);
  return { declarations, instructions, encodings, files, diagnostics };
}

export const loadPage = (parts: Parameters<typeof page>[0]) => load([scratch({ "frob.xml": page(parts) })]);

/** A tree without its spans. */
export const shape = (node) =>
  JSON.stringify(node, (key, value) => (key === "span" ? undefined : typeof value === "bigint" ? `${value}` : value));
export const shapeOf = (text: string) => shape(parseExpression(plainSource("expected", text)).expression);
