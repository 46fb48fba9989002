import { RegionMap } from "./regions.js";

export const Rights = { read: 1, write: 2, execute: 4, mapped: 8 } as const;
export const PAGE_SIZE = 4096;

export interface Region {
  readonly address: bigint;
  readonly length: bigint;
  /** Always includes `Rights.mapped`. */
  readonly rights: number;
}

const PAGE_COUNT = 2 ** 52;
const CACHE_SLOTS = 1024;
const SPARE_PAGES = 64;

// Storing a bigint and reading its halves is much faster than Number(). Nothing stays here between calls.
const wide = new BigUint64Array(1);
const halves = new Int32Array(wide.buffer);

interface Page {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

function newPage(): Page {
  const buffer = new ArrayBuffer(PAGE_SIZE);
  return { bytes: new Uint8Array(buffer), view: new DataView(buffer) };
}

/** What a page that was never written reads as. It never enters the write cache. */
const ZERO_PAGE = newPage();

/** A cache line. Its tag is bits 31 to 12 of the address (-1 when empty) and bits 63 to 32. */
class Slot {
  low = -1;
  high = 0;
  rights = 0;
  view: DataView = ZERO_PAGE.view;
  bytes: Uint8Array = ZERO_PAGE.bytes;
}

function newCache(): Slot[] {
  return Array.from({ length: CACHE_SLOTS }, () => new Slot());
}

/** Mixes in upper bits, because code, heap and stack tend to start at round addresses. */
function slotIndex(low: number): number {
  return (low ^ (low >>> 10)) & (CACHE_SLOTS - 1);
}

function pageNumber(low: number, high: number): number {
  return (high >>> 0) * 2 ** 20 + low;
}

/** The pages that a range touches, clipped to the address space. */
function pagesOf(address: bigint, length: bigint): [first: number, end: number] {
  const first = Number(address >> 12n);
  return [first, length <= 0n ? first : Math.min(Number((address + length + 0xfffn) >> 12n), PAGE_COUNT)];
}

/**
 * Sparse little-endian memory over all 64 address bits; addresses wrap. Reads and writes ignore rights:
 * the specification asks `pageRights` and decides what a refusal means.
 */
export class Memory {
  private readonly pages = new Map<number, Page>();
  private readonly mapped = new RegionMap();
  private readonly readCache = newCache();
  private readonly writeCache = newCache();
  /** Since the checkpoint: the page that each written page replaced, or undefined if there was none. */
  private originals: Map<number, Page | undefined> | undefined = undefined;
  private readonly spare: Page[] = [];

  constructor(options: { mapped: "everywhere" | "nowhere" }) {
    if (options.mapped === "everywhere") {
      this.mapped.assign(0, PAGE_COUNT, Rights.read | Rights.write | Rights.execute | Rights.mapped);
    }
  }

  read8(address: bigint): number {
    wide[0] = address;
    const low = halves[0] as number;
    return this.readable(low >>> 12, halves[1] as number).view.getUint8(low & 0xfff);
  }

  read16(address: bigint): number {
    wide[0] = address;
    const low = halves[0] as number;
    if ((low & 0xfff) > PAGE_SIZE - 2) return Number(this.readAcross(2));
    return this.readable(low >>> 12, halves[1] as number).view.getUint16(low & 0xfff, true);
  }

  read32(address: bigint): number {
    wide[0] = address;
    const low = halves[0] as number;
    if ((low & 0xfff) > PAGE_SIZE - 4) return Number(this.readAcross(4));
    return this.readable(low >>> 12, halves[1] as number).view.getUint32(low & 0xfff, true);
  }

  read64(address: bigint): bigint {
    wide[0] = address;
    const low = halves[0] as number;
    const offset = low & 0xfff;
    if (offset > PAGE_SIZE - 8) {
      wide[0] = this.readAcross(8);
    } else {
      const view = this.readable(low >>> 12, halves[1] as number).view;
      halves[0] = view.getInt32(offset, true);
      halves[1] = view.getInt32(offset + 4, true);
    }
    return wide[0] as bigint;
  }

