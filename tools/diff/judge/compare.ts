import { type Case, formatHex, parseHex, type Result } from "../../exec/protocol.js";
import { bytesOf, codeBytes } from "../cases/shape.js";

export interface Difference {
  /** "outcome", "syndrome", "address", a register, or a byte of memory such as "[0x20008000]". */
  readonly what: string;
  readonly model: string;
  readonly peer: string;
}

type Table = Readonly<Record<string, string>>;

function isSameTable(left: Table, right: Table): boolean {
  for (const key in left) if (left[key] !== right[key]) return false;
  for (const key in right) if (!(key in left)) return false;
  return true;
}

/** How the final states differ. Either answer may list things that did not change. */
export function differences(
  testCase: Case,
  model: Result,
  peer: Result,
  isCompared: (register: string) => boolean,
): Difference[] {
  if (model.outcome !== peer.outcome) return [{ what: "outcome", model: model.outcome, peer: peer.outcome }];
  const found: Difference[] = [];
  const compare = (what: string, ours: string | undefined, theirs: string | undefined): void => {
    if (ours === theirs || ours === undefined || theirs === undefined || parseHex(ours) === parseHex(theirs)) return;
    found.push({ what, model: formatHex(parseHex(ours)), peer: formatHex(parseHex(theirs)) });
  };
  compare("syndrome", model.syndrome, peer.syndrome);
  compare("address", model.address, peer.address);
  if (!isSameTable(model.regs, peer.regs)) {
    for (const name in { ...model.regs, ...peer.regs }) {
      // The protocol does not say where an exception leaves PC, so a peer may keep that to itself.
      const withheld = name === "PC" && peer.outcome !== "ok" && peer.regs.PC === undefined;
      const given = testCase.regs?.[name] ?? "0";
      if (isCompared(name) && !withheld) compare(name, model.regs[name] ?? given, peer.regs[name] ?? given);
    }
  }
  if (!isSameTable(model.mem, peer.mem)) {
    const given = bytesOf(testCase.mem, codeBytes(testCase));
    const [ours, theirs] = [bytesOf(model.mem), bytesOf(peer.mem)];
    for (const address of new Set([...ours.keys(), ...theirs.keys()])) {
      const byte = (side: Map<bigint, number>): string => formatHex(side.get(address) ?? given.get(address) ?? 0);
      compare(`[${formatHex(address)}]`, byte(ours), byte(theirs));
    }
  }
  return found;
}
