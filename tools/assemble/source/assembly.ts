import { quoted } from "../../../runtime/suggest.js";
import { type Diagnostics, SourceError } from "../errors.js";
import type { Encoder, Reading } from "../instruction/encoder.js";
import { spellings } from "../spellings.js";
import { addressOf, evaluate, type Scope, UndefinedSymbol } from "./evaluate.js";
import { type Expression, POOL_ENTRY, parseExpression } from "./expressions.js";
import { Scanner } from "./scanner.js";
import { type Section, Sections } from "./sections.js";
import { Symbols } from "./symbols.js";

const WORD_BYTES = 4;
const LITERAL = /^([\w.]+) +([^\s,]+) *, *=/;

interface Literal {
  readonly size: number;
  readonly start: number;
  readonly expression: Expression;
  readonly scope: Scope;
  offset?: number;
}

export function littleEndian(value: bigint, size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, index) => Number(BigInt.asUintN(8, value >> BigInt(8 * index))));
}

/** A program while it is read. Each statement takes its room at once, and is filled in when addresses are known. */
export class Assembly {
  readonly sections = new Sections();
  readonly symbols = new Symbols();
  section: Section = this.sections.open(".text");
  /** Where the statement being read starts in the source. */
  start = 0;
  private readonly synonyms = new Map(spellings.synonyms);
  private readonly readings = new Map<string, Reading>();
  private readonly pools = new Map<Section, Map<string, Literal>>();
  private readonly deferred: { readonly start: number; readonly work: () => void }[] = [];

  constructor(
    private readonly encoder: Encoder,
    private readonly diagnostics: Diagnostics,
  ) {}

  get scope(): Scope {
    return this.symbols.scope(this.section.here);
  }

  /** Reads an expression that decides the layout, so that it cannot wait. */
  constant(scanner: Scanner): bigint {
    const start = scanner.next();
    return addressOf(evaluate(parseExpression(scanner), this.scope), start);
  }

  later(work: () => void, start: number = this.start): void {
    this.deferred.push({ start, work });
  }

  emit(pattern: Uint8Array, count: number = pattern.length): void {
    this.section.write(this.section.reserve(count), pattern, count);
  }

  emitValue(expression: Expression, size: number, scope: Scope = this.scope, start: number = this.start): void {
    const { section } = this;
    const offset = section.reserve(size);
    const write = (): void => {
      const value = addressOf(evaluate(expression, scope), expression.start);
      if (value !== BigInt.asIntN(8 * size, value) && value !== BigInt.asUintN(8 * size, value)) {
        throw new SourceError(expression.start, `${value} does not fit ${8 * size} bits`);
      }
      section.write(offset, littleEndian(value, size));
    };
    if (expression.kind === "number" && start === this.start) write();
    else this.later(write, start);
  }

  /** Without `fill`, code is padded with instructions that do nothing. Nothing is done if it takes over `most` bytes. */
  align(alignment: number, fill?: number, most: number = Infinity): void {
    const { section } = this;
    const gap = (alignment - (section.size % alignment)) % alignment;
    section.alignment = Math.max(section.alignment, alignment);
    if (gap > most) return;
    const wholeWords = fill === undefined && section.attributes.executable ? gap - (gap % WORD_BYTES) : 0;
    this.emit(Uint8Array.of(fill ?? 0), gap - wholeWords);
    if (wholeWords === 0) return;
    const word = this.encoder.encode(this.read(spellings.padding), {
      address: 0n,
      scope: this.scope,
      plainTarget: "offset",
    });
    this.emit(littleEndian(BigInt(word), WORD_BYTES), wholeWords);
  }

  /** Instructions that follow data in a section of code start on a word. */
  alignInstruction(): void {
    if (this.section.attributes.executable) this.align(WORD_BYTES, 0);
  }

  instruction(text: string): void {
    this.alignInstruction();
    const { section } = this;
    let { scope } = this;
    const offset = section.reserve(WORD_BYTES);
    const load = LITERAL.exec(text);
    if (load) {
      const literal = this.addLiteral(text, load, scope);
      scope = () => ({ offset: BigInt(literal.offset ?? 0), base: section });
    }
    const reading = this.read(load ? load[0].replace(/=$/, POOL_ENTRY) : text);
    this.later(() => {
      const address = (section.address ?? 0n) + BigInt(offset);
      const word = this.encoder.encode(reading, { address, scope, plainTarget: "offset" });
      section.write(offset, littleEndian(BigInt(word), WORD_BYTES));
    });
  }

  /** Gives a register another name, or with no register takes the name away. */
  setSynonym(name: string, register?: string): void {
    const meaning = register?.toLowerCase();
    if (meaning === undefined) this.synonyms.delete(name.toLowerCase());
    else this.synonyms.set(name.toLowerCase(), this.synonyms.get(meaning) ?? meaning);
    this.readings.clear();
  }

  emitPool(): void {
    const literals = [...(this.pools.get(this.section)?.values() ?? [])];
    this.pools.delete(this.section);
    for (const literal of literals.sort((a, b) => a.size - b.size)) {
      this.align(literal.size, 0);
      literal.offset = this.section.size;
      this.diagnostics.attempt(literal.start, () =>
        this.emitValue(literal.expression, literal.size, literal.scope, literal.start),
      );
    }
  }

  /** Ends each section with the literals that it still owes. */
  close(): void {
    for (const section of [...this.pools.keys()]) {
      this.section = section;
      this.diagnostics.attempt(this.start, () => this.emitPool());
    }
    this.symbols.isComplete = true;
  }

  /** The sections must have their addresses. */
  fillIn(): void {
    for (const { start, work } of this.deferred) this.diagnostics.attempt(start, work);
  }

  private read(text: string): Reading {
    const reading = this.readings.get(text) ?? this.encoder.read(text, this.synonyms);
    this.readings.set(text, reading);
    return reading;
  }

  private addLiteral(text: string, [head, mnemonic = "", name = ""]: RegExpExecArray, scope: Scope): Literal {
    const register = this.synonyms.get(name.toLowerCase()) ?? name;
    const size = spellings.literalBytes.get(`${mnemonic} ${register[0]}`.toLowerCase());
    if (size === undefined)
      throw new SourceError(head.length - 1, `${quoted(`${mnemonic} ${name}`)} cannot take =value`);
    const scanner = new Scanner(text, head.length);
    const expression = parseExpression(scanner);
    if (!scanner.atEnd) scanner.expected("the end of the statement");
    const pool = this.pools.get(this.section) ?? new Map<string, Literal>();
    const key = `${size} ${this.identity(expression, scope) ?? `unique ${pool.size}`}`;
    const literal = pool.get(key) ?? { size, start: this.start, expression, scope };
    this.pools.set(this.section, pool.set(key, literal));
    return literal;
  }

  /** The same for literals that are sure to be equal, which then share an entry. */
  private identity(expression: Expression, scope: Scope): string | undefined {
    try {
      const { base, offset } = evaluate(expression, scope);
      return `${offset} ${(base as Section | undefined)?.name ?? ""}`;
    } catch (thrown) {
      if (!(thrown instanceof SourceError)) throw thrown;
      const isUnseenName =
        thrown instanceof UndefinedSymbol && expression.kind === "symbol" && !/^\d/.test(expression.name);
      return isUnseenName ? `symbol ${expression.name}` : undefined;
    }
  }
}
