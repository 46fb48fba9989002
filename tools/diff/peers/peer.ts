import type { Manifest } from "../../../runtime/contract.js";
import type { LoadedModel, ModelOptions } from "../../cli/models.js";
import type { Case, Isa, Result } from "../../exec/protocol.js";
import type { Departure } from "../system/departure.js";
import type { KnownDifference } from "./known.js";

/**
 * Where generated cases live: ranges that a Linux user process can map. Every instruction of a case lies in
 * CODE_WINDOW. Data lies in DATA_WINDOW, but for PC-relative loads, which read CODE_WINDOW. Whatever the case does
 * not name is zero. A branch may leave PC anywhere, and nothing is fetched from there.
 */
export const CODE_WINDOW = { start: 0x1000_0000n, end: 0x1040_0000n } as const;
export const DATA_WINDOW = { start: 0x2000_0000n, end: 0x2001_0000n } as const;

/** The peer cannot run this case. Such cases are counted by reason, and are not mismatches. */
export interface Unsupported {
  readonly outcome: "unsupported";
  /** Short and the same for like cases, such as "address outside the windows". */
  readonly message: string;
}

/** The peer ran the case and failed on it, but can go on to the next. This counts as a mismatch. */
export interface Failed {
  readonly outcome: "error";
  readonly message: string;
}

/**
 * `regs` and `mem` may list only what changed, or more. `syndrome` and `address` are compared only if present.
 * After an exception, `regs` is the state that a handler would return to.
 */
export type PeerAnswer = Result | Unsupported | Failed;

/** What a peer that takes the cases of `--system` is like at that level. */
export interface SystemLevel {
  /** Whether cases may give this register, and answers report it. */
  has(register: string): boolean;
  readonly departures: readonly Departure[];
  /** Why it would not run a case, if it would not. */
  declines?(testCase: Case): string | undefined;
}

/** Something that answers `exec` cases, for comparison with the model. */
export interface Peer {
  /** For reports, such as "qemu 7.2.0". */
  readonly name: string;
  /**
   * Whether the peer runs `then`: those instructions lie after `code`, and each runs only if the one before took no
   * exception and left PC at it. Other peers get a sequence as chained single cases.
   */
  readonly runsSequences: boolean;
  /** Whether its trap controls are known to be the model's, so that the two must trap alike. */
  readonly sharesControls?: boolean;
  /** Whether it has extensions that no profile need have, and so runs words that the model refuses. */
  readonly hasEveryExtension?: boolean;
  /** Only a generated model has one. See `sharesSystemLevel`. */
  readonly manifest?: Manifest;
  readonly systemLevel?: SystemLevel;
  /** Where it departs from the pseudocode. Such mismatches are counted and named, but are not bugs. */
  readonly knownDifferences?: readonly KnownDifference[];
  /** The registers beyond ARMv8.0's usual ones that cases may set and answers report, such as TPIDR_EL0 and Z0. */
  readonly systemRegisters: readonly string[];
  /**
   * One answer for each case, in order. It may be called again before an earlier call has settled; calls settle in
   * order. Rejects with a PeerError, as does every later call.
   */
  answer(cases: readonly Case[]): Promise<PeerAnswer[]>;
  /** Ends the peer's processes. Safe after a failure, and to call twice. */
  close(): Promise<void>;
}

/** Whether the peer has the model's very registers and features, so that they must agree at every exception level. */
export function sharesSystemLevel({ model, manifest }: LoadedModel, peer: Pick<Peer, "manifest">): boolean {
  const stateOf = ({ registers, features }: Manifest): string =>
    JSON.stringify([features, registers.map(({ name, width }) => `${name}:${width}`).sort()]);
  return (
    model.entries.Reset !== undefined && peer.manifest !== undefined && stateOf(peer.manifest) === stateOf(manifest)
  );
}

export interface PeerOptions extends ModelOptions {
  /** The instruction sets of the cases that it will get; by default A64. */
  readonly isas?: readonly Isa[];
  /** Whether it will get system cases. */
  readonly system?: boolean;
  /** How long the peer may stay silent while it owes an answer. */
  readonly timeoutMs: number;
  /** The model's, in bits, if it has SVE. */
  readonly vectorLength?: number;
}

/** An emulator runs one Execution state: that of the first case. It declines cases of the other. */
export function isAArch32({ isas = [] }: PeerOptions): boolean {
  return (isas[0] ?? "A64") !== "A64";
}

/** Rejects with a PeerError of kind "missing" that says what to install. */
export type OpenPeer = (options: PeerOptions) => Promise<Peer>;

export class PeerError extends Error {
  constructor(
    readonly kind: "missing" | "died" | "hung" | "garbled",
    message: string,
    /** The first case without an answer. */
    readonly testCase?: Case,
    /** The answers to the cases before it in the same call. */
    readonly answered: readonly PeerAnswer[] = [],
  ) {
    super(message);
  }
}
