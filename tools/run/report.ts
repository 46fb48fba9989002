import { hex } from "../../runtime/linux/bytes.js";
import type { Ending } from "../../runtime/linux/process.js";
import { type Fault, signalName } from "../../runtime/linux/signals.js";
import type { Machine } from "../../runtime/machine.js";
import { Rights } from "../../runtime/memory.js";
import type { LoadedModel } from "../cli/models.js";

function row(label: string, value: string): string {
  return `  ${label.padEnd(13)}${value}`;
}

export async function describeInstruction({ memory }: Machine, _loaded: LoadedModel, pc: bigint): Promise<string> {
  const fetched = pc % 4n === 0n && memory.pageRights(pc) & Rights.execute;
  const instruction = fetched ? hex(memory.read32(pc), 8) : "none could be fetched";
  return [row("pc", `0x${hex(pc, 16)}`), row("instruction", instruction)].join("\n");
}

async function describeFault(machine: Machine, loaded: LoadedModel, signal: number, fault: Fault): Promise<string> {
  const { description, pc, address, syndrome } = fault;
  return [
    `the guest died of ${signalName(signal)}: ${description}`,
    await describeInstruction(machine, loaded, pc),
    row("address", `0x${hex(address, 16)}`),
    ...(syndrome === undefined ? [] : [row("syndrome", `0x${hex(syndrome, 8)} (class 0x${hex(syndrome >>> 26, 2)})`)]),
  ].join("\n");
}

/** What to tell the user, if anything. A shell reports the signals that are not faults by itself. */
export async function describeEnding(
  machine: Machine,
  loaded: LoadedModel,
  ending: Ending,
): Promise<string | undefined> {
  const pc = `0x${hex(machine.getRegister("PC"))}`;
  switch (ending.kind) {
    case "exit":
      return undefined;
    case "signal":
      return ending.info.fault && describeFault(machine, loaded, ending.info.signal, ending.info.fault);
    case "stepLimit":
      return `stopped at pc ${pc}: the guest was still running after ${machine.instructions} instructions (--max-steps)`;
    case "deadlock":
      return `stopped at pc ${pc}: the guest waits in ${ending.call}, and nothing is left that could wake it`;
  }
}
