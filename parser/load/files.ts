import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { LoadError } from "../text.js";
import { LIMITS, overLimit } from "./limits.js";

export interface InputFile {
  /** As shown to the user. */
  path: string;
  /** Below the folder or archive that was given, with forward slashes. */
  name: string;
  read(): Uint8Array;
}

export interface DiskFile extends InputFile {
  realPath: string;
  size: number;
}

export function failureAt(path: string, error: unknown): LoadError {
  if (error instanceof LoadError) return error;
  const { errno, message } = error as NodeJS.ErrnoException;
  return new LoadError(`${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`);
}

function attempt<T>(path: string, action: (path: string) => T): T {
  try {
    return action(path);
  } catch (error) {
    throw failureAt(path, error);
  }
}

export function statOf(path: string): Stats {
  return attempt(path, () => statSync(path));
}

export function realPathOf(path: string): string {
  return attempt(path, () => realpathSync.native(path));
}

export function diskFile(path: string, name: string): DiskFile {
  const stats = statOf(path);
  if (!stats.isFile()) throw new LoadError(`${path}: is not a regular file`);
  const read = (): Uint8Array => {
    if (stats.size > LIMITS.fileBytes) throw new LoadError(`${path}: ${overLimit(LIMITS.fileBytes)}`);
    return attempt(path, () => readFileSync(path));
  };
  return { path, name, realPath: realPathOf(path), size: stats.size, read };
}

export const isAsl = (name: string): boolean => /\.asl$/i.test(name);
export const isXml = (name: string): boolean => /\.xml$/i.test(name);

/** Editors and archivers leave hidden twins such as `._add.xml` beside the real files. */
export function isIgnored(entryName: string): boolean {
  return entryName.startsWith(".") || entryName === "node_modules" || entryName === "__MACOSX";
}

/** By code unit, so that the order is the same in every locale. */
export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false; // A broken link matters only if it is named like a source, and then reading it reports it.
  }
}

/** The ASL and XML files at any depth, sorted by name. `skipped` holds the real paths of subfolders to leave out. */
export function filesBelow(root: string, skipped: string[] = []): DiskFile[] {
  const visited = new Set([...skipped, realPathOf(root)]);
  const files: DiskFile[] = [];
  const folders = [{ path: root, prefix: "" }];
  let entries = 0;
  for (const folder of folders) {
    for (const entry of attempt(folder.path, (path) => readdirSync(path, { withFileTypes: true })).sort(byName)) {
      if (++entries > LIMITS.entries)
        throw new LoadError(`${root}: has more than the limit of ${LIMITS.entries} files`);
      if (isIgnored(entry.name)) continue;
      const path = join(folder.path, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(path))) {
        const realPath = realPathOf(path);
        if (!visited.has(realPath)) folders.push({ path, prefix: `${folder.prefix}${entry.name}/` });
        visited.add(realPath);
      } else if (isAsl(entry.name) || isXml(entry.name)) {
        files.push(diskFile(path, folder.prefix + entry.name));
      }
    }
  }
  return files.sort(byName);
}
