// Corner values of integers and floating-point numbers. They follow from the formats, not from any instruction.
import type { Random } from "./random.js";

/** How the registers of a case are divided. */
export interface LaneShape {
  readonly width: number;
  /** Only for floating point. */
  readonly fractionBits?: number;
  /** Mostly zeros, infinities, NaNs and other extremes, which otherwise seldom meet each other. */
  readonly special?: boolean;
}

const HALF: LaneShape = { width: 16, fractionBits: 10 };
const SINGLE: LaneShape = { width: 32, fractionBits: 23 };
const DOUBLE: LaneShape = { width: 64, fractionBits: 52 };
export const INTEGER_SHAPES: readonly LaneShape[] = [8, 16, 32, 64].map((width) => ({ width }));
export const FLOAT_SHAPES: readonly LaneShape[] = [HALF, SINGLE, SINGLE, DOUBLE, DOUBLE];

/** Where integers of each size end, and where the narrower formats overflow, turn subnormal and vanish. */
const NOTABLE_POWERS = [7, 15, 16, 23, 31, 32, 52, 63, 64, -14, -24, -25, 127, 128, -126, -149, -150];

const bit = (position: number): bigint => 1n << BigInt(position);

export function drawLane(random: Random, { width, fractionBits, special }: LaneShape): bigint {
  const value =
    fractionBits === undefined ? drawInteger(random, width) : drawFloat(random, width, fractionBits, special);
  return BigInt.asUintN(width, value);
}

/** A lane that is equal or opposite to `other`, or just misses being so. */
export function drawRelative(random: Random, { width, fractionBits }: LaneShape, other: bigint): bigint {
  let value = other;
  if (random.oneIn(3)) value = fractionBits === undefined ? -value : value ^ bit(width - 1);
  const change = random.below(8);
  if (change < 2) value += change === 0 ? 1n : -1n;
  else if (change === 2) value ^= bit(random.below(width));
  else if (change === 3 && fractionBits === undefined) value += bit(width - 1) - BigInt(random.below(2));
  else if (change <= 4 && fractionBits !== undefined) {
    // About half a unit in the last place of the other, so that their sum is a tie.
    const shift = BigInt(fractionBits);
    value = (((value >> shift) - shift - BigInt(random.below(3))) << shift) + BigInt(random.below(3) >> 1);
  }
  return BigInt.asUintN(width, value);
}

function drawInteger(random: Random, width: number): bigint {
  const nudge = BigInt(random.between(-1, 1));
  const sign = random.oneIn(2) ? 1n : -1n;
  switch (random.below(12)) {
    case 0:
    case 1:
      return nudge;
    case 2:
      return bit(width - 1);
    case 3:
      return bit(width - 1) + nudge;
    case 4:
      return sign * bit(width / 2 - random.below(2)) + nudge;
    case 5:
      return sign * bit(random.below(width)) + nudge;
    case 6: {
      // A shift by about the lane's width, perhaps under bits that a shift ignores.
      const amount = BigInt.asUintN(8, sign * (BigInt(width >> random.below(2)) + nudge));
      return random.oneIn(2) ? amount : (random.bits(width) << 8n) | amount;
    }
    case 7:
      return sign * BigInt(random.below(width + 4));
    case 8:
      return sign * random.bits(random.between(1, width));
    case 9:
      return sign * drawTie(random, width, random.below(width));
    default:
      return random.bits(width);
  }
}

/** Random down to bit `position`, which is set and has next to nothing below it. */
function drawTie(random: Random, width: number, position: number): bigint {
  const upper = random.oneIn(4) ? -1n : random.bits(width);
  const nudge = random.oneIn(3) ? BigInt(random.between(-1, 1)) : 0n;
  return BigInt.asUintN(width, ((upper | 1n) << BigInt(position)) + nudge);
}

function drawFloat(random: Random, width: number, fractionBits: number, special?: boolean): bigint {
  const top = 2 ** (width - 1 - fractionBits) - 1;
  const bias = top >> 1;
  const pack = (exponent: number, fraction: bigint): bigint =>
    (random.oneIn(2) ? bit(width - 1) : 0n) | (BigInt(exponent) << BigInt(fractionBits)) | fraction;
  const quiet = bit(fractionBits - 1);
  switch (random.below(special ? 11 : 26)) {
    case 0:
    case 1:
      return pack(0, 0n);
    case 2:
    case 3:
      return pack(top, 0n);
    case 4:
      return pack(top, quiet | (random.oneIn(4) ? 0n : random.bits(fractionBits)));
    case 5:
      return pack(top, random.bits(random.between(1, fractionBits - 1)) || 1n);
    case 6:
    case 7:
      return pack(
        0,
        random.oneIn(2) ? random.bits(random.between(1, fractionBits)) : drawFraction(random, fractionBits, 0),
      );
    case 8:
    case 9:
      // The ends of the normal range, from which results land exactly on the edge of overflow or underflow.
      return pack(random.oneIn(3) ? 1 : top - 1, random.oneIn(2) ? 0n : bit(fractionBits) - 1n);
    case 10:
    case 11:
    case 12:
    case 13: {
      // Between two small integers, mostly halfway: what tells the ways of rounding apart.
      const quarters = random.oneIn(3) ? random.between(1, 12) : 2 + 4 * random.below(5);
      const power = Math.floor(Math.log2(quarters));
      return pack(bias + power - 2, BigInt.asUintN(fractionBits, BigInt(quarters) << BigInt(fractionBits - power)));
    }
    default: {
      const exponent = Math.min(Math.max(bias + drawPower(random, bias), 1), top - 1);
      return pack(exponent, drawFraction(random, fractionBits, exponent - bias));
    }
  }
}

function drawPower(random: Random, bias: number): number {
  const sign = random.oneIn(2) ? 1 : -1;
  switch (random.below(9)) {
    case 0:
      return sign * (bias - random.below(3));
    case 1:
      // Products of these overflow or underflow.
      return sign * ((bias >> 1) + random.between(-1, 2));
    case 2:
    case 3:
      return random.pick(NOTABLE_POWERS) - random.below(2);
    case 4:
      return random.between(-66, 66);
    case 5:
      return random.between(-bias, bias);
    default:
      return random.between(-2, 3);
  }
}

function drawFraction(random: Random, fractionBits: number, power: number): bigint {
  switch (random.below(8)) {
    case 0:
    case 1:
      return 0n;
    case 2:
      return bit(fractionBits) - 1n;
    case 3:
      return random.oneIn(2) ? 1n : bit(random.below(fractionBits));
    case 4:
    case 5: {
      // A tie when rounded to an integer, to a narrower format, or at any place.
      const kept = random.pick([power, power, 10, 23, random.below(fractionBits)]);
      const position = kept >= 0 && kept < fractionBits ? fractionBits - kept - 1 : random.below(fractionBits);
      return drawTie(random, fractionBits, position);
    }
    default:
      return random.bits(fractionBits);
  }
}
