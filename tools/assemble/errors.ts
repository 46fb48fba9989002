import { formatDiagnostic, type Source } from "../../parser/source.js";
import { InputError } from "../../runtime/errors.js";
import { MOST_ERRORS } from "./limits.js";

/** A fault at `offset` in the statement being assembled. */
export class SourceError extends Error {
  override readonly name: string = "SourceError";

  constructor(
    readonly offset: number,
    message: string,
    /** Lines to show under the statement. */
    readonly notes: readonly string[] = [],
  ) {
    super(message);
  }
}

/** A limit was passed, so nothing after it is worth reading. */
export class LimitError extends SourceError {}

/** Collects the errors of one source, at most one for each place. */
export class Diagnostics {
  private readonly found = new Map<number, string>();

  constructor(private readonly source: Source) {}

  /** Runs the work of the statement at `start`, and notes its error if it has one. */
  attempt<T>(start: number, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof SourceError)) throw thrown;
      this.add(start + thrown.offset, thrown.message, thrown.notes);
      if (thrown instanceof LimitError) this.throwIfAny();
      return undefined;
    }
  }

  add(offset: number, message: string, notes: readonly string[] = []): void {
    const start = Math.min(offset, this.source.text.length);
    if (this.found.has(start)) return;
    if (this.found.size === MOST_ERRORS) this.throwIfAny(`${this.source.path}: stopped after ${MOST_ERRORS} errors`);
    const located = formatDiagnostic({ span: { source: this.source, start, end: start }, message });
    this.found.set(start, [located, ...notes].join("\n"));
  }

  throwIfAny(...lastLines: string[]): void {
    const errors = [...this.found].sort(([a], [b]) => a - b).map(([, text]) => text);
    if (errors.length > 0) throw new InputError([...errors, ...lastLines].join("\n"));
  }
}
