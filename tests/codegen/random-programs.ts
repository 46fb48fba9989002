// Well-typed ASL with side effects, failures and widths that depend on the instruction word.
import fc from "fast-check";

const WIDTHS = ["1", "5", "8", "31", "32", "33", "64", "65", "128"];
const INTEGERS = ["0", "1", "2", "3", "7", "8", "31", "32", "33", "63", "64", "255", "(-1)", "(-128)"].concat([
  "0x7fffffff",
  "0x80000000",
  "0xffffffff",
  "0x100000000",
  "0x1000000001",
  "(-0x80000000)",
  "0xffffffffffffffff",
]);

const PRELUDE = `
enumeration Colour {Red, Green, Blue};
type Inner is (bits(8) low, integer count)
type Outer is (Inner inner, bits(64) wide, boolean flag, Colour colour)
integer counter;
boolean toggle;
bits(32) { [31] top, [7:4] nibble } G32;
bits(64) G64;
bits(128) G128;
array bits(64) A64[0..3];
array bits(128) A128[0..3];
Outer GR;

Host.Load(bits(128) a, bits(128) b)
    G32 = a<31:0>; G64 = a<127:64>; G128 = b; counter = SInt(a<40:33>); toggle = b<9> == '1';
    for i = 0 to 3
        A64[i] = ROR(a, 29 * i)<63:0>; A128[i] = ROR(b, 37 * i);

Host.Dump()
    println(counter, " ", toggle, " ", G32, " ", G64, " ", G128, " ", GR.wide, " ", GR.inner.count, " ", GR.colour);
    for i = 0 to 3
        println(A64[i], " ", A128[i]);

integer Next()
    counter = counter + 1;
    G64 = G64 + 3;
    print("n");
    return counter;

(bits(N), boolean) Both(bits(N) x, integer n)
    if n < 0 then return (NOT x, TRUE);
    return (x + n, IsZero(x));

Outer Build(bits(64) wide, boolean flag)
    Outer result;
    result.wide = wide;
    if flag then result.inner.low = wide<7:0>; else result.colour = Blue;
    result.flag = flag;
    return result;

bits(N) Fold(bits(N) x)
    if N <= 8 then return x + 1;
    return Fold(x<N-1:N DIV 2>) : Fold(x<N DIV 2 - 1:0>);
`;

class Writer {
  position = 0;
  names = 0;
  functions: { name; result; parameters }[] = [];
  constructor(readonly tape: number[]) {}

  below(limit) {
    return (this.tape[this.position++] ?? 0) % limit;
  }
  pick(items) {
    return items[this.below(items.length)];
  }
  any(makers) {
    return this.pick(makers)();
  }
  bitsType(scope) {
    return `bits(${this.below(3) === 2 ? scope.width : this.pick(WIDTHS)})`;
  }
  type(scope) {
    return this.any([
      () => "integer",
      () => this.bitsType(scope),
      () => this.bitsType(scope),
      () => "boolean",
      () => "Outer",
    ]);
  }

  expr(type, scope, depth) {
    const variables = scope.variables
      .filter((each) => each.type === type)
      .map(
        ({ name }) =>
          () =>
            name,
      );
    const leaves = [...this.leaves(type, scope), ...variables, ...variables];
    if (depth === 0 || this.below(5) === 0) return this.any(leaves);
    const of = (inner) => this.expr(inner, scope, depth - 1);
    const calls = this.functions
      .filter(({ result }) => result === type || (result === "bits(N)" && type.startsWith("bits")))
      .map(({ name, result, parameters }) => {
        const bits = result === "bits(N)" ? type : this.bitsType(scope);
        return () => `${name}(${parameters.map((each) => of(each.type === "bits(N)" ? bits : each.type)).join(", ")})`;
      });
    const conditional = () => `(if ${of("boolean")} then ${of(type)} else ${of(type)})`;
    return this.any([...this.operations(type, scope, of), ...calls, conditional]);
  }

  leaves(type, scope) {
    if (type === "integer") return [() => this.pick(INTEGERS), () => "counter", () => "Next()", () => scope.width];
    if (type === "boolean") return [() => "TRUE", () => "FALSE", () => "toggle"];
    if (type === "Outer") return [() => "GR", () => "Build(G64, toggle)"];
    const sources = [
      () => this.pick(INTEGERS),
      () => "G128",
      () => `A128[${this.below(4)}]`,
      () => "UInt(G64)",
      () => "SInt(G32)",
    ];
    return sources.map((source) => () => `(${source()})<0 +: ${type.slice(5, -1)}>`);
  }

