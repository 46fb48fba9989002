// JavaScript's own words, and the names that generated code uses for itself.
const RESERVED = `
  abstract any arguments as async await bigint boolean break case catch class const constructor continue debugger declare
  default delete do else enum eval export extends false finally for function if implements import in instanceof interface
  keyof let never new null number object of package private protected public readonly return static string super switch
  symbol this throw true try typeof undefined unique unknown var void while with yield __proto__ exports require
  Array ReadonlyArray BigInt BigUint64Array Infinity Math NaN Number Object Record String Uint32Array
  Executor FailureKind Model Primitives Processor Real binders candidates cpu model rt usePrimitives
  atLeast halves hex holds powersOfTwo primitives scratch shiftLeft64 shiftRight64
  shiftRightSigned64 tuple low32 nonZero within withElement`
  .trim()
  .split(/\s+/);

/** Turns ASL names, which may hold anything, into distinct identifiers. */
export class Names {
  private readonly taken: Set<string>;
  private readonly counts: Map<string, number> = new Map();

  /** None will hide a name of `outer`. */
  constructor(private readonly outer?: Names) {
    this.taken = new Set(outer ? [] : RESERVED);
  }

  claim(wanted: string): string {
    const stem = wanted
      .replace(/[@#]\d+$/, "")
      .replace(/\W/g, "_")
      .replace(/^(?=\d|$)/, "_");
    let count = this.counts.get(stem) ?? 1;
    let name = count === 1 ? stem : `${stem}$${count}`;
    while (this.has(name)) name = `${stem}$${++count}`;
    this.counts.set(stem, count);
    this.taken.add(name);
    return name;
  }

  private has(name: string): boolean {
    return this.taken.has(name) || (this.outer?.has(name) ?? false);
  }
}

/** Input text that can stand inside any comment. */
export function commentText(text: string): string {
  return text.replace(/[^\x20-\x7e]|@/g, "?").replaceAll("*/", "* /");
}

export function propertyName(name: string): string {
  return name === "__proto__" ? "__proto__$" : name.replace(/\W/g, "_");
}
