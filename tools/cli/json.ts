// JSON.parse gives no places, so after a failure the text is scanned again to find one.
import type { core } from "zod";
import { quoted } from "../../runtime/suggest.js";

/** What is wrong with a JSON value, and the keys that lead to the place. */
export interface Problem {
  readonly path: readonly PropertyKey[];
  /** Whether the last key is at fault, or its value. */
  readonly at: "key" | "value";
  readonly message: string;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Zod's first complaint. The schema's own messages finish the sentence "NAME must be …". */
export function problemOf(error: core.$ZodError, whole: string): Problem {
  const issue = error.issues[0] as core.$ZodIssue;
  const name = issue.path.length === 0 ? whole : quoted(String(issue.path.at(-1)));
  if (issue.code === "invalid_key") {
    return { path: issue.path, at: "key", message: `${name} must be ${issue.issues[0]?.message}` };
  }
  if (issue.code === "unrecognized_keys") {
    return { path: [...issue.path, ...issue.keys.slice(0, 1)], at: "key", message: issue.message };
  }
  return { path: issue.path, at: "value", message: `${name} must be ${issue.message}` };
}

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const MAX_NESTING = 1000;

class Stop {
  constructor(
    readonly offset: number,
    readonly message: string,
  ) {}
}

type Visitor = (path: readonly string[], keyOffset: number, valueOffset: number) => void;

class Scanner {
  private offset = 0;
  private readonly path: string[] = [];

  constructor(
    private readonly text: string,
    private readonly visit: Visitor,
  ) {}

  /** Where the text stops being JSON, if it does. */
  scan(): Stop | undefined {
    try {
      this.value(0);
      this.match(SPACE);
      if (this.offset < this.text.length) this.expected("nothing after the value");
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown;
      throw thrown;
    }
  }

  private value(keyOffset: number): void {
    this.match(SPACE);
    if (this.path.length > MAX_NESTING) throw new Stop(this.offset, `nested more than ${MAX_NESTING} deep`);
    this.visit(this.path, keyOffset, this.offset);
    if (this.take("{")) this.members("}");
    else if (this.take("[")) this.members("]");
    else if (this.take('"')) this.restOfString();
    else if (!this.match(LITERAL)) this.expected("a value");
  }

  private members(close: "}" | "]"): void {
    if (this.take(close)) return;
    let index = 0;
    do {
      this.match(SPACE);
      const keyOffset = this.offset;
      this.path.push(close === "}" ? this.key() : String(index++));
      this.value(keyOffset);
      this.path.pop();
    } while (this.take(","));
    if (!this.take(close)) this.expected(`"," or "${close}"`);
  }

  private key(): string {
    const start = this.offset;
    if (!this.take('"')) this.expected("a key in double quotes");
    this.restOfString();
    const key: string = JSON.parse(this.text.slice(start, this.offset));
    if (!this.take(":")) this.expected('":"');
    return key;
  }

  private restOfString(): void {
    for (let next = this.text[this.offset]; next !== '"'; next = this.text[this.offset]) {
      if (next === undefined || next < " ") this.expected("a closing quote");
      if (next !== "\\") this.offset++;
      else if (!this.match(ESCAPE)) throw new Stop(this.offset, "a backslash must start an escape such as \\\\");
    }
    this.offset++;
  }

  private take(symbol: string): boolean {
    this.match(SPACE);
    if (this.text[this.offset] !== symbol) return false;
    this.offset++;
    return true;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  private expected(what: string): never {
    const found = this.text[this.offset];
    throw new Stop(this.offset, `expected ${what}, found ${found === undefined ? "the end" : quoted(found)}`);
  }
}

/** For a text that JSON.parse refused. */
export function findSyntaxError(text: string): { offset: number; message: string } {
  const stop = new Scanner(text, () => {}).scan();
  return { offset: stop?.offset ?? 0, message: stop ? `not JSON: ${stop.message}` : "not JSON" };
}

/** The offset of the problem's place, or of the nearest value around it if a key is missing. */
export function findProblem(text: string, problem: Problem): number {
  let offset = 0;
  new Scanner(text, (path, keyOffset, valueOffset) => {
    if (path.length > problem.path.length || path.some((key, depth) => key !== String(problem.path[depth]))) return;
    offset = problem.at === "key" && path.length === problem.path.length ? keyOffset : valueOffset;
  }).scan();
  return offset;
}
