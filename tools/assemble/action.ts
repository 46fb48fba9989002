import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { decodeText } from "../../parser/text.js";
import { InputError } from "../../runtime/errors.js";
import { isSystemError } from "../cli/files.js";
import { openInput } from "../cli/lines.js";
import { loadModel } from "../cli/models.js";
import { send } from "../cli/output.js";
import { Assembler, type Linked } from "./assembler.js";
import type { AssembleOptions } from "./command.js";
import { isAssemblyFile, readSource } from "./files.js";
import { SOURCE_MIB } from "./limits.js";

interface Input {
  readonly name: string;
  readonly text: string;
}

function hex(value: number | bigint): string {
  return value.toString(16).padStart(8, "0");
}

async function readStandardInput(): Promise<Input> {
  const { name, chunks } = openInput(undefined);
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > SOURCE_MIB * 2 ** 20) throw new InputError(`${name}: larger than the limit of ${SOURCE_MIB} MiB`);
    parts.push(chunk);
  }
  return { name, text: decodeText(Buffer.concat(parts)) };
}

/** The address and value of each word of code. */
function listing({ layout }: Linked): string {
  const code = layout.segments.flatMap(({ sections }) => sections).filter(({ attributes }) => attributes.executable);
  const lines = code.flatMap((section) => {
    const bytes = Buffer.concat([section.contents(), Buffer.alloc(3)]);
    const line = (offset: number): string =>
      `${hex(Number(section.address) + offset)}  ${hex(bytes.readUInt32LE(offset))}\n`;
    return Array.from({ length: bytes.length >> 2 }, (_, index) => line(4 * index));
  });
  return lines.join("");
}

/** A failure leaves what was there before. */
function writeExecutable(path: string, bytes: Uint8Array): void {
  let temporary: string | undefined;
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found && !found.isFile()) writeFileSync(path, bytes);
    else {
      const target = found ? realpathSync(path) : path;
      writeFileSync(`${target}.${process.pid}.tmp`, "", { mode: 0o777, flag: "wx" });
      temporary = `${target}.${process.pid}.tmp`;
      writeFileSync(temporary, bytes);
      renameSync(temporary, target);
    }
  } catch (thrown) {
    if (temporary !== undefined) rmSync(temporary, { force: true });
    if (!isSystemError(thrown)) throw thrown;
    throw new InputError(
      `--out ${path}: cannot write: ${getSystemErrorMap().get(thrown.errno ?? 0)?.[1] ?? thrown.message}`,
    );
  }
}

async function assembleProgram(path: string | undefined, options: AssembleOptions): Promise<void> {
  const { out, address } = options;
  if (address !== undefined) throw new InputError("--address is for single instructions, not for a program");
  if (out !== undefined && isAssemblyFile(out)) throw new InputError(`--out ${out}: that is the name of a source file`);
  const { name, text } = path === undefined ? await readStandardInput() : { name: path, text: await readSource(path) };
  if (out !== undefined && path !== undefined && existsSync(out) && realpathSync(out) === realpathSync(path)) {
    throw new InputError(`--out ${out}: that is the source file`);
  }
  const assembler = new Assembler(await loadModel(options));
  if (out === undefined) await send(process.stdout, listing(assembler.link(text, name)));
  else writeExecutable(out, assembler.elf(text, name));
}

async function assembleInstructions(texts: readonly string[], options: AssembleOptions): Promise<void> {
  const digits = /^(?:0x)?([\da-f]{1,16})$/i.exec(options.address ?? "0")?.[1];
  if (digits === undefined) throw new InputError(`--address ${options.address}: expected up to 16 hex digits`);
  const inputs = texts.map((text, index) => ({ name: `argument ${index + 1}`, text }));
  if (inputs.length === 0) inputs.push(await readStandardInput());
  const assembler = new Assembler(await loadModel(options));
  const errors: string[] = [];
  const words = inputs.flatMap(({ name, text }) => {
    try {
      return assembler.words(text, BigInt(`0x${digits}`), name);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      errors.push(thrown.message);
      return [];
    }
  });
  if (errors.length > 0) throw new InputError(errors.join("\n"));
  await send(process.stdout, words.map((word) => `${hex(word)}\n`).join(""));
}

export async function assemble(inputs: readonly string[], options: AssembleOptions): Promise<void> {
  const isProgram = options.out !== undefined || inputs.some((input) => isAssemblyFile(input));
  if (isProgram && inputs.length > 1) throw new InputError("a program is assembled from one file, with no other input");
  await (isProgram ? assembleProgram(inputs[0], options) : assembleInstructions(inputs, options));
}