  operations(type, scope, of) {
    const bits = () => of(this.bitsType(scope));
    const small = () => `UInt(${of(`bits(${this.pick([1, 5, 5, 8])})`)})`;
    if (type === "Outer") return [() => `Build(${of("bits(64)")}, ${of("boolean")})`];
    if (type === "boolean") {
      const same = this.bitsType(scope);
      return [
        () => `(${of("integer")} ${this.pick(["<", "<=", "==", "!=", ">", ">="])} ${of("integer")})`,
        () => `(${of(same)} ${this.pick(["==", "!="])} ${of(same)})`,
        () => `(${of("boolean")} ${this.pick(["&&", "||", "=="])} ${of("boolean")})`,
        () => `(!${of("boolean")})`,
        () => `(${of("integer")} IN {1, 3..40})`,
        () => `(${of("bits(5)")} IN {'1xx0x', '00011'})`,
        () => `(${of("Outer")}.colour == Blue)`,
        () => `(${of("Outer")} == ${of("Outer")})`,
      ];
    }
    if (type === "integer") {
      return [
        () => `UInt(${bits()})`,
        () => `SInt(${bits()})`,
        () => `(${of("integer")} ${this.pick(["+", "-", "*"])} ${of("integer")})`,
        () =>
          `(${of("integer")} ${this.pick(["DIV", "MOD", "QUOT", "REM"])} ${this.below(4) ? this.pick(INTEGERS.slice(1)) : of("integer")})`,
        () =>
          `(${of("integer")} ${this.pick(["<<", ">>"])} ${this.any([small, () => `(UInt(${of("bits(8)")}) MOD 65)`, () => this.pick(INTEGERS.slice(0, 14)), () => `SInt(${of("bits(5)")})`])})`,
        () => `${this.pick(["Min", "Max"])}(${of("integer")}, ${of("integer")})`,
        () => `${this.pick(["HighestSetBit", "BitCount", "LowestSetBit"])}(${bits()})`,
        () => `RoundDown(Real(${of("integer")}) / 2.5)`,
        () => `(${this.pick(["2", "3"])}^${small()})`,
        () => `${of("Outer")}.inner.count`,
      ];
    }
    const width = type.slice(5, -1);
    return [
      () => `(${of(type)} ${this.pick(["+", "-", "*", "AND", "OR", "EOR"])} ${of(type)})`,
      () => `(NOT ${of(type)})`,
      () => `(${of("integer")})<${this.pick(["0", "0", "3", "32", "64"])} +: ${width}>`,
      () => `(${bits()} : ${of(type)} : ${bits()})<1 +: ${width}>`,
      () => `${this.pick(["LSL", "LSR", "ASR", "ROR"])}(${of(type)}, ${this.below(2) ? small() : this.below(70)})`,
      () => `${this.pick(["ZeroExtend", "SignExtend"])}(${bits()}, 256)<${this.below(3) * 16} +: ${width}>`,
      () => `Replicate(${bits()}, 128)<0 +: ${width}>`,
      () => `(G128 : ${of("bits(128)")})<${small()} DIV 2 +: ${width}>`,
      () => `UInt(A64[UInt((${of("integer")})<1:0>)]<${this.pick(["63:32", "40:20", "31:0", "63:0"])}>)<0 +: ${width}>`,
      () => `Align(${of(type)}, ${this.pick([1, 4, 6, 16])})`,
      () => `UInt(${of("Outer")}.wide)<0 +: ${width}>`,
      () => `Fold(${of(type)})`,
    ];
  }

  declare(scope, type, readOnly = false) {
    const name = `v${this.names++}`;
    scope.variables.push({ name, type, readOnly });
    return name;
  }

  block(outer, depth, count = 1 + this.below(4)) {
    const scope = { ...outer, variables: [...outer.variables] };
    const lines = Array.from({ length: count }, () => this.statement(scope, depth)).flat();
    const shown = scope.variables.slice(outer.variables.length).filter(() => this.below(3));
    const prints = shown.map(
      ({ name, type }) =>
        `println(${type === "Outer" ? `${name}.wide, ${name}.inner.low, ${name}.inner.count` : name});`,
    );
    return [...lines, ...prints].map((line) => `    ${line}`);
  }

