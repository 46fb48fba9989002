import type { RegisterInfo, RegisterKey } from "../../../parser/register-catalogue.js";
import { InputError } from "../../../runtime/errors.js";
import { storedRegisters } from "../../../runtime/layout.js";
import type { LoadedModel } from "../../cli/models.js";
import { readCatalogue } from "../../query/register/catalogue.js";
import type { Random } from "../cases/random.js";
import type { SystemAccess } from "./words.js";

export type Fields = Readonly<Record<string, bigint | number | boolean>>;

interface Place {
  readonly low: bigint;
  readonly mask: bigint;
}

interface Shape {
  readonly places: ReadonlyMap<string, Place>;
  readonly info: RegisterInfo;
  readonly free: bigint;
  readonly res1: bigint;
}

/** Values that fit a model's system registers. */
export class RegisterValues {
  readonly all: readonly RegisterInfo[];
  private readonly shapes = new Map<string, Shape>();
  private readonly stored: ReadonlySet<string>;

  constructor(loaded: LoadedModel) {
    this.all = readCatalogue(loaded)?.registers ?? [];
    this.stored = new Set(storedRegisters(loaded.manifest).map(({ name }) => name));
    for (const info of this.all) {
      const res1 = BigInt(info.res1);
      const places = new Map(
        info.fields.map(({ name, msb, lsb }) => [
          name,
          { low: BigInt(lsb), mask: (2n << BigInt(msb)) - (1n << BigInt(lsb)) },
        ]),
      );
      this.shapes.set(info.name, { info, places, res1, free: BigInt.asUintN(info.width, ~(BigInt(info.res0) | res1)) });
    }
    if (!this.shapes.has("SCR_EL3") || loaded.model.entries.Reset === undefined) {
      throw new InputError(`${loaded.folder}: system cases need a model that describes its system registers`);
    }
  }

  isStored(name: string): boolean {
    return this.stored.has(name);
  }

  /** What MRS and MSR call it. */
  keyOf(name: string): number | undefined {
    return this.shapes.get(name)?.info.encoding?.key;
  }

  /** The bits that are not reserved. */
  freeBits(name: string): bigint {
    return this.shapes.get(name)?.free ?? 0n;
  }

  /** The value, with its reserved bits as they should be. */
  conform(name: string, value: bigint): bigint {
    return (value & this.freeBits(name)) | (this.shapes.get(name)?.res1 ?? 0n);
  }

  /** Each bit is set once in 2^rarity. */
  draw(random: Random, name: string, rarity: number = 1): bigint {
    let value = random.bits(64);
    for (let round = 1; round < rarity; round++) value &= random.bits(64);
    return this.conform(name, value);
  }

  /** What an access reaches, or else empty. */
  nameOf({ space, key, reading }: SystemAccess): string {
    const fits = (each: RegisterKey | undefined): boolean =>
      each?.space === space && each.key === key && (reading ? each.read : each.write);
    return this.all.find(({ encoding, wideEncoding }) => fits(encoding) || fits(wideEncoding))?.name ?? "";
  }

  /** The registers of which an AArch32 one is a view: the usual one, and then any Secure bank. Or else itself. */
  twinsOf(name: string): string[] {
    return this.shapes.get(name)?.info.maps?.map((place) => place.replace(/<.*/, "")) ?? [name];
  }

  lowInTwin(name: string): bigint {
    return BigInt(/:(\d+)>/.exec(this.shapes.get(name)?.info.maps?.[0] ?? "")?.[1] ?? 0);
  }

  field(name: string, value: bigint, field: string): bigint {
    const { low, mask } = this.placeOf(name, field);
    return (value & mask) >> low;
  }

  withFields(name: string, value: bigint, fields: Fields): bigint {
    let result = value;
    for (const field in fields) {
      const { low, mask } = this.placeOf(name, field);
      result = (result & ~mask) | ((BigInt(fields[field] ?? 0) << low) & mask);
    }
    return result;
  }

  private placeOf(name: string, field: string): Place {
    const place = this.shapes.get(name)?.places.get(field);
    if (place === undefined)
      throw new InputError(`system cases need the field ${name}.${field}, which the model lacks`);
    return place;
  }
}