  write8(address: bigint, value: number): void {
    wide[0] = address;
    const low = halves[0] as number;
    this.writable(low >>> 12, halves[1] as number).view.setUint8(low & 0xfff, value);
  }

  write16(address: bigint, value: number): void {
    wide[0] = address;
    const low = halves[0] as number;
    if ((low & 0xfff) > PAGE_SIZE - 2) this.writeAcross(low, halves[1] as number, 2, value, 0);
    else this.writable(low >>> 12, halves[1] as number).view.setUint16(low & 0xfff, value, true);
  }

  write32(address: bigint, value: number): void {
    wide[0] = address;
    const low = halves[0] as number;
    if ((low & 0xfff) > PAGE_SIZE - 4) this.writeAcross(low, halves[1] as number, 4, value, 0);
    else this.writable(low >>> 12, halves[1] as number).view.setUint32(low & 0xfff, value, true);
  }

  write64(address: bigint, value: bigint): void {
    wide[0] = value;
    const valueLow = halves[0] as number;
    const valueHigh = halves[1] as number;
    wide[0] = address;
    const low = halves[0] as number;
    const offset = low & 0xfff;
    if (offset > PAGE_SIZE - 8) {
      this.writeAcross(low, halves[1] as number, 8, valueLow, valueHigh);
    } else {
      const view = this.writable(low >>> 12, halves[1] as number).view;
      view.setInt32(offset, valueLow, true);
      view.setInt32(offset + 4, valueHigh, true);
    }
  }

  /** A combination of `Rights`; 0 where nothing is mapped. */
  pageRights(address: bigint): number {
    wide[0] = address;
    return this.readable((halves[0] as number) >>> 12, halves[1] as number).rights;
  }

  /** A copy. */
  readBytes(address: bigint, length: number): Uint8Array {
    const result = new Uint8Array(length);
    for (let done = 0; done < length; ) {
      wide[0] = address + BigInt(done);
      const low = halves[0] as number;
      const offset = low & 0xfff;
      const count = Math.min(length - done, PAGE_SIZE - offset);
      result.set(this.readable(low >>> 12, halves[1] as number).bytes.subarray(offset, offset + count), done);
      done += count;
    }
    return result;
  }

  writeBytes(address: bigint, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      wide[0] = address + BigInt(done);
      const low = halves[0] as number;
      const offset = low & 0xfff;
      const count = Math.min(bytes.length - done, PAGE_SIZE - offset);
      const part = count === bytes.length ? bytes : bytes.subarray(done, done + count);
      this.writable(low >>> 12, halves[1] as number).bytes.set(part, offset);
      done += count;
    }
  }

  /** Replaces every page that the range touches with a zeroed one. */
  map(address: bigint, length: bigint, rights: number): void {
    this.replace(...pagesOf(address, length), rights | Rights.mapped);
  }

  unmap(address: bigint, length: bigint): void {
    this.replace(...pagesOf(address, length), 0);
  }

  /** Changes the rights of the mapped pages in the range, keeping their contents. Holes stay holes. */
  protect(address: bigint, length: bigint, rights: number): void {
    const [first, end] = pagesOf(address, length);
    for (const run of this.mapped.within(first, end)) this.mapped.assign(run.first, run.end, rights | Rights.mapped);
    this.evict(first, end);
  }

  isFree(address: bigint, length: bigint): boolean {
    return this.mapped.within(...pagesOf(address, length)).length === 0;
  }

  /** The highest page-aligned free range that ends at or under `below`. Never address 0. */
  findFree(length: bigint, below: bigint): bigint | undefined {
    const count = Math.max(1, Number((length + 0xfffn) >> 12n));
    const page = this.mapped.highestGap(count, 1, Math.min(Number(below >> 12n), PAGE_COUNT));
    return page === undefined ? undefined : BigInt(page) << 12n;
  }

