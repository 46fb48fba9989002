import { describe, expect, it } from "vitest";
import { printStatements } from "../../../parser/print.js";
import { lines, shape, statements } from "./support.js";

const reads = (text: string, ...canonical: string[]) =>
  expect(printStatements(statements(text))).toBe(lines(...canonical));

describe("simple statements", () => {
  it.each([
    ["integer a, b = 1;", { kind: "declare", constant: false, variables: [{ name: "a" }, { initial: { value: 1n } }] }],
    ["constant n = 1;", { kind: "declare", constant: true, type: undefined }],
    ["constant bits(2) n = '00';", { constant: true, type: { kind: "bits" } }],
    ["constant (a, b) = F();", { kind: "assign", target: { kind: "tuple" } }],
    ["Fault type;", { kind: "declare", type: { name: "Fault" }, variables: [{ name: "type" }] }],
    ["(integer, bit) pair;", { kind: "declare", type: { kind: "tuple" } }],
    ["typeof(x) y;", { kind: "declare", type: { kind: "typeof" } }],
    ["array bit a[0..3];", { kind: "declare", type: { kind: "array", high: { value: 3n } } }],
    ["array [0..3] of bit a;", { kind: "declare", type: { kind: "array", element: { name: "bit" } } }],
    ["type = 1;", { kind: "assign", target: { name: "type" } }],
    ["array[0] = bits;", { kind: "assign", target: { kind: "index" }, value: { name: "bits" } }],
    ["x<0>='1';", { kind: "assign", target: { kind: "slice" } }],
    ["(a, -) = F();", { target: { kind: "tuple", elements: [{}, { kind: "discard" }] } }],
    ["- = F();", { target: { kind: "discard" } }],
    ["<a, b> = x;", { target: { kind: "joined", parts: [{ name: "a" }, { name: "b" }] } }],
    ["(ok, <a,b>) = F();", { target: { elements: [{}, { kind: "joined" }] } }],
    ["A.F(1);", { kind: "call", name: "A.F" }],
    ["return;", { kind: "return", value: undefined }],
    ["return (1, 2);", { kind: "return", value: { kind: "tuple" } }],
    ["assert p;", { kind: "assert" }],
    ["UNDEFINED;", { kind: "undefined" }],
    ["UNPREDICTABLE;", { kind: "unpredictable" }],
    ['IMPLEMENTATION_DEFINED "what";', { kind: "implementationDefined", name: "what" }],
    ['SEE "A (b)";', { kind: "see", target: "A (b)" }],
    ["SEE(other);", { kind: "see", target: "other" }],
    ["SEE other;", { kind: "see", target: "other" }],
    ["enumeration E {A, B,};", { kind: "enumeration", literals: ["A", "B"] }],
  ])("%s", (text, tree) => expect(statements(text)).toMatchObject([tree]));
});

describe("layout", () => {
  const nested = lines("if a then", "    if b then", "        F();", "else", "    G();", "H();");

  it("gives an else to the if that it lines up with", () => {
    expect(statements(nested)).toMatchObject([
      { consequent: [{ kind: "if", alternative: [] }], alternative: [{ name: "G" }] },
      { name: "H" },
    ]);
  });

  it.each([
    ["CRLF", nested.replaceAll("\n", "\r\n")],
    ["tabs", nested.replaceAll("    ", "\t")],
    ["tabs among spaces", nested.replace("        F", "\t    F")],
    ["a byte order mark", `\ufeff${nested}`],
    ["a margin", nested.replace(/^/gm, "   ")],
    ["blank lines and comments", nested.replaceAll("\n", " // c\n  \n// d\n/* e\n */\n")],
    ["no last newline", nested.trimEnd()],
  ])("is the same with %s", (_, text) => expect(shape(statements(text))).toEqual(shape(statements(nested))));

  it("takes the rest of the line into a one-line branch", () => {
    reads(
      "if p then A(); B(); elsif q then C(); else D();\nE();",
      ...["if p then", "    A();", "    B();"],
      ...["elsif q then", "    C();", "else", "    D();", "E();"],
    );
  });

  it("continues a statement at any indentation", () => {
    reads("if p &&\nq then\n    x = F(1,\n2) +\n3;", "if p && q then", "    x = F(1, 2) + 3;");
  });

  it("accepts a stray indent that can mean only one thing", () => {
    reads("if p then\n    A();\n      B();\n  else\n    C();", "if p then", "    A();", "    B();", "else", "    C();");
  });

  it("reads loops", () => {
    reads(
      "for i = x<1:0> downto F (0)\n  (a, b) = G();\nwhile a < b do x<0> = '1';\nrepeat\n  H();\nuntil p;",
      ...["for i = x<1:0> downto F(0)", "    (a, b) = G();", "while a < b do", "    x<0> = '1';"],
      ...["repeat", "    H();", "until p;"],
    );
  });
});

describe("case", () => {
  it("reads arms that start on the line, continue below or are empty", () => {
    reads(
      lines(
        "case x<1:0> of",
        "    when '00' A(); B();",
        "        C();",
        "    when '01', '1x' && p",
        "    otherwise",
        "D();",
      ),
      ...["case x<1:0> of", "    when '00'", "        A();", "        B();", "        C();"],
      ...["    when '01', '1x' && (p)", "    otherwise", "D();"],
    );
  });

  it.each(["(a, b) = F();", "<a, b> = x;", "- = F();", "UNPREDICTABLE;", 'IMPLEMENTATION_DEFINED "x";', "T a;"])(
    "ends a pattern before %s",
    (body) => {
      for (const gap of [" ", "\n        "])
        reads(`case e of\n    when A${gap}${body}`, "case e of", "    when A", `        ${body}`);
    },
  );

  it("reads ranges, sets, tuples and wildcards", () => {
    reads(
      lines("case e of", "when -1, 2..3 A();", "when {4, 5} B();", "when ('1', -) C();", "when - D();"),
      ...["case e of", "    when -1, 2..3", "        A();", "    when 4, 5", "        B();"],
      ...["    when ('1', -)", "        C();", "    when -", "        D();"],
    );
  });

  it("gives an arm to the case that encloses it", () => {
    const text = lines("case a of", "    when 1", "        case b of", "            when 2 A();", "    otherwise B();");
    expect(statements(text)).toMatchObject([
      { arms: [{ body: [{ otherwise: undefined }] }], otherwise: [{ name: "B" }] },
    ]);
  });

  it("measures a block from its statement when that follows a pattern", () => {
    const text = lines("case a of", "    when 1 if p then A();", "           else B();", "           C();");
    expect(statements(text)[0].arms[0].body).toMatchObject([{ alternative: [{ name: "B" }] }, { name: "C" }]);
  });
});
