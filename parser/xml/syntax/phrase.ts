/** Literal text, or ASL of type string. */
export type Piece = string | { asl: string };

/** What part of an assembler template prints. Conditions and values are ASL over the encoding's fields. */
export interface Phrase {
  pieces: Piece[];
  /** It holds a `<symbol>` whose value could not be derived. */
  unresolved?: boolean;
  /** When this may be chosen from among alternatives; always, if absent. */
  applies?: string;
  /** When this has its default value and may be left out; never, if absent. */
  isDefault?: string;
  /** The integer printed, or a register's number. */
  value?: string;
}

export const ALWAYS = "TRUE";

export const computed = (asl: string): Piece[] => [{ asl }];

export function quote(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, "?")}"`;
}

/** With neighbouring literals joined. */
export function merged(pieces: Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (typeof piece === "string" && typeof last === "string") result[result.length - 1] = last + piece;
    else if (piece !== "") result.push(piece);
  }
  return result;
}

export function aslOf(pieces: Piece[]): string {
  const parts = merged(pieces).map((piece) => (typeof piece === "string" ? quote(piece) : piece.asl));
  return parts.length > 1 ? `(${parts.join(" ++ ")})` : (parts[0] ?? '""');
}

export function allOf(conditions: string[]): string {
  const needed = [...new Set(conditions)].filter((condition) => condition !== ALWAYS);
  return needed.length > 1 ? needed.map((condition) => `(${condition})`).join(" && ") : (needed[0] ?? ALWAYS);
}

export function anyOf(conditions: string[]): string | undefined {
  if (conditions.includes(ALWAYS)) return ALWAYS;
  return conditions.length > 1 ? conditions.map((condition) => `(${condition})`).join(" || ") : conditions[0];
}

export interface Branch {
  when: string;
  pieces: Piece[];
}

/** The first branch whose condition holds. */
export function firstOf(branches: Branch[], otherwise: Piece[]): Piece[] {
  const certain = branches.findIndex(({ when }) => when === ALWAYS);
  const open = certain < 0 ? branches : branches.slice(0, certain);
  const last = branches[certain]?.pieces ?? otherwise;
  if (open.length === 0) return last;
  const tests = open.map(({ when, pieces }) => `${when} then ${aslOf(pieces)}`);
  return computed(`(if ${tests.join(" elsif ")} else ${aslOf(last)})`);
}
