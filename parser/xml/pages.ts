import { posix } from "node:path";
import type { InputFile } from "../load/files.js";
import { plainSource, type Source } from "../source.js";
import { decodeText, LoadError } from "../text.js";
import { type Element, parseXml, rootTagOf } from "./tree.js";

/** The pages of the one release among `files`, which were found at `path`. Indexes and notices are passed over. */
export function readPages(path: string, files: InputFile[]): Element[] {
  const folders = new Map<string, Source[]>();
  for (const file of files) {
    const source = plainSource(file.path, decodeText(file.read()), posix.basename(file.name));
    const root = rootTagOf(source);
    if (root === "register_page") throw new LoadError(`${path}: Arm's system register XML is not supported yet`);
    if (root !== "instructionsection") continue;
    const folder = posix.dirname(file.name);
    const sources = folders.get(folder) ?? [];
    sources.push(source);
    folders.set(folder, sources);
  }
  // Arm's downloads repeat a release in a folder NAME_OPT, with the pseudocode specialised for each page.
  const releases = [...folders].filter(([name]) => !(name.endsWith("_OPT") && folders.has(name.slice(0, -4))));
  if (releases.length > 1) {
    const names = releases.map(([name]) => name).join(", ");
    throw new LoadError(`${path}: holds several releases (${names}); give the folder of the one to read`);
  }
  return releases[0]?.[1].map(parseXml) ?? [];
}
