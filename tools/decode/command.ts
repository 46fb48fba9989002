import { type Command, Option } from "commander";
import { addModelOptions, type ModelOptions } from "../cli/models.js";

export interface DecodeOptions extends ModelOptions {
  readonly isa: string;
  readonly json?: boolean;
  readonly address: string;
}

export function define(program: Command): void {
  const command = program
    .command("decode")
    .description("name and disassemble instruction words")
    .argument("[word...]", "in hex, as the manual writes them (default: standard input)")
    .addOption(new Option("--isa <name>", "A64, A32 or T32").default("A64"))
    .option("--address <hex>", "where each word lies, for the targets of branches", "0")
    .option("--json", "print a JSON line for each word");
  addModelOptions(command).action(async (words: string[], options: DecodeOptions) => {
    await (await import("./action.js")).decode(words, options);
  });
}
