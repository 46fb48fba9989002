import { describe, expect, it } from "vitest";
import { parseDeclarations, parseExpression, parseStatements } from "../../../parser/parse.js";
import { printExpression, printStatements } from "../../../parser/print.js";
import { expression, lines, located, source, statements } from "./support.js";

const inExpression = (text: string) => located(parseExpression(source(text)).diagnostics);
const inStatements = (text: string) => located(parseStatements(source(text)).diagnostics);
const inDeclarations = (text: string) => located(parseDeclarations(source(text)).diagnostics);

describe("one mistake gives one message", () => {
  it.each([
    ["", "1:1: expected an expression but found the end of the text"],
    ["a b", "1:3: expected the end of the text but found 'b'"],
    ["if p then 1", "1:12: expected 'else' but found the end of the text"],
    ["x IN 3", "1:6: expected '{' or a bit mask but found '3'"],
    ["x.", "1:3: expected a field name but found the end of the text"],
    ['T UNPREDICTABLE "n"', "1:20: expected 'IN' but found the end of the text"],
    ["a # b", "1:3: unexpected character '#'"],
    ["a | b", "1:3: unexpected character '|'"],
    ["a − b", "1:3: unexpected character U+2212"],
    ["\0", "1:1: unexpected character U+0000"],
    ["0x", "1:1: '0x' is not a number"],
    ["12ab", "1:1: '12ab' is not a number"],
    ["'012'", "1:1: a bit string holds only 0, 1, x and spaces, between single quotes"],
    ['"abc', "1:1: this string has no closing quote on its line"],
    ['"a\\qb"', `1:3: unknown escape '\\q'; use \\", \\\\, \\n or \\t`],
    ["a /* b", "1:3: this comment has no closing */"],
  ])("expression %j", (text, message) => expect(inExpression(text)).toEqual([message]));

  it.each([
    ["x = 1\ny = 2;", "1:6: expected ';' but found 'y'"],
    ["x == 1;", "1:3: expected '=' but found '=='"],
    ["F(1;", "1:4: expected ')' but found ';'"],
    ["F(a b);", "1:5: expected ')' but found 'b'"],
    ["F() = 1;", "1:1: this cannot be assigned to"],
    ["constant integer n;", "1:18: the constant 'n' needs a value"],
    ["if p\n    F();\nelse\n    G();", "1:5: expected 'then' but found 'F'"],
    ["if p then\nF();", "1:6: expected a statement after 'then', on its line or indented below"],
    ["else F();", "1:1: expected a statement but found 'else'"],
    ["for i = 0 until 3\n    F();", "1:11: expected 'to' or 'downto' but found 'until'"],
    ["case x of\nF();", "1:8: expected 'when' or 'otherwise' after 'of'"],
    ["case x of\n    otherwise\n    when 1", "3:5: 'otherwise' must be the last arm of a case"],
    [
      "if p then\n    F();\n  G();",
      "3:3: this line is indented less than the block above it, but more than the block around that",
    ],
    ["if p then\n    if q then F();\n  else G();", "3:3: line this 'else' up with the 'if' that it belongs to"],
  ])("statement %j", (text, message) => expect(inStatements(text)).toEqual([message]));

  it.each([
    ["return 1;", "1:1: expected a declaration but found 'return'"],
    ["F()\nG();", "1:4: expected ';' or an indented body after this declaration"],
    ["F(integer)\n    return;", "1:10: expected a name but found ')'"],
    ["bit X[] = bit v;", "1:1: a setter has no result type"],
    ["X[];", "1:4: expected '=' but found ';'"],
    ["__override bit X;", "1:1: only a function, getter or setter can follow __override or __accelerates"],
    ['__erratum "a" replace "b" with "c";', "1:35: expected 'because' but found ';'"],
    ['instruction I "i"\n  execute', "1:1: this instruction has no 'encoding'"],
    ['instruction I "i"\n  encoding A64 "a:32"', "1:1: this instruction has no 'execute'"],
  ])("declaration %j", (text, message) => expect(inDeclarations(text)).toEqual([message]));

  it.each([
    ['encoding A65 "a:32"', "2:12: 'A65' is not A64, A32 or T32"],
    ['encoding A64 "a:16"', "2:17: this pattern has 16 bits, but an encoding of A64 has 32"],
    ['encoding T32 "a:16 0"', "2:17: this pattern has 17 bits, but an encoding of T32 has 16 or 32"],
    [
      'encoding A64 "a:30 12"',
      "2:22: '12' is not bits (01x), should-be bits ((01)) or a field (name, name:width, name=bits)",
    ],
    [
      'encoding A64 "a:32"\n    requires FEAT',
      "3:14: a requirement is feature names in double quotes, joined by && and ||",
    ],
    ['encoding A64 "a:32"\n    when p\n    when q', "4:5: 'when' is given twice"],
    ['encoding A64 "a:32"\n    syntax "a {b"', "3:15: this '{' has no closing '}'; write '{{' for a literal brace"],
    ['encoding A64 "a:32"\n    syntax "a } b"', "3:15: this '}' closes nothing; write '}}' for a literal brace"],
    ['encoding A64 "a:32"\n    syntax "a {b +}"', "3:19: expected an expression but found '}'"],
    ['encoding A64 "a:32"\n  run', "3:3: expected 'encoding', 'syntax', 'decode' or 'execute' but found 'run'"],
  ])("clause %j", (text, message) => {
    expect(inDeclarations(`instruction I "i"\n  ${text}\n  execute\n    F();`)).toEqual([message]);
  });
});

