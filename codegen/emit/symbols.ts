import { analyseEffects, type CalleeEffects, READS, WRITES } from "../ir/effects.js";
import { isNumber } from "../ir/layout.js";
import { type Func, functionNamed, type Register, type StructType, type Type } from "../ir/nodes.js";
import { isTuple } from "../ir/types.js";
import { Names } from "./names.js";

export interface SharedConstant {
  readonly name: string;
  readonly type: string;
  readonly text: string;
}

/** What all the files of a model share: the names of functions, records and constants, and who has used them. */
export class Symbols {
  readonly names: Names = new Names();
  readonly effects: CalleeEffects;
  readonly records: Map<string, { name: string; type: StructType }> = new Map();
  readonly constants: Map<string, SharedConstant> = new Map();
  /** The file that exports each name. */
  readonly homes: Map<string, string> = new Map();
  /** What the file being written has used. */
  used: Set<string> = new Set();
  private readonly functions: Readonly<Record<string, Func>>;
  private readonly identifiers: Map<Func, string> = new Map();

  constructor(
    functions: readonly Func[],
    readonly registers: readonly Register[],
  ) {
    this.functions = Object.fromEntries(functions.map((func) => [func.name, func]));
    this.effects = analyseEffects(this.functions);
  }

  declare(func: Func, wanted: string, file: string): void {
    const name = this.names.claim(wanted);
    this.identifiers.set(func, name);
    this.homes.set(name, file);
  }

  func(name: string): Func {
    return functionNamed(this.functions, name);
  }

  identifier(func: Func): string {
    return this.use(this.identifiers.get(func) ?? func.name);
  }

  use(name: string): string {
    this.used.add(name);
    return name;
  }

  takesProcessor(name: string): boolean {
    return (this.effects(name) & (READS | WRITES)) !== 0;
  }

  /** A value that is built once, when the model gets its primitives. Names made here cannot clash with a local's. */
  constant(text: string, type: Type, stem: string): string {
    const key = `${this.typeText(type)} ${text}`;
    const constant = this.constants.get(key) ?? {
      name: `$${stem}${this.constants.size}`,
      type: this.typeText(type),
      text,
    };
    this.constants.set(key, constant);
    return this.use(constant.name);
  }

  typeText(type: Type): string {
    switch (type.kind) {
      case "int":
        return isNumber(type) ? "number" : "bigint";
      case "bool":
        return "boolean";
      case "real":
        return this.use("Real");
      case "array":
        return `ReadonlyArray<${this.typeText(type.element)}>`;
      case "struct":
        return isTuple(type)
          ? `readonly [${type.members.map((member) => this.typeText(member.type)).join(", ")}]`
          : this.record(type);
      default:
        return type.kind;
    }
  }

  private record(type: StructType): string {
    const key = type.name ?? "";
    const record = this.records.get(key) ?? { name: this.names.claim(key), type };
    this.records.set(key, record);
    return this.use(record.name);
  }
}