  statement(scope, depth) {
    const of = (type) => this.expr(type, scope, 1 + this.below(3));
    const declaration = () => {
      const type = this.type(scope);
      const value = this.below(6) ? ` = ${of(type)}` : "";
      return [`${type} ${this.declare(scope, type)}${value};`];
    };
    const assignment = () => {
      const { name, type } = this.pick([
        { name: "counter", type: "integer" },
        ...scope.variables.filter((each) => !each.readOnly),
      ]);
      if (type === "Outer" && this.below(3)) {
        return [
          this.any([() => `${name}.inner.count = ${of("integer")};`, () => `${name}.wide<7:0> = ${of("bits(8)")};`]),
        ];
      }
      if (type.startsWith("bits") && this.below(3) === 0)
        return [`${name}<${this.below(4) ? 0 : `UInt(${of("bits(5)")})`}> = ${of("bits(1)")};`];
      return [`${name} = ${type === "integer" && scope.inLoop ? `${of(type)} REM 0x10000000000` : of(type)};`];
    };
    const simple = [
      declaration,
      declaration,
      assignment,
      assignment,
      () => [
        this.any([
          () => `G64 = ${of("bits(64)")};`,
          () => `G32.nibble = ${of("bits(5)")}<3:0>;`,
          () => `GR = ${of("Outer")};`,
        ]),
      ],
      () => [`Elem[A128[UInt(${of("bits(5)")}<1:0>)], UInt(${of("bits(1)")}), 64] = ${of("bits(64)")};`],
      () => {
        const type = this.bitsType(scope);
        const call = `Both(${of(type)}, ${of("integer")})`;
        return [`(${this.declare(scope, type)}, ${this.declare(scope, "boolean")}) = ${call};`];
      },
    ];
    if (depth === 0) return this.any(simple);
    const leave = () =>
      this.pick([`return${scope.result ? ` ${of(scope.result)}` : ""};`, "UNDEFINED;", "assert toggle;"]);
    const loop = (inner) => this.block({ ...inner, inLoop: true }, depth - 1);
    return this.any([
      ...simple,
      () => [
        `if ${of("boolean")} then`,
        ...this.block(scope, depth - 1),
        ...(this.below(2) ? ["else", ...this.block(scope, depth - 1)] : []),
      ],
      () => [`if ${of("boolean")} && ${of("boolean")} then ${leave()}`],
      () => [
        `case ${of("bits(5)")} of`,
        ...["when '0xxx1'", "when '11xxx', '00000'", "otherwise"]
          .flatMap((arm) => [arm, ...this.block(scope, depth - 1)])
          .map((line) => `    ${line}`),
      ],
      () => {
        const bounds = this.any([
          () => `0 to UInt(${of("bits(5)")}<1:0>)`,
          () => "2 downto -1",
          () => "4 to 4",
          () => "1 to 0",
        ]);
        const inner = { ...scope, variables: [...scope.variables] };
        return [`for ${this.declare(inner, "integer", true)} = ${bounds}`, ...loop(inner)];
      },
      () => {
        const turns = this.declare(scope, "integer", true);
        const body = [...loop(scope), `    ${turns} = ${turns} + 1;`];
        return [
          `integer ${turns} = 0;`,
          ...(this.below(2)
            ? [`while ${turns} < 3 && ${of("boolean")} do`, ...body]
            : ["repeat", ...body, `until ${turns} >= 2;`]),
        ];
      },
    ]);
  }

  func() {
    const scope: Record<string, unknown> = { variables: [], width: "N" };
    scope.result = this.below(2) ? "bits(N)" : this.type({ width: "64" });
    const types = ["bits(N)", ...Array.from({ length: this.below(3) }, () => this.type({ width: "32" }))];
    const parameters = types.map((type) => ({ type, name: this.declare(scope, type) }));
    const name = `F${this.names++}`;
    const head = `${scope.result} ${name}(${parameters.map((each) => `${each.type} ${each.name}`).join(", ")})`;
    const lines = [head, ...this.block(scope, 1, this.below(3)), `    return ${this.expr(scope.result, scope, 2)};`];
    this.functions.push({ name, result: scope.result, parameters });
    return lines;
  }

  program() {
    const functions = Array.from({ length: this.below(4) }, () => this.func()).flat();
    const fields = [
      ["a", 8],
      ["b", 5],
      ["c", 1],
      ["d", 8],
      ["e", 8],
    ].map(([name, width]) => ({ name, type: `bits(${width})` }));
    const body = this.block({ variables: fields, width: "width" }, 2, 3 + this.below(6));
    return [
      PRELUDE,
      ...functions,
      'instruction Random "Random"',
      '    encoding A64 "size:2 a:8 b:5 c d:8 e:8"',
      "    decode",
      ...(this.below(2) ? ["        if size:c == '110' then UNDEFINED;"] : []),
      "        integer width = 8 << UInt(size);",
      "    execute",
      ...body.map((line) => `    ${line}`),
    ].join("\n");
  }
}

export const programs = fc
  .array(fc.noBias(fc.nat(5039)), { minLength: 1500, maxLength: 1500 })
  .map((tape) => new Writer(tape).program());

const operand = fc.oneof(fc.bigInt(0n, (1n << 128n) - 1n), fc.noBias(fc.bigInt(0n, (1n << 128n) - 1n)));
export const inputs = fc.array(fc.tuple(fc.noBias(fc.nat(0xffffffff)), operand, operand), {
  minLength: 12,
  maxLength: 12,
});