  /** In address order; neighbours with equal rights are one region. */
  regions(): Region[] {
    return this.mapped.runs.map(({ first, end, rights }) => ({
      address: BigInt(first) << 12n,
      length: BigInt(end - first) << 12n,
      rights,
    }));
  }

  /** Makes the present contents the ones that `rollBack` returns to. */
  checkpoint(): void {
    this.originals = new Map();
    this.evict(0, PAGE_COUNT);
  }

  /** Restores the contents, but not the mappings, of the last checkpoint, at a cost set by the pages written. */
  rollBack(): void {
    if (this.originals === undefined) throw new Error("rollBack needs a checkpoint");
    for (const [number, original] of this.originals) {
      const written = this.pages.get(number);
      if (written !== undefined && this.spare.length < SPARE_PAGES) this.spare.push(written);
      if (original === undefined) this.pages.delete(number);
      else this.pages.set(number, original);
      this.evict(number, number + 1);
    }
    this.originals.clear();
  }

  private readable(low: number, high: number): Slot {
    const slot = this.readCache[slotIndex(low)] as Slot;
    if (slot.low !== low || slot.high !== high) this.fillForReading(slot, low, high);
    return slot;
  }

  private writable(low: number, high: number): Slot {
    const slot = this.writeCache[slotIndex(low)] as Slot;
    if (slot.low !== low || slot.high !== high) this.fillForWriting(slot, low, high);
    return slot;
  }

  private fillForReading(slot: Slot, low: number, high: number): void {
    const number = pageNumber(low, high);
    fill(slot, low, high, this.pages.get(number) ?? ZERO_PAGE);
    slot.rights = this.mapped.rightsAt(number);
  }

  private fillForWriting(slot: Slot, low: number, high: number): void {
    const number = pageNumber(low, high);
    const present = this.pages.get(number);
    let page = present;
    if (this.preserve(number) || page === undefined) {
      page = this.spare.pop() ?? newPage();
      page.bytes.set((present ?? ZERO_PAGE).bytes);
      this.pages.set(number, page);
      this.evict(number, number + 1);
    }
    fill(slot, low, high, page);
  }

  /** True if the page now belongs to the checkpoint, so must not be written. */
  private preserve(number: number): boolean {
    if (this.originals === undefined || this.originals.has(number)) return false;
    this.originals.set(number, this.pages.get(number));
    return true;
  }

  /** Reads at the address in `wide`: passing it would make the fast path allocate a bigint. */
  private readAcross(size: number): bigint {
    return this.readBytes(wide[0] as bigint, size).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  private writeAcross(low: number, high: number, size: number, valueLow: number, valueHigh: number): void {
    const bytes = new Uint8Array(Uint32Array.of(valueLow, valueHigh).buffer, 0, size);
    this.writeBytes((BigInt(high >>> 0) << 32n) | BigInt(low >>> 0), bytes);
  }

  private replace(first: number, end: number, rights: number): void {
    const discard = (number: number): void => {
      this.preserve(number);
      this.pages.delete(number);
    };
    if (end - first <= this.pages.size) for (let number = first; number < end; number++) discard(number);
    else for (const number of this.pages.keys()) if (number >= first && number < end) discard(number);
    this.mapped.assign(first, end, rights);
    this.evict(first, end);
  }

  private evict(first: number, end: number): void {
    const everything = end - first >= CACHE_SLOTS;
    for (let count = 0; count < Math.min(end - first, CACHE_SLOTS); count++) {
      const index = everything ? count : slotIndex((first + count) & 0xfffff);
      fill(this.readCache[index] as Slot, -1, 0, ZERO_PAGE);
      fill(this.writeCache[index] as Slot, -1, 0, ZERO_PAGE);
    }
  }
}

function fill(slot: Slot, low: number, high: number, page: Page): void {
  slot.low = low;
  slot.high = high;
  slot.view = page.view;
  slot.bytes = page.bytes;
}
