import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../runtime/errors.js";

export function isSystemError(thrown: unknown): thrown is NodeJS.ErrnoException {
  return thrown instanceof Error && "syscall" in thrown;
}

/** Rewords an operating system's refusal as `path: cause`; anything else passes through. */
export function unreadable(path: string, thrown: unknown): unknown {
  if (!isSystemError(thrown)) return thrown;
  const cause = thrown.code === "EISDIR" ? "it is a folder" : getSystemErrorMap().get(thrown.errno ?? 0)?.[1];
  return new InputError(`${path}: cannot read: ${cause ?? thrown.message}`);
}

/** Reads a file or pipe whole, giving up as soon as it passes the limit. */
export async function readLimited(path: string, limitMiB: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > limitMiB * 2 ** 20) throw new InputError(`${path}: larger than the limit of ${limitMiB} MiB`);
      chunks.push(chunk);
    }
  } catch (thrown) {
    throw unreadable(path, thrown);
  }
  return Buffer.concat(chunks);
}
