import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Interpreter } from "../../codegen/ir/interpreter.js";
import { functionNamed, type Program } from "../../codegen/ir/nodes.js";
import { deserialiseProgram } from "../../codegen/ir/serialise.js";
import type { Processor } from "../../runtime/contract.js";
import { InputError } from "../../runtime/errors.js";
import { primitives } from "../../runtime/primitives.js";

/** The checked, unoptimised IR that `generate` stores beside a model's code. */
export function loadProgram(modelFolder: string): Program {
  const path = join(modelFolder, "program.json");
  let program: Program | undefined;
  try {
    program = deserialiseProgram(readFileSync(path, "utf8"));
  } catch (thrown) {
    throw new InputError(
      `${path}: the model is damaged (${(thrown as Error).message}); run \`armature generate\` again`,
    );
  }
  if (!program) throw new InputError(`${path}: this format needs a newer Armature`);
  return program;
}

export function interpreterFor(
  program: Program,
  processor: Processor,
  onBranch?: (site: number, arm: number) => void,
): Interpreter {
  return new Interpreter({
    processor,
    primitives,
    registers: program.registers,
    callee: (name) => functionNamed(program.functions, name),
    fail: ({ kind, message, place }) => primitives.fail(kind, message, place),
    signal: primitives.signal,
    onBranch,
  });
}
