import type { EncodingField } from "../ast.js";
import { type Element, proseOf, refuse, requiredAttribute, select } from "./tree.js";

/** Which words an encoding covers, and the names of their parts. */
export interface Diagram {
  size: 16 | 32;
  mask: number;
  value: number;
  shouldBeMask: number;
  shouldBeValue: number;
  fields: EncodingField[];
  /** ASL conditions over `fields`, all of which must hold. */
  guards: string[];
}

interface Box {
  element: Element;
  /** `imm8`, `imm8<7:1>` or empty. */
  name: string;
  low: number;
  width: number;
}

const SIZES: Record<string, 16 | 32> = { "32": 32, "16x2": 32, "16": 16 };
const SLICED_NAME = /^(\w+)<(\d+)(?::(\d+))?>$/;
const COMPARISON = /^([\w<>:]+) ?== ?'?([01x]+|\([01]+\))'?$/;

const nameOf = (box: Element): string => (box.attributes.name ?? "").trim().replace("[", "<").replace("]", ">");

/** Instruction bit numbers, most significant first. */
export function positionsOf(parts: EncodingField["parts"]): number[] {
  return parts.flatMap(({ low, width }) => Array.from({ length: width }, (_, index) => low + width - 1 - index));
}

function boxesOf(diagram: Element, size: number): Box[] {
  const elements = select(diagram, "box");
  // A 16-bit diagram is usually numbered from bit 31, as the first halfword of two.
  const shift = size === 16 && Number(elements[0]?.attributes.hibit) > 15 ? 16 : 0;
  return elements.map((element) => {
    const width = Number(element.attributes.width || 1);
    const low = Number(requiredAttribute(element, "hibit")) - shift - width + 1;
    if (!(Number.isInteger(low) && Number.isInteger(width) && width > 0 && low >= 0 && low + width <= size)) {
      refuse(element, `this box does not lie within a ${size}-bit instruction`);
    }
    return { element, name: nameOf(element), low, width };
  });
}

/** Slices such as `imm8<7:1>` and `imm8<0>` make one field, if together they reach down to bit 0. */
function fieldsOf(boxes: Box[]): EncodingField[] {
  const fields = new Map<string, EncodingField>();
  const slices = new Map<string, { top: number; low: number; width: number }[]>();
  for (const { name, low, width } of boxes) {
    const [, whole, top] = SLICED_NAME.exec(name) ?? [];
    if (whole) slices.set(whole, [...(slices.get(whole) ?? []), { top: Number(top), low, width }]);
    else if (/^[a-z_]\w*$/i.test(name)) {
      fields.set(name, { name, parts: [...(fields.get(name)?.parts ?? []), { low, width }] });
    }
  }
  for (const [name, parts] of slices) {
    parts.sort((a, b) => b.top - a.top);
    const isWhole = parts.every(({ top, width }, index) => top - width === (parts[index + 1]?.top ?? -1));
    if (isWhole && !fields.has(name))
      fields.set(name, { name, parts: parts.map(({ low, width }) => ({ low, width })) });
  }
  return [...fields.values()];
}

/** Diagrams write bit strings without quotes. */
function quoted(condition: string): string {
  const quote = (digits: string): string => digits.replace(/'?\b([01x]+)\b'?/g, "'$1'");
  return condition.replace(/[=!]= ?'?[01x]+\b'?|\{[^}]*\}/g, quote);
}

/** The operands of the outermost `&&`s. */
function conjuncts(condition: string): string[] {
  const terms = [""];
  let depth = 0;
  for (const token of condition.split(/(&&|\|\||[()])/)) {
    depth += Number(token === "(") - Number(token === ")");
    if (depth === 0 && token === "||") return [condition];
    if (depth === 0 && token === "&&") terms.push("");
    else terms[terms.length - 1] += token;
  }
  return terms.map((term) => term.trim()).filter((term) => term !== "");
}

class DiagramReader {
  readonly diagram: Diagram;
  readonly #boxes: Box[];

