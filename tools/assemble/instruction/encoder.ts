// From the text of one instruction to its word. Reading comes first, since the values of symbols may be known later.
import type { Program } from "../../../codegen/ir/nodes.js";
import { InputError } from "../../../runtime/errors.js";
import { Machine } from "../../../runtime/machine.js";
import { Memory } from "../../../runtime/memory.js";
import { quoted } from "../../../runtime/suggest.js";
import type { LoadedModel } from "../../cli/models.js";
import { interpreterFor } from "../../interpret/program.js";
import { SourceError } from "../errors.js";
import { LONGEST_INSTRUCTION } from "../limits.js";
import { addressOf, evaluate, type Scope, UndefinedSymbol } from "../source/evaluate.js";
import { mentionsSymbol } from "../source/expressions.js";
import { spellings } from "../spellings.js";
import { unfitOperands, unreachable } from "./explain.js";
import { type Form, Forms } from "./forms.js";
import { Line } from "./line.js";
import { type Match, Matcher, type Operand } from "./matcher.js";
import { type Constraint, Syntax } from "./syntax.js";

interface Candidate extends Match {
  readonly form: Form;
}

/** The syntax lines that an instruction's text fits. */
export interface Reading {
  readonly line: Line;
  readonly candidates: readonly Candidate[];
  /** Known once encoded, if neither symbols nor the address affect it. */
  word?: number;
}

export interface Place {
  readonly address: bigint;
  readonly scope: Scope;
  /** GNU as takes a target that is a plain number as an offset; a disassembler prints it as an address. */
  readonly plainTarget: "offset" | "address";
}

/** Any register's name is also a symbol's, so the readings that take the fewest names for symbols win. */
function bareNames({ operands }: Match): number {
  return operands.filter(({ written }) => !written.isMarked && mentionsSymbol(written.expression)).length;
}

function withImpliedText(text: string): string {
  const operator = /:(\w+):/.exec(text)?.[1]?.toLowerCase();
  return text + (spellings.operators.get(operator ?? "")?.implies ?? "");
}

export class Encoder {
  private readonly forms: Forms;
  private readonly matcher: Matcher;

  constructor(loaded: LoadedModel, program: Program) {
    const { processor } = new Machine(loaded, loaded.profile, new Memory({ mapped: "nowhere" }));
    const syntax = new Syntax(program, interpreterFor(program, processor));
    this.forms = new Forms(program, loaded.model, syntax);
    this.matcher = new Matcher(syntax);
    if (this.forms.isEmpty) throw new InputError(`${loaded.folder}: this model has no A64 syntax to assemble with`);
  }

  read(text: string, synonyms: ReadonlyMap<string, string> = spellings.synonyms): Reading {
    if (text.length > LONGEST_INSTRUCTION) {
      throw new SourceError(0, `an instruction has at most ${LONGEST_INSTRUCTION} characters`);
    }
    const line = new Line(withImpliedText(text), synonyms);
    const all = this.forms
      .named(line.mnemonic)
      .flatMap((form) => this.matcher.match(form.pieces, line).map((match) => ({ ...match, form })));
    if (all.length === 0) throw line.malformed ?? unfitOperands(this.forms, line);
    const fewest = Math.min(...all.map(bareNames));
    return { line, candidates: all.filter((candidate) => bareNames(candidate) === fewest) };
  }

  encode(reading: Reading, place: Place): number {
    if (reading.word !== undefined) return reading.word;
    let fault: SourceError | undefined;
    const unsolved: [Candidate, Constraint[]][] = [];
    for (const candidate of reading.candidates) {
      let given: Constraint[];
      try {
        given = candidate.operands.map((operand) => ({ term: operand.term, wanted: wantedOf(operand, place) }));
      } catch (thrown) {
        if (!(thrown instanceof SourceError)) throw thrown;
        fault ??= thrown;
        continue;
      }
      const word = this.forms.solve(candidate.form, [...candidate.constraints, ...given], place.address);
      if (word !== undefined && reading.candidates.every(isFixed)) reading.word = word;
      if (word !== undefined) return word;
      unsolved.push([candidate, given]);
    }
    throw this.blameOperand(unsolved, place.address) ?? this.explain(reading, fault);
  }

  /** Looks for a number without which the instruction would assemble. Later operands are the likelier. */
  private blameOperand(unsolved: readonly [Candidate, Constraint[]][], address: bigint): SourceError | undefined {
    for (const [{ form, constraints, operands }, given] of unsolved) {
      for (const [index, { term, written }] of [...operands.entries()].reverse()) {
        const word = this.forms.solve(form, [...constraints, ...given.toSpliced(index, 1)], address);
        if (word === undefined) continue;
        const wanted = given[index]?.wanted as bigint;
        if (term.readsAddress) return unreachable({ term, written }, wanted, word, address);
        const value = /^-?(\d+|0x[\da-f]+)$/i.test(written.text) ? "" : `, which is ${wanted},`;
        return new SourceError(
          written.start,
          `${quoted(written.text)}${value} is out of range or cannot be encoded here`,
        );
      }
    }
    return undefined;
  }

  private explain({ line, candidates }: Reading, fault: SourceError | undefined): SourceError {
    if (!(fault instanceof UndefinedSymbol)) return fault ?? unfitOperands(this.forms, line);
    const mayBeRegister = ({ term, written }: Operand): boolean =>
      written.expression.kind === "symbol" && written.start === fault.offset && !written.isMarked && !term.readsAddress;
    if (!candidates.some(({ operands }) => operands.some(mayBeRegister))) return fault;
    const { notes } = unfitOperands(this.forms, line);
    return new SourceError(fault.offset, `${quoted(fault.symbol)} is no operand that fits here, nor a symbol`, notes);
  }
}

function isFixed({ operands }: Candidate): boolean {
  return operands.every(({ term, written }) => !term.readsAddress && !mentionsSymbol(written.expression));
}

function wantedOf({ term, written }: Operand, { address, scope, plainTarget }: Place): bigint {
  const value = evaluate(written.expression, scope);
  if (!term.readsAddress) {
    if (!value.base) return value.offset;
    const advice = "take a part of it with an operator such as :lo12:, or load it with =";
    throw new SourceError(written.start, `${quoted(written.text)} is an address, not a constant; ${advice}`);
  }
  const isOffset = plainTarget === "offset" && !value.base && !mentionsSymbol(written.expression);
  const target = addressOf(value, written.start) + (isOffset ? address : 0n);
  return BigInt.asIntN(64, target & -term.pageSize());
}
