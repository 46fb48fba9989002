import type { SignalName } from "./contract.js";

/** Not an Error, so that throwing one captures no stack trace. */
export interface Signal {
  readonly signal: SignalName;
}

export const signals: Readonly<Record<SignalName, Signal>> = Object.freeze({
  undefined: Object.freeze({ signal: "undefined" }),
  see: Object.freeze({ signal: "see" }),
  end: Object.freeze({ signal: "end" }),
});

export function isSignal(thrown: unknown): thrown is Signal {
  return thrown === signals.undefined || thrown === signals.see || thrown === signals.end;
}
