import type { Expr, Type } from "../ir/nodes.js";
import { between, unsigned } from "../ir/range.js";
import { BOOL, INT, intType, REAL, STRING, tupleType, VOID } from "../ir/types.js";
import { Width } from "./width.js";

/** The widest bit vector, and the most elements in an array. */
export const MOST_BITS = 1n << 16n;
export const MOST_ELEMENTS = 1n << 20n;

/** Adjacent bits of a vector. */
export interface Run {
  readonly low: Expr;
  readonly width: Width;
}

export interface BitsType {
  readonly kind: "bits";
  readonly width: Width;
  /** Named runs, most significant first. They play no part in whether two types agree. */
  readonly fields?: ReadonlyMap<string, readonly Run[]> | undefined;
}

export interface EnumerationType {
  readonly kind: "enumeration";
  readonly name: string;
  readonly literals: readonly string[];
}

export interface RecordType {
  readonly kind: "record";
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly type: AslType }[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: AslType;
  readonly first: number;
  readonly count: number;
}

export type AslType =
  | BitsType
  | EnumerationType
  | RecordType
  | ArrayType
  | { readonly kind: "tuple"; readonly elements: readonly AslType[] }
  | { readonly kind: "integer" | "boolean" | "real" | "string" | "nothing" };

/** A checked expression. */
export interface Typed {
  readonly type: AslType;
  readonly expr: Expr;
}

export const INTEGER: AslType = { kind: "integer" };
export const BOOLEAN: AslType = { kind: "boolean" };
export const REAL_NUMBER: AslType = { kind: "real" };
export const TEXT: AslType = { kind: "string" };
/** A procedure's result; in a hint, a part about which nothing is known. */
export const NOTHING: AslType = { kind: "nothing" };

export function bitsType(width: Width | number): BitsType {
  return { kind: "bits", width: typeof width === "number" ? Width.fixed(width) : width };
}

const lowered = new WeakMap<AslType, Type>();

export function lowerType(type: AslType): Type {
  const result = lowered.get(type) ?? lowerAfresh(type);
  lowered.set(type, result);
  return result;
}

function lowerAfresh(type: AslType): Type {
  switch (type.kind) {
    case "bits":
      return intType(unsigned(type.width.constant));
    case "enumeration":
      return { kind: "int", range: between(0n, BigInt(type.literals.length - 1)), literals: type.literals };
    case "record":
      return {
        kind: "struct",
        name: type.name,
        members: type.fields.map((field) => ({ name: field.name, type: lowerType(field.type) })),
      };
    case "tuple":
      return tupleType(type.elements.map(lowerType));
    case "array":
      // An array may be passed where its width is a parameter, so its representation cannot depend on that.
      return {
        kind: "array",
        element: lowerType(mapWidths(type.element, () => Width.fixed(MOST_BITS))),
        length: type.count,
      };
    default:
      return { integer: INT, boolean: BOOL, real: REAL, string: STRING, nothing: VOID }[type.kind];
  }
}

export function widthsOf(type: AslType): Width[] {
  if (type.kind === "bits") return [type.width];
  if (type.kind === "array") return widthsOf(type.element);
  return type.kind === "tuple" ? type.elements.flatMap(widthsOf) : [];
}

/** Visits the widths in the order of `widthsOf`. */
export function mapWidths(type: AslType, change: (width: Width) => Width): AslType {
  if (type.kind === "bits") return { ...type, width: change(type.width) };
  if (type.kind === "array") return { ...type, element: mapWidths(type.element, change) };
  if (type.kind !== "tuple") return type;
  return { kind: "tuple", elements: type.elements.map((element) => mapWidths(element, change)) };
}

/** Equal for types that agree in everything but their widths. */
export function shapeOf(type: AslType): string {
  switch (type.kind) {
    case "enumeration":
    case "record":
      return `${type.kind} ${type.name}`;
    case "tuple":
      return `(${type.elements.map(shapeOf).join()})`;
    case "array":
      return `${shapeOf(type.element)}[${type.count}]`;
    default:
      return type.kind;
  }
}

/** The widths that must be equal for the types to agree, or undefined if they cannot. */
export function openWidths(a: AslType, b: AslType): [Width, Width][] | undefined {
  if (shapeOf(a) !== shapeOf(b)) return undefined;
  const others = widthsOf(b);
  const pairs = widthsOf(a).map((width, index): [Width, Width] => [width, others[index] ?? width]);
  if (pairs.some(([x, y]) => x.equals(y) === false)) return undefined;
  return pairs.filter(([x, y]) => !x.equals(y));
}

export function describeType(type: AslType, nameOf: (factor: Expr) => string): string {
  switch (type.kind) {
    case "bits":
      return `bits(${type.width.describe(nameOf)})`;
    case "enumeration":
    case "record":
      return type.name;
    case "tuple":
      return `(${type.elements.map((element) => describeType(element, nameOf)).join(", ")})`;
    case "array":
      return `array [${type.first}..${type.first + type.count - 1}] of ${describeType(type.element, nameOf)}`;
    default:
      return type.kind;
  }
}
