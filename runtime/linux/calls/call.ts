import type { Process } from "../process.js";
import type { Value, Wait } from "../wait.js";

/** Returned by a call that must leave the result register alone. */
export const NO_RESULT: unique symbol = Symbol("no result");

/** Arguments come as they stand in the registers. Failures are thrown, with `fail`. */
export type Call = (process: Process, ...args: bigint[]) => Value | Wait | typeof NO_RESULT;

/** By Linux's name for the call. */
export type Calls = Readonly<Record<string, Call>>;

/** An argument of type int: the register's upper half may hold anything. */
export function int(argument: bigint): number {
  return Number(BigInt.asIntN(32, argument));
}

export function unsigned(argument: bigint): number {
  return Number(BigInt.asUintN(32, argument));
}

export function long(argument: bigint): bigint {
  return BigInt.asIntN(64, argument);
}
