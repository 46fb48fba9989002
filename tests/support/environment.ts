import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";

export const root = resolve(import.meta.dirname, "../..");
export const shared = resolve(root, process.env.ARMATURE_SHARED ?? "../shared");
export const a64Release = join(shared, "arm/ISA_v82A_A64_xml_00bet3.1.tar.gz");
export const aarch32Release = join(shared, "arm/ISA_v85A_AArch32_xml_00bet9.tar.gz");
export const newestRelease = join(shared, "arm/ISA_A64_xml_A_profile-2025-09_ASL1.tar.gz");
export const registerRelease = join(shared, "arm/SysReg_xml_A_profile-2025-03.tar.gz");
/** Built by `make test-long` from those two, under the profiles armv8.0 and newest. */
export const newestModel = join(root, "build/arm-2025-09");
export const extendedModel = join(root, "build/arm-2025-09-newest");
/** Built by `make test-long` from the AArch32 release. */
export const aarch32Model = join(root, "build/arm-v8.5");
/** Built by `make test` when the release is present. */
export const a64Model = join(root, "build/arm-v8.2");

/** For `describe.skipIf`: shared material is optional everywhere. */
export function lacksShared(path: string): boolean {
  if (existsSync(path)) return false;
  console.warn(`skipped: ${path} is absent (set ARMATURE_SHARED)`);
  return true;
}

/** For `describe.skipIf`: a peer (a command, or a file if it has a slash) is optional except in CI. */
export function lacksPeer(peer: string): boolean {
  if (peer.includes("/") ? existsSync(peer) : spawnSync("which", [peer]).status === 0) return false;
  if (process.env.CI) throw new Error(`${peer} is missing; .ci/run must install it`);
  console.warn(`skipped: ${peer} is not installed`);
  return true;
}

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** A folder holding `files`, removed after the test file. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "armature-test-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command line. */
export function armature(args: string[], input: string | Uint8Array = "", cwd?: string) {
  const command = [join(root, "bin/armature.js"), ...args];
  return spawnSync(process.execPath, command, { input, cwd, encoding: "utf8", maxBuffer: 1 << 28 });
}
