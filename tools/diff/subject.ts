import type { Program } from "../../codegen/ir/nodes.js";
import { ModelError } from "../../runtime/errors.js";
import { type LoadedModel, loadModel, type ModelOptions } from "../cli/models.js";
import { interpretedModel } from "../interpret/interpreted-model.js";
import { loadProgram } from "../interpret/program.js";
import { CallGraph } from "./call-graph.js";

/** The model that cases are drawn from and judged by, with its pseudocode. */
export interface Subject {
  readonly compiled: LoadedModel;
  /** The same model, slow but reporting its branches. */
  readonly interpreted: LoadedModel;
  readonly program: Program;
  readonly graph: CallGraph;
}

export async function loadSubject(options: ModelOptions): Promise<Subject> {
  const compiled = await loadModel(options);
  const program = loadProgram(compiled.folder);
  const interpreted = { ...compiled, model: interpretedModel(program, compiled.model) };
  return { compiled, interpreted, program, graph: new CallGraph(program) };
}

/** The value, or the pseudocode's failure to give one. */
export function attempt<T>(work: () => T): T | ModelError {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof ModelError) return thrown;
    throw thrown;
  }
}

/** Whether the model lacks something, as opposed to being at fault. */
export function isGap({ kind }: ModelError): boolean {
  return kind === "notModelled" || kind === "missingBody";
}
