import { join } from "node:path";
import { Assembler } from "../../assemble/assembler.js";
import { readSource } from "../../assemble/files.js";
import { loadModel } from "../../cli/models.js";
import { packageRoot } from "../../cli/paths.js";

const SOURCE = join(packageRoot, "peers/qemu-stub.s");

let built: Promise<Buffer> | undefined;

/** The guest program as an ELF file. The bundled model assembles it, since the model under test may be faulty. */
export function buildStub(): Promise<Buffer> {
  built ??= loadModel({}).then(async (model) => new Assembler(model).elf(await readSource(SOURCE), SOURCE));
  return built;
}
