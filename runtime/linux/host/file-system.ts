// The host's files by name. Paths come from `resolve`, and hold no link but perhaps at their end.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { type ByteString, bytesOf, decodeText, encodeText } from "../bytes.js";
import { SECOND } from "../clock.js";
import { fail, unless } from "../errno.js";
import { type FileStatus, type FolderEntry, fileType } from "../files/open-file.js";
import { onHost } from "./errors.js";

const PROC_SUPER_MAGIC = 0x9fa0n;

/** Of a link itself; undefined if there is no such file. */
export function status(path: ByteString): FileStatus | undefined {
  const look = (): FileStatus | undefined => fs.lstatSync(bytesOf(path), { bigint: true, throwIfNoEntry: false });
  // Node is also silent about ENOTDIR, which only a trailing slash can cause here.
  const lookStrictly = (): FileStatus => fs.lstatSync(bytesOf(path), { bigint: true });
  return path.endsWith("/") ? unless(["ENOENT"], () => onHost(lookStrictly)) : onHost(look);
}

export function fileSystemStatus(path: ByteString): fs.BigIntStatsFs {
  return onHost(() => fs.statfsSync(bytesOf(path), { bigint: true }));
}

/** Whether this is the folder of Node's process, or of one of its threads, in any mounted /proc. */
export function isHostProcessFolder(path: ByteString): boolean {
  const [, parent, number] = path.match(/^(.*\/)(\d+)$/s) ?? [];
  if (parent === undefined || unless([], () => fileSystemStatus(parent).type) !== PROC_SUPER_MAGIC) return false;
  return fs.existsSync(bytesOf(`${parent}self/task/${number}`));
}

export function readLink(path: ByteString): ByteString {
  return onHost(() => fs.readlinkSync(bytesOf(path), "latin1"));
}

export function realPath(path: ByteString): ByteString {
  return onHost(() => fs.realpathSync.native(bytesOf(path), "latin1"));
}

/** In the host's own order, which `readdirSync` would sort away. */
export function listFolder(path: ByteString): FolderEntry[] {
  const names = [".", ".."];
  onHost(() => {
    const folder = fs.opendirSync(bytesOf(path), { encoding: "latin1" });
    try {
      for (let entry = folder.readSync(); entry; entry = folder.readSync()) names.push(entry.name);
    } finally {
      folder.closeSync();
    }
  });
  return names.map((name) => {
    const found = unless([], () => status(`${path}/${name}`));
    return { name, ino: found?.ino ?? 1n, type: found ? fileType(found) : 0 };
  });
}

export function checkAccess(path: ByteString, mode: number): void {
  onHost(() => fs.accessSync(bytesOf(path), mode));
}

export function makeFolder(path: ByteString, mode: number): void {
  onHost(() => fs.mkdirSync(bytesOf(path), mode));
}

/** Node cannot, so this asks mkfifo(1), to which only a UTF-8 name can be passed. */
export function makePipe(path: ByteString, mode: number): void {
  if (status(path)) fail("EEXIST");
  checkAccess(path.slice(0, path.lastIndexOf("/") + 1), fs.constants.W_OK);
  const name = decodeText(path);
  const umask = process.umask(0);
  process.umask(umask);
  const args = ["-m", (mode & ~umask & 0o777).toString(8), "--", name];
  if (encodeText(name) !== path || spawnSync("mkfifo", args, { stdio: "ignore" }).status !== 0) fail("EPERM");
}

export function removeFolder(path: ByteString): void {
  onHost(() => fs.rmdirSync(bytesOf(path)));
}

export function unlink(path: ByteString): void {
  onHost(() => fs.unlinkSync(bytesOf(path)));
}

export function rename(from: ByteString, to: ByteString): void {
  onHost(() => fs.renameSync(bytesOf(from), bytesOf(to)));
}

export function link(existing: ByteString, path: ByteString): void {
  onHost(() => fs.linkSync(bytesOf(existing), bytesOf(path)));
}

export function symlink(target: ByteString, path: ByteString): void {
  onHost(() => fs.symlinkSync(bytesOf(target), bytesOf(path)));
}

export function changeMode(path: ByteString, mode: number): void {
  onHost(() => fs.chmodSync(bytesOf(path), mode));
}

export function changeOwner(path: ByteString, uid: number, gid: number, follow: boolean): void {
  onHost(() => (follow ? fs.chownSync : fs.lchownSync)(bytesOf(path), uid, gid));
}

/** In nanoseconds, of which Node keeps microseconds. */
export function changeTimes(path: ByteString, accessed: bigint, modified: bigint, follow: boolean): void {
  // As text, because Node takes a negative number to mean now. The quarter keeps rounding from losing a microsecond.
  const seconds = (time: bigint): string => {
    const microseconds = Number((time % SECOND) / 1000n);
    return String(Number(time / SECOND) + (microseconds > 0 ? microseconds + 0.25 : microseconds) / 1e6);
  };
  onHost(() => (follow ? fs.utimesSync : fs.lutimesSync)(bytesOf(path), seconds(accessed), seconds(modified)));
}

/** Returns the previous mask. */
export function setCreationMask(mask: number): number {
  return process.umask(mask);
}
