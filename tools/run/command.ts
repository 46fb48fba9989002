import { type Command, InvalidArgumentError, Option } from "commander";
import { addModelOptions, type ModelOptions } from "../cli/models.js";

export interface RunOptions extends ModelOptions {
  readonly engine: "reference" | "jit";
  readonly sysroot?: string;
  readonly stats?: string;
  readonly maxSteps?: number;
  readonly trace?: string;
  readonly gdb?: string;
}

function parseCount(text: string): number {
  if (/^(\d+|0x[0-9a-f]+)$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number below 2^53.");
}

export function define(program: Command): void {
  const command = program
    .command("run")
    .description("run an AArch64 Linux program, which has your own access to files")
    .argument("<elf>", "the program: an executable, or assembly source in a .s, .S or .asm file")
    .argument("[arg...]", "its arguments: every word after <elf>")
    .option("--sysroot <dir>", "look for the interpreter and other absolute paths here first")
    .option("--stats <file>", "write the instruction count and the time taken, as JSON")
    .option("--max-steps <n>", "stop with status 1 after this many instructions", parseCount)
    .addOption(
      new Option("--engine <name>", "how to execute; jit is not available yet")
        .choices(["reference", "jit"])
        .default("reference"),
    )
    .addOption(new Option("--trace <file>").hideHelp())
    .addOption(new Option("--gdb <port>").hideHelp())
    .passThroughOptions();
  addModelOptions(command).action(async (elf: string, args: string[], options: RunOptions) => {
    const { run } = await import("./action.js");
    process.exitCode = await run(elf, args, options);
  });
}
