import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeText } from "../../runtime/linux/bytes.js";
import { loadProgram, type Program } from "../../runtime/linux/loader.js";
import type { Process } from "../../runtime/linux/process.js";
import { Assembler } from "../assemble/assembler.js";
import type { LoadedModel } from "../cli/models.js";

/** The executable is on disk only until the loader has opened it; the guest sees the name of its source. */
export function loadSource(guest: Process, program: Program, loaded: LoadedModel, source: string, name: string): void {
  const elf = new Assembler(loaded).elf(source, name);
  const folder = mkdtempSync(join(tmpdir(), "armature-"));
  try {
    const file = join(folder, "program");
    writeFileSync(file, elf);
    loadProgram(guest, program, encodeText(file));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
