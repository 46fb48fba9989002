// Lays sections out as a static AArch64 Linux executable, with the tables that objdump and GDB read.
import { PROGRAM_HEADER_SIZE } from "../../runtime/linux/elf.js";
import { littleEndian } from "./source/assembly.js";
import type { Section } from "./source/sections.js";

export interface ElfSymbol {
  readonly name: string;
  readonly value: bigint;
  readonly section: Section | undefined;
  readonly isGlobal: boolean;
}

interface Segment {
  readonly flags: number;
  readonly sections: readonly Section[];
  readonly address: number;
  readonly offset: number;
  readonly fileSize: number;
  readonly memorySize: number;
}

export interface Layout {
  readonly segments: readonly Segment[];
  readonly fileSize: number;
}

const BASE_ADDRESS = 0x400000;
const LARGEST_PAGE = 0x10000;
const FILE_HEADER_SIZE = 64;
const SECTION_HEADER_SIZE = 64;
const SYMBOL_SIZE = 24;
const [ET_EXEC, EM_AARCH64, PT_LOAD, SHN_ABS] = [2, 183, 1, 0xfff1];
const [SHT_PROGBITS, SHT_SYMTAB, SHT_STRTAB, SHT_NOBITS] = [1, 2, 3, 8];
const [SHF_WRITE, SHF_ALLOC, SHF_EXECINSTR] = [1, 2, 4];
const [PF_X, PF_W, PF_R] = [1, 2, 4];
const GLOBAL_BINDING = 0x10;
const SEGMENT_ORDER = [PF_R | PF_X, PF_R, PF_R | PF_W | PF_X, PF_R | PF_W];

function roundUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

function segmentFlags({ attributes }: Section): number {
  return PF_R | (attributes.writable ? PF_W : 0) | (attributes.executable ? PF_X : 0);
}

/** Gives every section its address. Sections with the same permissions share a segment, and segments share no page. */
export function layOut(all: readonly Section[]): Layout {
  for (const section of all) section.address = 0n;
  const loaded = all.filter(({ attributes }) => attributes.loaded);
  const ordered = loaded.sort((a, b) => Number(a.attributes.zeroed) - Number(b.attributes.zeroed));
  const groups = SEGMENT_ORDER.map((flags) => ({ flags, sections: ordered.filter((s) => segmentFlags(s) === flags) }));
  const used = groups.filter(({ sections }) => sections.length > 0);
  let fileSize = FILE_HEADER_SIZE + PROGRAM_HEADER_SIZE * used.length;
  let end = BASE_ADDRESS;
  const segments = used.map(({ flags, sections }, index): Segment => {
    const offset = index === 0 ? 0 : fileSize;
    const address = roundUp(end, LARGEST_PAGE) + (offset % LARGEST_PAGE);
    end = address + fileSize - offset;
    for (const section of sections) {
      section.address = BigInt(roundUp(end, section.alignment));
      end = Number(section.address) + section.size;
      if (!section.attributes.zeroed) fileSize = offset + end - address;
    }
    return { flags, sections, address, offset, fileSize: fileSize - offset, memorySize: end - address };
  });
  return { segments, fileSize };
}

/** `sizes` has a digit for each field. */
function pack(sizes: string, ...fields: (number | bigint)[]): Buffer {
  return Buffer.concat(fields.map((field, index) => littleEndian(BigInt(field), Number(sizes[index]))));
}

class Names {
  private readonly parts: Buffer[] = [Buffer.of(0)];
  private size = 1;

  add(name: string): number {
    const bytes = Buffer.from(`${name}\0`);
    this.parts.push(bytes);
    this.size += bytes.length;
    return this.size - bytes.length;
  }

  bytes(): Buffer {
    return Buffer.concat(this.parts, roundUp(this.size, 8));
  }
}

export function writeElf({ segments, fileSize }: Layout, symbols: readonly ElfSymbol[], entry: bigint): Buffer {
  const image = Buffer.alloc(roundUp(fileSize, 8));
  const names = new Names();
  const sectionHeader = (...fields: (number | bigint)[]): Buffer => pack("4488884488", ...fields);
  const headers: Buffer[] = [Buffer.alloc(SECTION_HEADER_SIZE)];
  const indices = new Map<Section | undefined, number>();
  for (const segment of segments) {
    for (const section of segment.sections) {
      const { name, address = 0n, size, alignment, attributes } = section;
      const offset = Math.min(segment.offset + Number(address) - segment.address, fileSize);
      const flags = SHF_ALLOC | (attributes.writable ? SHF_WRITE : 0) | (attributes.executable ? SHF_EXECINSTR : 0);
      const type = attributes.zeroed ? SHT_NOBITS : SHT_PROGBITS;
      image.set(section.contents(), offset);
      indices.set(section, headers.length);
      headers.push(sectionHeader(names.add(name), type, flags, address, offset, size, 0, 0, alignment, 0));
    }
  }

  const locals = symbols.filter(({ isGlobal }) => !isGlobal);
  const entries = [...locals, ...symbols.filter(({ isGlobal }) => isGlobal)].map(({ name, value, section, isGlobal }) =>
    pack("411288", names.add(name), isGlobal ? GLOBAL_BINDING : 0, 0, indices.get(section) ?? SHN_ABS, value, 0),
  );
  const table = Buffer.concat([Buffer.alloc(SYMBOL_SIZE), ...entries]);
  const [tableName, namesName, text] = [names.add(".symtab"), names.add(".strtab"), names.bytes()];
  const [namesIndex, namesOffset] = [headers.length + 1, image.length + table.length];
  headers.push(
    sectionHeader(
      tableName,
      SHT_SYMTAB,
      0,
      0,
      image.length,
      table.length,
      namesIndex,
      locals.length + 1,
      8,
      SYMBOL_SIZE,
    ),
    sectionHeader(namesName, SHT_STRTAB, 0, 0, namesOffset, text.length, 0, 0, 1, 0),
  );

  const programHeaders = segments.map(({ flags, offset, address, fileSize, memorySize }) =>
    pack("44888888", PT_LOAD, flags, offset, address, address, fileSize, memorySize, LARGEST_PAGE),
  );
  const fileHeader = [
    Buffer.from("\x7fELF\x02\x01\x01".padEnd(16, "\0"), "latin1"),
    pack("2248884", ET_EXEC, EM_AARCH64, 1, entry, FILE_HEADER_SIZE, namesOffset + text.length, 0),
    pack(
      "222222",
      FILE_HEADER_SIZE,
      PROGRAM_HEADER_SIZE,
      segments.length,
      SECTION_HEADER_SIZE,
      headers.length,
      namesIndex,
    ),
  ];
  image.set(Buffer.concat([...fileHeader, ...programHeaders]));
  return Buffer.concat([image, table, text, ...headers]);
}
