// Paths are walked here, one name at a time, so that no link leads the host into its own /proc/self.
import type { ByteString } from "../bytes.js";
import { fail, unless } from "../errno.js";
import { HostFile } from "../host/file.js";
import * as host from "../host/file-system.js";
import type { Process } from "../process.js";
import { type FileStatus, fileType, type OpenFile, S_IFDIR, S_IFLNK } from "./open-file.js";
import { findOwnEntry, isOwnPath, type OwnEntry, ownStatus } from "./own-process.js";

export const AT_FDCWD = -100;
const MAX_LINKS = 40;

/** What a path names. A host path may not exist yet. */
export type Target =
  | { readonly kind: "host"; readonly path: ByteString }
  | { readonly kind: "own"; readonly path: ByteString; readonly entry: OwnEntry }
  | { readonly kind: "open"; readonly file: OpenFile };

/** What to do with a link at the end of the path. `link` follows it only before a slash, and `entry` never does. */
export type LastLink = "follow" | "link" | "entry";

function namesOf(path: ByteString): ByteString[] {
  return path.split("/").filter((name) => name !== "");
}

function join(folder: ByteString, name: ByteString): ByteString {
  return folder === "/" ? `/${name}` : `${folder}/${name}`;
}

function exists(path: ByteString): boolean {
  return unless([], () => host.status(path)) !== undefined;
}

function inspect(process: Process, path: ByteString): OwnEntry | { readonly kind: "folder" | "other" } | undefined {
  if (isOwnPath(process, path)) return findOwnEntry(process, path) ?? fail("ENOENT");
  if (host.isHostProcessFolder(path)) fail("ENOENT");
  const status = host.status(path);
  if (!status) return undefined;
  if (fileType(status) === S_IFLNK) return { kind: "link", target: host.readLink(path) };
  return { kind: fileType(status) === S_IFDIR ? "folder" : "other" };
}

function targetAt(process: Process, path: ByteString, suffix: ByteString): Target {
  const entry = isOwnPath(process, path) ? findOwnEntry(process, path) : undefined;
  return entry ? { kind: "own", path, entry } : { kind: "host", path: path + suffix };
}

/** With a `root`, absolute links lead under it where they can, as they would on the system it was copied from. */
function walk(process: Process, start: ByteString, path: ByteString, lastLink: LastLink, root?: ByteString): Target {
  const ahead = namesOf(path);
  const slash = path.endsWith("/");
  const followsLast = lastLink === "follow" || (lastLink === "link" && slash);
  let folder = start;
  let links = 0;
  for (let name = ahead.shift(); name !== undefined; name = ahead.shift()) {
    if (name === ".." && folder !== root) folder = folder.slice(0, folder.lastIndexOf("/")) || "/";
    if (name === "." || name === "..") continue;
    const here = join(folder, name);
    const last = ahead.length === 0;
    const found = inspect(process, here);
    if (found?.kind === "link" && (!last || followsLast)) {
      if (++links > MAX_LINKS) fail("ELOOP");
      if (found.file && last && !slash) return { kind: "open", file: found.file };
      if (found.target.startsWith("/")) folder = root && exists(root + found.target) ? root : "/";
      ahead.unshift(...namesOf(found.target));
    } else if (last) {
      return targetAt(process, here, slash ? "/" : "");
    } else {
      if (found?.kind !== "folder") fail(found ? "ENOTDIR" : "ENOENT");
      folder = here;
    }
  }
  // The dot stays, so that the host refuses `rmdir("x/.")` as Linux does.
  return targetAt(process, folder, "/.");
}

function startingFolder(process: Process, descriptor: number): ByteString {
  if (descriptor === AT_FDCWD) return process.workingFolder;
  const folder = process.descriptors.get(descriptor);
  return folder.type === S_IFDIR ? folder.path() : fail("ENOTDIR");
}

/** An absolute path names the file under the sysroot if there is one, and the host's otherwise. */
export function resolve(process: Process, descriptor: number, path: ByteString, lastLink: LastLink): Target {
  if (path === "") fail("ENOENT");
  if (!path.startsWith("/")) return walk(process, startingFolder(process, descriptor), path, lastLink);
  const { sysroot } = process;
  if (sysroot && namesOf(path).length > 0) {
    const target = unless([], () => walk(process, sysroot, path, lastLink, sysroot));
    if (target && (target.kind !== "host" || exists(target.path))) return target;
  }
  return walk(process, "/", path, lastLink);
}

export function statusOf(process: Process, target: Target): FileStatus {
  if (target.kind === "open") return target.file.status();
  if (target.kind === "own") return ownStatus(process, target.path, target.entry);
  return host.status(target.path) ?? fail("ENOENT");
}

/** The absolute path of a target, without links or dots. */
export function canonicalPath(target: Target): ByteString {
  return target.kind === "open" ? target.file.path() : target.path.replace(/\/+\.?$/, "") || "/";
}

/** The path to hand to the host. Files that exist only for the guest cannot be changed. */
export function hostPath(target: Target): ByteString {
  if (target.kind === "host") return target.path;
  return target.kind === "open" && target.file instanceof HostFile ? target.file.alias : fail("EPERM");
}
