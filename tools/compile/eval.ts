import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Specification } from "../../parser/ast.js";
import { formatDiagnostic } from "../../parser/source.js";
import type { Model } from "../../runtime/contract.js";
import { InputError, ModelError } from "../../runtime/errors.js";
import { Machine } from "../../runtime/machine.js";
import { Memory } from "../../runtime/memory.js";
import { loadProfile } from "../cli/profiles.js";
import { buildCode, manifestOf } from "./build-model.js";
import type { SourceOptions } from "./command.js";
import { load, requireChecked } from "./front-end.js";
import { writeFiles } from "./model-folder.js";

/** Loads a model that is in no folder. */
async function importCode(files: ReadonlyMap<string, string>): Promise<Model> {
  const folder = mkdtempSync(join(tmpdir(), "armature-eval-"));
  try {
    writeFiles(folder, files);
    return (await import(pathToFileURL(join(folder, "index.js")).href)).default;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A failure in an `.asl` file with its line shown, like a static error. */
function describe(error: ModelError, { units }: Specification): string {
  const [, name, line, column] = /^(.*):(\d+):(\d+)$/s.exec(error.place) ?? [];
  const sources = units.flatMap(({ declarations }) => declarations[0]?.span.source ?? []);
  const source = sources.findLast((each) => each.name === name && each.path.endsWith(".asl"));
  if (!source) return error.message;
  const before = source.text.split("\n").slice(0, Number(line) - 1);
  const start = before.reduce((offset, text) => offset + text.length + 1, Number(column) - 1);
  return formatDiagnostic({
    span: { source, start, end: start },
    message: error.message.slice(error.place.length + 2),
  });
}

export async function evaluate(path: string, options: SourceOptions): Promise<void> {
  const profile = await loadProfile(options.profile);
  const loaded = await load([path], options);
  const checked = requireChecked(loaded, profile);
  if (!Object.hasOwn(checked.program.entries, "main")) throw new InputError(`${path}:1:1: there is no function main`);
  const model = await importCode(buildCode(checked, {}));
  const manifest = manifestOf(checked.program, profile.name);
  try {
    const machine = new Machine({ model, manifest }, profile, new Memory({ mapped: "everywhere" }));
    machine.output = (text) => process.stdout.write(text);
    const result = machine.call("main");
    if (result === 0n) return;
    console.error("%s", `${path}: main returned ${result}`);
  } catch (thrown) {
    if (!(thrown instanceof ModelError)) throw thrown;
    console.error("%s", describe(thrown, loaded.specification));
  }
  process.exitCode = 1;
}
