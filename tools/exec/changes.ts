import type { Machine } from "../../runtime/machine.js";
import { bankNames, type Register } from "../../runtime/registers.js";
import { belongsToEL0 } from "./setup.js";

/** Unlike SP and the status registers, these are stored in one place whatever the processor's mode. */
const PLAIN_REGISTERS = new Set([...bankNames("X"), ...bankNames("V")]);
const UNREPORTED = -1;
const SYSTEM_REGISTER = -2;

/** What may differ from the case. The rest certainly does not. */
export interface Suspects {
  /** 1 or 0 for each of the protocol's registers. */
  readonly registers: Uint8Array;
  readonly systemRegisters: boolean;
}

/**
 * Narrows down what a user-level A64 case changed by comparing words of the state, which is far cheaper than reading
 * every register. It learns where each register is stored by writing to it.
 */
export class ChangeFinder {
  readonly startValues: readonly bigint[];
  private readonly startWords: Uint32Array;
  private readonly words: Uint32Array;
  /** For each word: the index of its register, UNREPORTED or SYSTEM_REGISTER. */
  private readonly owners: Int16Array;
  private readonly alwaysSuspect: Uint8Array;
  private readonly suspects: Uint8Array;
  private readonly indexOf: ReadonlyMap<string, number>;

  /** The machine is where cases start, and is left there. */
  constructor(machine: Machine, registers: readonly Register[]) {
    const start = machine.saveState();
    this.startWords = start.words;
    this.words = machine.processor.u32;
    this.startValues = registers.map((register) => register.get());
    this.indexOf = new Map(registers.map(({ name }, index) => [name, index]));
    this.owners = new Int16Array(start.words.length).fill(UNREPORTED);
    this.alwaysSuspect = new Uint8Array(registers.length).fill(1);
    this.suspects = new Uint8Array(registers.length);
    for (const { name, offset, size } of machine.registers.layout.byName.values()) {
      if (belongsToEL0(name)) this.owners.fill(SYSTEM_REGISTER, offset >> 2, (offset + size + 3) >> 2);
    }
    registers.forEach((register, index) => {
      if (!PLAIN_REGISTERS.has(register.name)) return;
      register.set(BigInt.asUintN(register.width, ~register.get()));
      const places = [...start.words.keys()].filter((place) => this.words[place] !== start.words[place]);
      machine.restoreState(start);
      if (32 * places.length !== register.width || places.some((place) => this.owners[place] !== UNREPORTED)) return;
      for (const place of places) this.owners[place] = index;
      this.alwaysSuspect[index] = 0;
    });
  }

  /** The answer holds until the next call. */
  find(given: Iterable<string>): Suspects {
    const { words, startWords, owners, suspects } = this;
    suspects.set(this.alwaysSuspect);
    for (const name of given) {
      const index = this.indexOf.get(name);
      if (index !== undefined) suspects[index] = 1;
    }
    let systemRegisters = false;
    for (let place = 0; place < owners.length; place++) {
      if (words[place] === startWords[place]) continue;
      const owner = owners[place] as number;
      if (owner >= 0) suspects[owner] = 1;
      else if (owner === SYSTEM_REGISTER) systemRegisters = true;
    }
    return { registers: suspects, systemRegisters };
  }
}
