import type { FailureKind, Primitives, SignalName } from "./contract.js";
import { ModelError } from "./errors.js";
import { bitLength, floorDivide, floorModulo, replicate } from "./integer.js";
import * as reals from "./real.js";
import { signals } from "./signals.js";

export const primitives: Primitives = {
  fail(kind: FailureKind, message: string, place: string): never {
    throw new ModelError(kind, message, place);
  },
  signal(name: SignalName): never {
    throw signals[name];
  },
  floorDivide,
  floorModulo,
  replicate,
  bitLength,
  real: reals.real,
  realAdd: reals.realAdd,
  realSubtract: reals.realSubtract,
  realMultiply: reals.realMultiply,
  realDivide: reals.realDivide,
  realNegate: reals.realNegate,
  realPower: reals.realPower,
  realCompare: reals.realCompare,
  realFloor: reals.realFloor,
  realLog2: reals.realLog2,
  realSquareRoot: reals.realSquareRoot,
  realText: reals.realText,
};