describe("recovery", () => {
  it("reports each error and keeps what is sound", () => {
    const { declarations, diagnostics } = parseDeclarations(
      source(
        lines(
          "F()",
          "    a = ;",
          "    if p then",
          "        b = (1;",
          "        B();",
          "    case x of",
          "        when , C();",
          "        when 2 D();",
          "integer G(,)",
          "    return 1;",
          "H();",
        ),
      ),
    );
    expect(located(diagnostics).map((message) => message.split(": ")[0])).toEqual(["2:9", "4:15", "7:14", "9:11"]);
    expect(declarations).toMatchObject([
      { name: "F", body: [{ consequent: [{ name: "B" }] }, { arms: [{ body: [{ name: "D" }] }] }] },
      { name: "H" },
    ]);
  });

  it.each(["x = ;\n", "#\n"])("stops after 50 errors like %j", (line) => {
    const messages = inStatements(line.repeat(10_000));
    expect(messages).toHaveLength(51);
    expect(messages.at(-1)).toMatch(/^51:\d+: more than 50 errors/);
  });
});

describe("limits", () => {
  const blocks = (depth: number, header: string) =>
    lines(...Array.from({ length: depth }, (_, level) => " ".repeat(level) + header), `${" ".repeat(depth)}x = 1;`);

  it.each([
    ["parentheses", (n: number) => `${"(".repeat(n)}1${")".repeat(n)}`],
    ["calls", (n: number) => `${"F(".repeat(n)}1${")".repeat(n)}`],
    ["slices", (n: number) => `${"x<".repeat(n)}1${">".repeat(n)}`],
    ["operators and parentheses", (n: number) => `${"a || b && c + (".repeat(n)}1${")".repeat(n)}`],
    ["unary operators", (n: number) => `${"!".repeat(n)}p`],
    ["types", (n: number) => `${"(".repeat(n)}bit${", bit)".repeat(n)} UNKNOWN`],
  ])("nests %s 100 deep and no more", (_, nest) => {
    expect(inExpression(nest(100))).toEqual([]);
    for (const depth of [101, 20_000])
      expect(inExpression(nest(depth))).toEqual([expect.stringMatching(/nested more than 100/)]);
  });

  it.each(["if p then", "while p do", "for i = 0 to 1"])("nests '%s' 100 deep and no more", (header) => {
    expect(printStatements(statements(blocks(100, header)))).toContain("x = 1;");
    expect(inStatements(blocks(101, header))).toEqual([expect.stringMatching(/^102:\d+: nested more than 100/)]);
  });

  it.each([
    ["operators", (n: number) => `1${" + 1".repeat(n)}`],
    ["fields", (n: number) => `a${".b".repeat(n)}`],
    ["branches", (n: number) => `if p then 1${" elsif p then 1".repeat(n - 1)} else 1`],
  ])("chains %s to a depth of 500 and no more", (_, chain) => {
    expect(printExpression(expression(chain(499)))).toBe(chain(499));
    for (const length of [500, 50_000])
      expect(inExpression(chain(length))).toEqual([expect.stringMatching(/more than 500 deep/)]);
  });

  it("leaves out a declaration that is too deep", () => {
    const text = `F()\n    if p then G();\n${"    elsif p then G();\n".repeat(5000)}H();`;
    const { declarations, diagnostics } = parseDeclarations(source(text));
    expect(located(diagnostics)).toEqual([expect.stringMatching(/more than 500 deep/)]);
    expect(declarations).toMatchObject([{ name: "H" }]);
  });

  it("refuses an enormous number", () => {
    expect(inExpression("9".repeat(10_001))).toEqual(["1:1: a number may have at most 10000 digits"]);
  });

  it("puts no limit on length", () => {
    expect(statements("x = 1;".repeat(20_000))).toHaveLength(20_000);
    expect(expression(`"${"\\n".repeat(200_000)}"`).value).toHaveLength(200_000);
  });
});
