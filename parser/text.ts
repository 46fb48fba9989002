/** Input that cannot be read at all. The message is complete: it names the place and the cause. */
export class LoadError extends Error {
  override readonly name = "LoadError";
}

const SNIFFED_BYTES = 512;

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let littleEndian = 0;
  let bigEndian = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) littleEndian++;
    if (first === 0 && second !== 0) bigEndian++;
  }
  if (littleEndian > pairs / 4 && littleEndian > bigEndian) return "utf-16le";
  return bigEndian > pairs / 4 ? "utf-16be" : "utf-8";
}

/** UTF-8 or UTF-16, with or without a byte order mark. A byte that is neither becomes U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}
