import type { Program } from "./nodes.js";

// Equal subtrees are stored once, which makes a program about twenty times smaller than plain JSON.
// An entry is a JSON scalar, {"n": digits} for a bigint, [indices] for an array, or {"o": [key, index, …]}.
type Entry = string | number | boolean | { n: string } | number[] | { o: number[] };

interface Stored {
  armatureProgram: 1;
  entries: Entry[];
}

export function serialiseProgram(program: Program): string {
  const entries: string[] = [];
  const indices = new Map<string, number>();
  const seen = new Map<unknown, number>();

  function entryOf(value: unknown): Entry {
    if (typeof value === "bigint") return { n: String(value) };
    if (typeof value !== "object" || value === null) return value as Entry;
    if (Array.isArray(value)) return value.map(intern);
    return { o: Object.entries(value).flatMap((pair) => (pair[1] === undefined ? [] : pair.map(intern))) };
  }

  function intern(value: unknown): number {
    const known = seen.get(value);
    if (known !== undefined) return known;
    const json = JSON.stringify(entryOf(value));
    const index = indices.get(json) ?? entries.push(json) - 1;
    indices.set(json, index);
    seen.set(value, index);
    return index;
  }

  intern(program);
  return `{"armatureProgram":1,"entries":[${entries.join()}]}\n`;
}

/** Undefined if the text is in a format that this release does not know. */
export function deserialiseProgram(json: string): Program | undefined {
  const stored = JSON.parse(json) as Stored;
  if (stored.armatureProgram !== 1) return undefined;
  const values: unknown[] = [];
  for (const entry of stored.entries) {
    if (typeof entry !== "object") values.push(entry);
    else if (Array.isArray(entry)) values.push(entry.map((index) => values[index]));
    else if ("n" in entry) values.push(BigInt(entry.n));
    else {
      const object: Record<string, unknown> = {};
      for (let i = 0; i < entry.o.length; i += 2)
        object[values[entry.o[i] ?? 0] as string] = values[entry.o[i + 1] ?? 0];
      values.push(object);
    }
  }
  return values.at(-1) as Program;
}
