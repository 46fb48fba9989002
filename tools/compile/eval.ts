import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Model } from "../../runtime/contract.js";
import { InputError } from "../../runtime/errors.js";
import { Machine } from "../../runtime/machine.js";
import { Memory } from "../../runtime/memory.js";
import { loadProfile } from "../cli/profiles.js";
import { buildCode, manifestOf } from "./build-model.js";
import type { SourceOptions } from "./command.js";
import { load, requireChecked } from "./front-end.js";
import { writeFiles } from "./model-folder.js";

/** Loads a model that is in no folder. */
export async function importCode(files: ReadonlyMap<string, string>): Promise<Model> {
  const folder = mkdtempSync(join(tmpdir(), "armature-eval-"));
  try {
    writeFiles(folder, files);
    return (await import(pathToFileURL(join(folder, "index.js")).href)).default;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function evaluate(path: string, options: SourceOptions): Promise<void> {
  const profile = await loadProfile(options.profile);
  const checked = requireChecked(await load([path], options), profile);
  if (!Object.hasOwn(checked.program.entries, "main")) throw new InputError(`${path}:1:1: there is no function main`);
  const model = await importCode(buildCode(checked, {}));
  const machine = new Machine(
    { model, manifest: manifestOf(checked.program, profile.name) },
    profile,
    new Memory({ mapped: "everywhere" }),
  );
  machine.output = (text) => process.stdout.write(text);
  const result = machine.call("main");
  if (result === 0n) return;
  console.error("%s", `${path}: main returned ${result}`);
  process.exitCode = 1;
}
