import type { Command } from "commander";
import { addModelOptions, type ModelOptions } from "../cli/models.js";

export interface AssembleOptions extends ModelOptions {
  readonly out?: string;
  readonly address?: string;
}

export function define(program: Command): void {
  const command = program
    .command("assemble")
    .description("turn A64 instructions into words, or a source file into a Linux program")
    .argument("[input...]", "instructions, or one .s, .S or .asm file (default: standard input)")
    .option("-o, --out <file>", "write a static ELF executable instead of printing words")
    .option("--address <hex>", "where each instruction lies, for the targets of branches (default: 0)");
  addModelOptions(command).action(async (inputs: string[], options: AssembleOptions) => {
    await (await import("./action.js")).assemble(inputs, options);
  });
}
