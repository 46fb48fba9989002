import { decodeText } from "../../parser/text.js";
import { readLimited } from "../cli/files.js";
import { SOURCE_MIB } from "./limits.js";

export function isAssemblyFile(path: string): boolean {
  return /\.(s|asm)$/i.test(path);
}

export async function readSource(path: string): Promise<string> {
  return decodeText(await readLimited(path, SOURCE_MIB));
}
