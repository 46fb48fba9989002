import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError, ModelError } from "../../runtime/errors.js";
import { type ByteString, encodeText } from "../../runtime/linux/bytes.js";
import { SECOND } from "../../runtime/linux/clock.js";
import { unless } from "../../runtime/linux/errno.js";
import { HostFile, inheritedFiles } from "../../runtime/linux/host/file.js";
import { realPath } from "../../runtime/linux/host/file-system.js";
import * as host from "../../runtime/linux/host/system.js";
import { runProcess } from "../../runtime/linux/kernel.js";
import { checkProgram, loadProgram } from "../../runtime/linux/loader.js";
import { type Ending, Process } from "../../runtime/linux/process.js";
import { Machine } from "../../runtime/machine.js";
import { Memory } from "../../runtime/memory.js";
import { quoted } from "../../runtime/suggest.js";
import { isAssemblyFile, readSource } from "../assemble/files.js";
import { isSystemError } from "../cli/files.js";
import { loadModel } from "../cli/models.js";
import type { RunOptions } from "./command.js";
import { describeEnding, describeInstruction } from "./report.js";

function refuseUnavailable({ engine, trace, gdb }: RunOptions): void {
  if (engine === "jit") throw new InputError("--engine jit is not available in this version; use --engine reference");
  if (trace !== undefined) throw new InputError("--trace is not available in this version");
  if (gdb !== undefined) throw new InputError("--gdb is not available in this version");
}

function findSysroot(folder: string | undefined): ByteString | undefined {
  if (folder === undefined) return undefined;
  if (!existsSync(folder)) throw new InputError(`--sysroot ${folder}: no such folder`);
  if (!statSync(folder).isDirectory()) throw new InputError(`--sysroot ${folder}: not a folder`);
  return realPath(encodeText(folder));
}

/** A whole second, so that every fraction of a second that the guest reads is the same from run to run. */
function startingTime(): bigint {
  const pinned = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!pinned) return (host.hostTime() / SECOND) * SECOND;
  if (/^\d{1,15}$/.test(pinned)) return BigInt(pinned) * SECOND;
  throw new InputError(`SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not ${quoted(pinned)}`);
}

function withStatsFile(path: string, operation: () => void): void {
  try {
    operation();
  } catch (thrown) {
    if (!isSystemError(thrown)) throw thrown;
    const cause = getSystemErrorMap().get(thrown.errno ?? 0)?.[1] ?? thrown.message;
    throw new InputError(`--stats ${path}: cannot write: ${cause}`);
  }
}

/** Before the run, which may be long, and without touching the file. */
function checkStatsFile(path: string): void {
  withStatsFile(path, () => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (path === "" || found?.isDirectory()) throw new InputError(`--stats ${path}: it must name a file`);
    accessSync(found ? path : dirname(path), constants.W_OK);
  });
}

/** Opening /dev/stdout or /dev/stderr afresh could erase what the guest wrote there. */
function writeStats(path: string, text: string): void {
  withStatsFile(path, () => {
    const found = statSync(path, { bigint: true, throwIfNoEntry: false });
    const stream = [1, 2].map(HostFile.inherit).find(({ identity }) => identity === `${found?.dev}:${found?.ino}`);
    if (stream) unless([], () => stream.writeAll(Buffer.from(text)));
    else writeFileSync(path, text);
  });
}

/** Not through process.stderr, which would make a pipe that the guest shares non-blocking. */
function say(message: string): void {
  unless([], () => HostFile.inherit(2).writeAll(Buffer.from(`armature: ${message}\n`)));
}

/** Returns the exit status, unless the guest dies of a signal: then so does this process. */
export async function run(elf: string, args: readonly string[], options: RunOptions): Promise<number> {
  refuseUnavailable(options);
  const argv = host.commandLineBytes([elf, ...args]);
  const program = { path: argv[0] as ByteString, argv, environment: host.hostEnvironment() };
  const sysroot = findSysroot(options.sysroot);
  const epoch = startingTime();
  if (options.stats !== undefined) checkStatsFile(options.stats);
  const source = isAssemblyFile(elf) ? await readSource(elf) : undefined;
  if (source === undefined) checkProgram(program.path);

  const loaded = await loadModel(options);
  const machine = new Machine(loaded, loaded.profile, new Memory({ mapped: "nowhere" }));
  machine.enterUserMode();
  const guest = new Process(machine, {
    files: inheritedFiles(),
    workingFolder: unless([], () => realPath(".")) ?? "/",
    sysroot,
    identity: host.hostIdentity(),
    epoch,
    warn: say,
  });
  if (source === undefined) loadProgram(guest, program);
  else (await import("./source-program.js")).loadSource(guest, program, loaded, source, elf);

  const start = performance.now();
  let ending: Ending | ModelError;
  try {
    ending = runProcess(guest, options.maxSteps);
  } catch (thrown) {
    if (!(thrown instanceof ModelError)) throw thrown;
    ending = thrown;
  }
  const stats = { instructions: machine.instructions, seconds: Math.round((performance.now() - start) * 1e3) / 1e6 };
  if (options.stats !== undefined) writeStats(options.stats, `${JSON.stringify(stats)}\n`);

  if (ending instanceof ModelError) {
    say(
      `the model failed: ${ending.message}\n${await describeInstruction(machine, loaded, machine.getRegister("PC"))}`,
    );
    return 1;
  }
  const report = await describeEnding(machine, loaded, ending);
  if (report !== undefined) say(report);
  if (ending.kind === "exit") return ending.status;
  if (ending.kind !== "signal") return 1;
  host.dieOfSignal(ending.info.signal);
  return 128 + ending.info.signal;
}
