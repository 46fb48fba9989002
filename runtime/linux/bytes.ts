/** A Linux string, such as a file name: one character a byte, because it need not be UTF-8. */
export type ByteString = string;

export function bytesOf(text: ByteString): Buffer {
  return Buffer.from(text, "latin1");
}

export function encodeText(text: string): ByteString {
  return Buffer.from(text, "utf8").toString("latin1");
}

/** For messages only: bytes that are not UTF-8 are lost. */
export function decodeText(text: ByteString): string {
  return bytesOf(text).toString("utf8");
}

/** Consecutive little-endian 64-bit fields, which is what most 64-bit Linux structures are. */
export function packLongs(values: readonly (bigint | number)[]): Buffer {
  const bytes = Buffer.alloc(8 * values.length);
  for (const [index, value] of values.entries()) bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)), 8 * index);
  return bytes;
}

export function packInts(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32LE(value >>> 0, 4 * index);
  return bytes;
}

export function hex(value: bigint | number, digits = 1): string {
  return value.toString(16).padStart(digits, "0");
}

export function smaller(x: bigint, y: bigint): bigint {
  return x < y ? x : y;
}

export function larger(x: bigint, y: bigint): bigint {
  return x > y ? x : y;
}
