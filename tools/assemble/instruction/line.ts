import { SourceError } from "../errors.js";
import { type Expression, parseExpression } from "../source/expressions.js";
import { Scanner } from "../source/scanner.js";
import { remembered } from "./term.js";

const OPERAND_WORD = /(?<=[^\w.$])[a-z_]\w*/gi;
const FRACTION = /^[+-]?\d+\./;

/** An expression that stands where a syntax line has a number. */
export interface Written {
  readonly expression: Expression;
  /** Its offset in the statement, and its text there. */
  readonly start: number;
  readonly text: string;
  /** Whether `#` shows that it is no register. */
  readonly isMarked: boolean;
  /** Where it ends in `Line.text`. */
  readonly end: number;
}

/** One instruction's source. Expressions are read from the original, where case matters and no word has synonyms. */
export class Line {
  /** In lower case, with synonyms replaced. */
  readonly text: string;
  readonly mnemonic: string;
  /** The first fault in something that began as an expression. */
  malformed: SourceError | undefined;
  private readonly origins: number[] = [];
  private readonly expressions = new Map<number, Written | undefined>();

  constructor(
    readonly original: string,
    synonyms: ReadonlyMap<string, string>,
  ) {
    let text = "";
    let copied = 0;
    const copyTo = (end: number): void => {
      text += original.slice(copied, end).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
      while (copied < end) this.origins.push(copied++);
    };
    for (const { 0: word, index } of original.matchAll(OPERAND_WORD)) {
      const synonym = synonyms.get(word.toLowerCase());
      if (synonym === undefined) continue;
      copyTo(index);
      text += synonym;
      while (this.origins.length < text.length) this.origins.push(index);
      copied += word.length;
    }
    copyTo(original.length);
    this.origins.push(original.length);
    this.text = text;
    this.mnemonic = /^(?:[\w.]+|\S*)/.exec(text)?.[0] ?? "";
  }

  originOf(position: number): number {
    return this.origins[position] ?? this.original.length;
  }

  expressionAt(position: number): Written | undefined {
    return remembered(this.expressions, position, () => {
      const scanner = new Scanner(this.original, this.originOf(position));
      const isMarked = scanner.accept("#");
      const start = scanner.next();
      try {
        const expression = parseExpression(scanner);
        const text = this.original.slice(start, scanner.position).trimEnd();
        return { expression, start, text, isMarked, end: this.origins.indexOf(start + text.length) };
      } catch (thrown) {
        if (!(thrown instanceof SourceError)) throw thrown;
        const rest = this.original.slice(start);
        if ((thrown.offset > start || /^[\d:]/.test(rest)) && !FRACTION.test(rest)) this.malformed ??= thrown;
        return undefined;
      }
    });
  }
}
