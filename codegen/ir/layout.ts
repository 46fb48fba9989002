import type { Register, Type } from "./nodes.js";
import { contains, type Range } from "./range.js";

// Wide enough for 32-bit arithmetic with its carries, narrow enough that addresses stay bigints.
const NUMBER_RANGE: Range = { low: -(1n << 36n), high: 1n << 36n };

/** Whether generated code, and the runtime's services, hold such integers as JavaScript numbers. */
export function fitsNumber(range: Range): boolean {
  return contains(NUMBER_RANGE, range);
}

export function isNumber(type: Type): boolean {
  return type.kind === "int" && fitsNumber(type.range);
}

/** Hands out room in a processor's state: 4 bytes for up to 32 bits, whole 8-byte words above that. */
export class StateLayout {
  readonly registers: Register[] = [];
  bytes: number = 0;
  boxes: number = 0;

  add(name: string, type: Type, width: number | undefined, elements: Register["elements"]): number {
    const count = elements?.count ?? 1;
    if (width === undefined) {
      this.registers.push({ name, type, offset: this.boxes, size: 1, elements });
      this.boxes += count;
    } else {
      const size = width <= 32 ? 4 : Math.ceil(width / 64) * 8;
      const offset = size === 4 ? this.bytes : Math.ceil(this.bytes / 8) * 8;
      this.registers.push({ name, type, width, offset, size, elements });
      this.bytes = offset + size * count;
    }
    return this.registers.length - 1;
  }
}
