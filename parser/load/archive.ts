import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import { LoadError } from "../text.js";
import { byName, failureAt, type InputFile, isIgnored, isXml } from "./files.js";
import { LIMITS, overLimit } from "./limits.js";

/** Throws for a member that would be unsafe to unpack, although none is ever written to disk. */
function checkMember(archive: string, entry: ReadEntry): void {
  const refuse = (cause: string): never => {
    throw new LoadError(`${archive}: member ${JSON.stringify(entry.path)} ${cause}`);
  };
  if (/^([\\/]|[a-z]:)/i.test(entry.path) || entry.path.split(/[\\/]/).includes("..")) {
    refuse("leaves the archive's folder");
  }
  if (entry.type === "SymbolicLink" || entry.type === "Link")
    refuse("is a link, which could leave the archive's folder");
  const limit = isXml(entry.path) ? LIMITS.fileBytes : LIMITS.totalBytes;
  if (entry.size > limit) refuse(overLimit(limit));
}

/** The XML members of a .tar.gz, held in memory and sorted by name. */
export async function readArchive(archive: string): Promise<InputFile[]> {
  const damaged = (cause: string): LoadError =>
    new LoadError(`${archive}: the archive is truncated or corrupt (${cause})`);
  const members = new Map<string, InputFile>();
  let entries = 0;
  let complete = false;
  let failure: unknown;

  const take = (entry: ReadEntry): void => {
    if (++entries > LIMITS.entries) {
      throw new LoadError(`${archive}: has more than the limit of ${LIMITS.entries} members`);
    }
    checkMember(archive, entry);
    const parts = entry.path.split("/").filter((part) => part !== "." && part !== "");
    const name = parts.join("/");
    if (entry.type === "Directory" || !isXml(name) || parts.some(isIgnored)) return;
    const chunks: Buffer[] = [];
    entry.on("data", (chunk) => chunks.push(chunk));
    members.set(name, { path: `${archive}/${name}`, name, read: () => Buffer.concat(chunks) });
  };
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on("entry", (entry: ReadEntry) => {
    try {
      take(entry);
    } catch (error) {
      failure ??= error;
    }
    entry.resume();
  });
  parser.on("error", (error: Error) => {
    failure ??= damaged(error.message);
  });
  parser.on("eof", () => {
    complete = true;
  });

  // Unpacking here rather than in `tar` counts every byte, padding and headers included.
  const feed = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
    let total = 0;
    for await (const chunk of chunks) {
      if (total === 0 && chunk[0] === 0x1f && chunk[1] === 0x8b) failure = damaged("it is compressed twice");
      total += chunk.length;
      if (total > LIMITS.totalBytes) failure ??= new LoadError(`${archive}: unpacked, ${overLimit(LIMITS.totalBytes)}`);
      if (!complete && !failure) parser.write(chunk);
      if (failure) throw failure;
    }
  };
  try {
    await pipeline(createReadStream(archive), createGunzip({ chunkSize: 1 << 18 }), feed);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw failure ?? (code?.startsWith("Z_") ? damaged(message) : failureAt(archive, error));
  }
  if (!complete) throw damaged("it ends before its end marker");
  return [...members.values()].sort(byName);
}
