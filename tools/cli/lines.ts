import { createReadStream } from "node:fs";
import { InputError } from "../../runtime/errors.js";
import { unreadable } from "./files.js";

export interface Line {
  /** One-based. */
  readonly number: number;
  readonly text: string;
  /** If so, `text` is only its start. */
  readonly tooLong: boolean;
}

/** A file, or standard input for no name or `-`, and what messages call it. */
export function openInput(path: string | undefined): { name: string; chunks: AsyncIterable<Uint8Array> } {
  if (path === undefined || path === "-") return { name: "<stdin>", chunks: reworded("<stdin>", process.stdin) };
  return { name: path, chunks: reworded(path, createReadStream(path)) };
}

async function* reworded(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (thrown) {
    throw unreadable(name, thrown);
  }
}

/** The formats read by line start with an ASCII character or a byte order mark, so two bytes tell. */
function encodingOf(name: string, [first, second]: Uint8Array): string {
  if (first === 0x1f && second === 0x8b) throw new InputError(`${name}: this is gzip data; pipe it through zcat`);
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : "utf-8";
}

async function* decoded(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    if (decoder !== undefined) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < 2) continue;
    decoder = new TextDecoder(encodingOf(name, start));
    yield decoder.decode(start, { stream: true });
  }
  yield decoder === undefined ? new TextDecoder().decode(start) : decoder.decode();
}

/**
 * Yields the lines that each chunk completes, as soon as it arrives. Reads UTF-8 and UTF-16 with any line ending.
 * A line is reported the moment that it passes `limit` characters, and the rest of it is dropped.
 */
export async function* readLines(
  input: { name: string; chunks: AsyncIterable<Uint8Array> },
  limit: number,
): AsyncGenerator<Line[]> {
  let number = 1;
  let partial = "";
  let dropping = false;
  let afterReturn = false;
  for await (const text of decoded(input.name, input.chunks)) {
    if (text === "") continue;
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    afterReturn = text.endsWith("\r");
    const pieces = rest.includes("\r") ? rest.split(/\r\n?|\n/) : rest.split("\n");
    const lines: Line[] = [];
    pieces.forEach((piece, index) => {
      if (!dropping) partial += piece;
      if (partial.length > limit) {
        lines.push({ number, text: partial.slice(0, limit), tooLong: true });
        partial = "";
        dropping = true;
      }
      if (index === pieces.length - 1) return;
      if (!dropping) lines.push({ number, text: partial, tooLong: false });
      number++;
      partial = "";
      dropping = false;
    });
    yield lines;
  }
  if (partial !== "") yield [{ number, text: partial, tooLong: false }];
}
