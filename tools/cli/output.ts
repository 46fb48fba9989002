import { once } from "node:events";
import type { Writable } from "node:stream";

/** Waits while the reader lags, so that output never piles up in memory. */
export async function send(stream: Writable, text: string): Promise<void> {
  if (text !== "" && !stream.write(text)) await once(stream, "drain");
}
