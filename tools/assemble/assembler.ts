import type { Program } from "../../codegen/ir/nodes.js";
import { plainSource } from "../../parser/source.js";
import { InputError } from "../../runtime/errors.js";
import { suggestion } from "../../runtime/suggest.js";
import type { LoadedModel } from "../cli/models.js";
import { loadProgram } from "../interpret/program.js";
import { type ElfSymbol, type Layout, layOut, writeElf } from "./elf.js";
import { Diagnostics } from "./errors.js";
import { Encoder } from "./instruction/encoder.js";
import { Assembly } from "./source/assembly.js";
import { addressOf, type Scope, UndefinedSymbol } from "./source/evaluate.js";
import { readStatements } from "./source/reader.js";
import type { Section } from "./source/sections.js";
import { type Statement, splitStatements } from "./source/statements.js";

const ENTRY = "_start";

/** A program whose sections have their addresses and contents. */
export interface Linked {
  readonly layout: Layout;
  readonly symbols: readonly ElfSymbol[];
}

function open(source: string, name: string): { statements: Statement[]; diagnostics: Diagnostics } {
  const text = source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  if (text.includes("\0")) throw new InputError(`${name}: not assembly source: it holds binary data`);
  const diagnostics = new Diagnostics(plainSource(name, text));
  return { statements: splitStatements(text, diagnostics, name.endsWith(".S")), diagnostics };
}

/**
 * Assembles A64 by inverting the syntax lines of a model's specification. Its methods throw an InputError that lists
 * the faults in the source, which `name` names.
 */
export class Assembler {
  private readonly encoder: Encoder;

  constructor(loaded: LoadedModel, program: Program = loadProgram(loaded.folder)) {
    this.encoder = new Encoder(loaded, program);
  }

  /** Bare instructions, as the disassembler prints them. Each one lies at `address`. */
  words(source: string, address: bigint = 0n, name: string = "<input>"): number[] {
    const { statements, diagnostics } = open(source, name);
    const scope: Scope = (symbol, offset) => {
      if (symbol === ".") return { offset: address };
      throw new UndefinedSymbol(offset, symbol);
    };
    const encode = (text: string): number =>
      this.encoder.encode(this.encoder.read(text), { address, scope, plainTarget: "address" });
    const words = statements.flatMap(({ text, start }) => diagnostics.attempt(start, () => encode(text)) ?? []);
    diagnostics.throwIfAny();
    return words;
  }

  link(source: string, name: string = "<input>"): Linked {
    const { statements, diagnostics } = open(source, name);
    const assembly = new Assembly(this.encoder, diagnostics);
    readStatements(assembly, statements, diagnostics);
    assembly.close();
    const layout = layOut(assembly.sections.all);
    assembly.fillIn();
    diagnostics.throwIfAny();
    const symbols = Array.from(assembly.symbols.values(), ([symbol, value]) => ({
      name: symbol,
      value: addressOf(value, 0),
      section: value.base as Section | undefined,
      isGlobal: assembly.symbols.globals.has(symbol),
    }));
    return { layout, symbols: symbols.filter((symbol) => !symbol.name.startsWith(".L")) };
  }

  /** A static Linux executable that starts at `_start`. */
  elf(source: string, name: string = "<input>"): Buffer {
    const { layout, symbols } = this.link(source, name);
    const entry = symbols.find((symbol) => symbol.name === ENTRY);
    if (!entry) {
      const close = suggestion(
        ENTRY,
        symbols.map((symbol) => symbol.name),
      ).replace("did you mean", "is it");
      throw new InputError(
        `${name}: the program has no entry point: put the label "${ENTRY}:" on its first instruction${close}`,
      );
    }
    if (!entry.section?.attributes.executable)
      throw new InputError(`${name}: "${ENTRY}" is not in code; put .text before it`);
    if (entry.value % 4n)
      throw new InputError(`${name}: "${ENTRY}" is not on a word boundary; put .balign 4 before it`);
    return writeElf(layout, symbols, entry.value);
  }
}
