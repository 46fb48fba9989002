import type { EncodingField } from "../../ast.js";

export interface Bits {
  asl: string;
  width: number;
}

/** Reads a reference such as `immhi:immlo`, `imm5<4:1>` or `0:Rm`, if it names only bits that the encoding has. */
export function bitsOf(reference: string, fields: EncodingField[]): Bits | undefined {
  const parts: string[] = [];
  let width = 0;
  for (const part of reference
    .replaceAll("[", "<")
    .replaceAll("]", ">")
    .split(/:(?!\d+>)/)) {
    const digits = /^'?([01]+)'?$/.exec(part)?.[1];
    if (digits) {
      parts.push(`'${digits}'`);
      width += digits.length;
      continue;
    }
    const [, name, high, low = high] = /^(\w+)(?:<(\d+)(?::(\d+))?>)?$/.exec(part) ?? [];
    const whole = fields.find((field) => field.name === name)?.parts.reduce((total, run) => total + run.width, 0);
    if (!whole || Number(high) >= whole || Number(low) > Number(high)) return undefined;
    parts.push(part);
    width += high ? Number(high) - Number(low) + 1 : whole;
  }
  return { asl: parts.length > 1 ? `(${parts.join(":")})` : parts.join(""), width };
}

/** That the referenced bits match `pattern`, which may hold x. */
export function matches(reference: string, pattern: string, fields: EncodingField[]): string | undefined {
  const bits = bitsOf(reference, fields);
  return bits?.width === pattern.length && /^[01x]+$/.test(pattern) ? `${bits.asl} == '${pattern}'` : undefined;
}
