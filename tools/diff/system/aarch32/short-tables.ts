// Random tables of short descriptors. Their attributes are drawn here, as they have no bit in common with long ones.
import type { Random } from "../../cases/random.js";
import { maskOf } from "../scene.js";
import type { Mapper, Mapping, TableStore } from "../tables.js";

/** These stand for the levels of a mapping. */
const [SUPERSECTION, SECTION, LARGE_PAGE, SMALL_PAGE] = [0, 1, 2, 3];
const OFFSET_BITS = [24, 20, 16, 12];
/** TEX, C and B. */
const WRITE_BACK = 0b00111n;
const USUAL_TYPES = [0b00000n, 0b00001n, 0b00010n, 0b00011n, 0b00100n, WRITE_BACK, WRITE_BACK, 0b01000n];

interface Attributes {
  readonly domain: bigint;
  readonly rights: bigint;
  readonly type: bigint;
  readonly xn: bigint;
  readonly pxn: bigint;
  readonly ns: bigint;
  /** nG and S. */
  readonly sharing: bigint;
}

/** Domain 0 must be a client's or a manager's, and region 7 Normal memory. */
const SOUND: Attributes = { domain: 0n, rights: 0b111n, type: WRITE_BACK, xn: 0n, pxn: 0n, ns: 0n, sharing: 0n };

export class ShortTables implements Mapper {
  readonly root: bigint;
  readonly shape: Mapper["shape"];
  /** By the address of a descriptor: the table that it leads to, or null if a walk ends there. */
  private readonly entries = new Map<bigint, bigint | null>();
  /** By the address of a group of 16 descriptors: the large page that they must all repeat. */
  private readonly largePages = new Map<bigint, bigint>();

  constructor(
    private readonly random: Random,
    inputBits: number,
    private readonly store: TableStore,
    area: bigint,
  ) {
    this.shape = { stage: 1, inputBits, outputBits: 32 };
    this.root = area + (random.bits(16) & ~maskOf(inputBits - 18));
  }

  drawLevel(): number {
    return this.random.pick([SUPERSECTION, SECTION, SECTION, LARGE_PAGE, SMALL_PAGE, SMALL_PAGE]);
  }

  offsetBits(level: number): number {
    return OFFSET_BITS[level] as number;
  }

  map(input: bigint, output: bigint, mapping: Mapping): void {
    const { random, store } = this;
    const { level, wild, flaw } = mapping;
    const attributes = wild ? this.drawAttributes(mapping) : SOUND;
    const isInvalid = flaw === "invalid" || flaw === "wrong kind";
    const first = this.root + 4n * ((input & maskOf(this.shape.inputBits)) >> 20n);
    if (!this.entries.has(first)) {
      const table = level <= SECTION ? null : store.allocate(wild) + (random.bits(6) << 10n);
      const { domain, ns, pxn } = attributes;
      const descriptor =
        table === null
          ? this.section(output, mapping, attributes)
          : table | (domain << 5n) | (ns << 3n) | (pxn << 2n) | 1n;
      const endsHere = isInvalid && (table === null || random.oneIn(3));
      store.write(first, endsHere ? descriptor & ~3n : descriptor, wild, 4);
      this.entries.set(first, endsHere ? null : table);
    }
    const table = this.entries.get(first);
    const second = (table ?? 0n) + 4n * ((input >> 12n) & 0xffn);
    if (!table || this.entries.has(second)) return;
    const drawn = page(output, level === LARGE_PAGE, attributes);
    const descriptor = this.largePages.get(second >> 6n) ?? (isInvalid ? drawn & ~3n : drawn);
    if ((descriptor & 3n) === 1n) this.largePages.set(second >> 6n, descriptor);
    store.write(second, descriptor, wild, 4);
    this.entries.set(second, null);
  }

  private drawAttributes({ flaw }: Mapping): Attributes {
    const { random } = this;
    const rights = random.oneIn(2) ? random.pick([0b011n, 0b011n, 0b001n, 0b101n]) : random.bits(3);
    const cached = 0b10000n | random.bits(4);
    return {
      domain: random.bits(4),
      rights: flaw === "access flag" ? rights & ~1n : rights,
      type: random.oneIn(20) ? random.bits(5) : random.oneIn(2) ? cached : random.pick(USUAL_TYPES),
      xn: BigInt(random.oneIn(3)),
      pxn: BigInt(random.oneIn(4)),
      ns: random.bits(1),
      sharing: random.bits(2),
    };
  }

  private section(output: bigint, { level, flaw }: Mapping, attributes: Attributes): bigint {
    const { domain, rights, type, xn, pxn, ns, sharing } = attributes;
    const access = ((rights >> 2n) << 15n) | ((rights & 3n) << 10n) | (xn << 4n) | pxn;
    const common = (ns << 19n) | (sharing << 16n) | ((type >> 2n) << 12n) | ((type & 3n) << 2n) | access | 2n;
    if (level === SECTION) return (output & 0xfff0_0000n) | (domain << 5n) | common;
    // No output is too large, but a supersection can lead beyond 4 GB.
    const beyond = flaw === "output size" ? this.random.bits(32) & 0x00f0_01e0n : 0n;
    return (output & 0xff00_0000n) | (1n << 18n) | beyond | common;
  }
}

function page(output: bigint, isLarge: boolean, { rights, type, xn, sharing }: Attributes): bigint {
  const common = (sharing << 10n) | ((rights >> 2n) << 9n) | ((rights & 3n) << 4n) | ((type & 3n) << 2n);
  if (isLarge) return (output & 0xffff_0000n) | (xn << 15n) | ((type >> 2n) << 12n) | common | 1n;
  return (output & 0xffff_f000n) | ((type >> 2n) << 6n) | common | 2n | xn;
}