  constructor(element: Element) {
    const form = requiredAttribute(element, "form");
    const size = Object.hasOwn(SIZES, form) ? SIZES[form] : undefined;
    if (!size) refuse(element, `unknown diagram form "${form}"; expected 32, 16 or 16x2`);
    this.#boxes = boxesOf(element, size);
    const fields = fieldsOf(this.#boxes);
    this.diagram = { size, mask: 0, value: 0, shouldBeMask: 0, shouldBeValue: 0, fields, guards: [] };
    for (const box of this.#boxes) this.#readCells(box.element, positionsOf([box]), true);
  }

  /** `bitdiffs` says all that an encoding excludes; its N and Z cells say the same, but often leave bits out. */
  narrow(encoding: Element): void {
    const terms = conjuncts(encoding.attributes.bitdiffs ?? "");
    for (const box of select(encoding, "box")) {
      const width = Number(box.attributes.width || 1);
      const top = Number(box.attributes.hibit) % this.diagram.size;
      const positions =
        this.#positions(nameOf(box)) ?? (width <= top + 1 && positionsOf([{ low: top - width + 1, width }]));
      if (!positions) refuse(box, "this box is not in the class's diagram");
      this.#readCells(box, positions, terms.length === 0);
    }
    for (const term of terms) {
      const [, name, digits] = COMPARISON.exec(term) ?? [];
      if (!name || !digits) {
        this.diagram.guards.push(quoted(term));
        continue;
      }
      const positions = this.#positions(name);
      const cells = digits.startsWith("(") ? Array.from(digits.slice(1, -1), (digit) => `(${digit})`) : [...digits];
      if (positions?.length !== cells.length) refuse(encoding, `"${term}" does not fit the class's diagram`);
      for (const [index, position] of positions.entries()) this.#setBit(position, cells[index] ?? "");
    }
  }

  /** Of a box, a field, or several joined by colons. */
  #positions(name: string): number[] | undefined {
    const positions: number[] = [];
    for (const part of name.split(/:(?!\d)/)) {
      const box = this.#boxes.find((each) => each.name === part && part !== "");
      const parts = this.diagram.fields.find((field) => field.name === part)?.parts ?? (box && [box]);
      if (!parts) return undefined;
      positions.push(...positionsOf(parts));
    }
    return positions;
  }

  /** An expression for these bits, adding a field for them if the diagram names none. */
  #expression(positions: number[]): string {
    const { fields } = this.diagram;
    const existing = fields.find((field) => positionsOf(field.parts).join() === positions.join());
    if (existing) return existing.name;
    const name = `bits_${positions[0]}_${positions.at(-1)}`;
    fields.push({ name, parts: positions.map((low) => ({ low, width: 1 })) });
    return name;
  }

  #setBit(position: number, cell: string): void {
    const { diagram } = this;
    const withBit = (word: number, set: boolean): number =>
      ((word & ~(1 << position)) | (Number(set) << position)) >>> 0;
    if (cell === "0" || cell === "1") {
      diagram.mask = withBit(diagram.mask, true);
      diagram.value = withBit(diagram.value, cell === "1");
    } else if (["(0)", "(1)", "z", "o"].includes(cell)) {
      diagram.shouldBeMask = withBit(diagram.shouldBeMask, true);
      diagram.shouldBeValue = withBit(diagram.shouldBeValue, cell === "(1)" || cell === "o");
    }
  }

  #readCells(box: Element, positions: number[], withGuards: boolean): void {
    const cells: string[] = [];
    for (const element of select(box, "c")) {
      const text = proseOf(element);
      const span = Number(element.attributes.colspan || 1);
      if (!(span >= 1 && cells.length + span <= positions.length)) refuse(element, "this cell does not fit its box");
      const written = text.match(/\([01]\)|[01xzoNZ]/g) ?? [];
      if (/^(!=|IN\b)/.test(text)) {
        const covered = positions.slice(cells.length, cells.length + span);
        if (withGuards) this.diagram.guards.push(`${this.#expression(covered)} ${quoted(text)}`);
      } else if (text !== "" && (written.join("") !== text || written.length !== span)) {
        refuse(element, `cannot read "${text}" as ${span} of an instruction's bits`);
      }
      for (let index = 0; index < span; index++) cells.push(written.join("") === text ? (written[index] ?? "") : "");
    }
    for (const [index, position] of positions.entries()) this.#setBit(position, cells[index] ?? "");
    if (withGuards && cells.some((cell) => cell === "N" || cell === "Z")) {
      const excluded = positions.map((_, index) => (cells[index] === "N" ? "1" : cells[index] === "Z" ? "0" : "x"));
      this.diagram.guards.push(`${this.#expression(positions)} != '${excluded.join("")}'`);
    }
  }
}

/** The class's diagram, narrowed to one of its encodings. */
export function readDiagram(iclass: Element, encoding: Element): Diagram {
  const reader = new DiagramReader(select(iclass, "regdiagram")[0] ?? refuse(iclass, "<iclass> has no <regdiagram>"));
  reader.narrow(encoding);
  return reader.diagram;
}
