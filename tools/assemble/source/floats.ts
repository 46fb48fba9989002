import { quoted } from "../../../runtime/suggest.js";
import { SourceError } from "../errors.js";
import type { Scanner } from "./scanner.js";

const FLOAT =
  /(?:0[fd])?([+-]?) *(?:(inf(?:inity)?)|(nan)|((?=\.?\d)(\d{0,800})\.?(\d{0,800})(?:e([+-]?\d{1,5}))?))(?![\w.])/iy;

/** The sign of `digits * 10^exponent - value`, for a value within the range of single precision. */
function compareExactly(digits: bigint, exponent: number, value: number): number {
  const scale = 10n ** BigInt(Math.abs(exponent));
  const [written, rounded] = [digits << 300n, BigInt(value * 2 ** 300)];
  return Math.sign(Number(exponent < 0 ? written - rounded * scale : written * scale - rounded));
}

/** Rounding to double precision first may land on a tie that the written number is not on. */
function toSingle(digits: bigint, exponent: number, double: number): number {
  const [below, above] = [Math.fround(double * (1 - 2 ** -50)), Math.fround(double * (1 + 2 ** -50))];
  const side = below === above || above === Infinity ? 0 : compareExactly(digits, exponent, (below + above) / 2);
  return side === 0 ? Math.fround(double) : side < 0 ? below : above;
}

/** Reads a decimal number as the bytes of a single or a double. */
export function readFloat(scanner: Scanner, size: 4 | 8): Buffer {
  const start = scanner.next();
  const [text, sign, infinity, nan, decimal, whole, fraction = "", exponent = "0"] =
    scanner.take(FLOAT) ?? scanner.expected("a floating-point number");
  let value = infinity || nan ? Infinity : Number(decimal);
  if (decimal && size === 4) value = toSingle(BigInt(whole + fraction), Number(exponent) - fraction.length, value);
  if (decimal && value === Infinity) throw new SourceError(start, `${quoted(text)} is too large for ${8 * size} bits`);
  const bytes = Buffer.alloc(size);
  if (size === 4) bytes.writeFloatLE(value);
  else bytes.writeDoubleLE(value);
  // GNU as sets every bit of a NaN's fraction.
  if (nan) bytes.fill(0xff, 0, size - 1);
  if (sign === "-") bytes.writeUInt8(bytes.readUInt8(size - 1) | 0x80, size - 1);
  return bytes;
}
