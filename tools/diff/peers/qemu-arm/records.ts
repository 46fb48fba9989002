// The records that peers/qemu-arm-stub.s reads and writes. Their layout is at the top of that file.
import { bankNames } from "../../../../runtime/registers.js";
import { type Case, formatHex, parseHex, type Result } from "../../../exec/protocol.js";
import { CPSR_USER_MODE, userStatus } from "../../cases/instruction-sets.js";
import { CODE_WINDOW, type PeerAnswer } from "../peer.js";
import { afterSignal, changedMemory } from "../qemu-answers.js";
import { type Patch, Refusal, type Window } from "../qemu-plan.js";
import { readSlot } from "../qemu-state.js";
import type { Plan } from "./plan.js";

const FIELD = 4;
const SIZE_FIELD = 8;
const PAGE_SIZE = 4096;
const MAX_RECORD_SIZE = 0x2_0000;
const ANSWER_STATE = 3 * FIELD;
const BLOCKS = { field: FIELD, size: 32 };
/** The mode, the interrupt masks and IL, which a process cannot set. */
const PRIVILEGED_STATUS = 0x01f0_01dfn;

const SLOTS = new Map<string, { offset: number; size: number }>();
let stateSize = 0;
for (const name of [...bankNames("R"), "PC", "CPSR", ...bankNames("D"), "FPSCR", "TPIDR_EL0"]) {
  const size = name.startsWith("D") ? 8 : 4;
  SLOTS.set(name, { offset: stateSize, size });
  stateSize += size;
}

const fields = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);

export function setupRecord(data: Window): Buffer {
  return fields(...[CODE_WINDOW, data].flatMap(({ start, end }) => [Number(start), Number(end - start)]));
}

function stateOf({ regs, isa }: Case): Buffer {
  const state = Buffer.alloc(stateSize);
  for (const [name, text] of Object.entries({ CPSR: "0", ...regs })) {
    const slot = SLOTS.get(name);
    if (slot === undefined) throw new Refusal(`cannot set ${name}`);
    let value = parseHex(text);
    if (value >> BigInt(8 * slot.size) !== 0n) throw new Refusal("a value too wide for its register");
    if (name === "CPSR") {
      if ((value & PRIVILEGED_STATUS & ~CPSR_USER_MODE) !== 0n)
        throw new Refusal("CPSR bits that a process cannot set");
      value = userStatus(isa, value);
    }
    if (slot.size === 8) state.writeBigUInt64LE(value, slot.offset);
    else state.writeUInt32LE(Number(value), slot.offset);
  }
  return state;
}

function patchFields(patches: readonly Patch[]): Buffer[] {
  const padding = (length: number): Buffer => Buffer.alloc(-length & (FIELD - 1));
  return [
    ...patches.flatMap(({ address, bytes }) => [fields(bytes.length, address), bytes, padding(bytes.length)]),
    fields(0),
  ];
}

export function caseRecord(testCase: Case, { data, steps }: Plan): Buffer {
  const parts = [Buffer.alloc(SIZE_FIELD), stateOf(testCase), ...patchFields(data)];
  for (const { end, code } of steps) {
    const low = Math.min(...code.map(({ address }) => address)) & -PAGE_SIZE;
    const high = (Math.max(...code.map(({ address, bytes }) => address + bytes.length)) + PAGE_SIZE - 1) & -PAGE_SIZE;
    parts.push(fields(end, low, high - low), ...patchFields(code));
  }
  const record = Buffer.concat([...parts, fields(0)]);
  if (record.length > MAX_RECORD_SIZE) throw new Refusal("more than 128 KiB of memory");
  record.writeUInt32LE(record.length - SIZE_FIELD);
  return record;
}

/** Reads the answer, less its size field, to a case that was sent as `record`. */
export function readAnswer(testCase: Case, plan: Plan, record: Buffer, answer: Buffer): PeerAnswer {
  const step = plan.steps[answer.readUInt32LE(2 * FIELD)];
  if (step === undefined) return { outcome: "error", message: "QEMU reported a step that the case does not have" };
  const [before, after] = [record.subarray(SIZE_FIELD), answer.subarray(ANSWER_STATE)];
  const regs: Record<string, string> = {};
  for (const [name, slot] of SLOTS) {
    const differs = (offset: number): boolean => before.readInt32LE(offset) !== after.readInt32LE(offset);
    if (name === "CPSR" || name === "PC" || differs(slot.offset) || differs(slot.offset + slot.size - FIELD)) {
      regs[name] = formatHex(readSlot(after, slot));
    }
  }
  const mem = changedMemory(plan.data, after.subarray(stateSize), BLOCKS);
  const result: Result = { id: testCase.id ?? undefined, outcome: "ok", regs, mem };
  if (regs.PC !== formatHex(step.start)) return result;
  return afterSignal(result, answer.readUInt32LE(0), BigInt(answer.readUInt32LE(FIELD)));
}
