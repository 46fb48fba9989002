import { describe, expect, test } from "vitest";
import { check, checked, errors, interpret, runMain } from "../compile.js";

const DECLARATIONS = `enumeration Mood {Calm, Cross};
type Point is (integer x, integer y)
constant integer Four = 4;
bits(N) Same(bits(N) a, bits(N) b)
    return a;
Change(integer &n)
    n = 1;
main()
`;

test.each([
  ["x = y;", "y is not declared"],
  ["Missing();", "there is no function Missing"],
  ["Colour c;", "there is no type Colour"],
  ["integer n = TRUE;", "expected integer, found boolean"],
  ["bits(4) b = '101';", "expected bits(4), found bits(3)"],
  ["bits(Four) b = '1' : '01';", "expected bits(4), found bits(3)"],
  ["bits(4) b = 3;", "expected bits(4), found integer"],
  ["x = '10' AND '101';", "expected bits(2), found bits(3)"],
  ["x = '10' == '1xx';", "expected bits(2), found bits(3)"],
  ["x = Same('10', '101');", "expected bits(2), found bits(3)"],
  ["x = Same('10');", "Same takes (bits(N), bits(N)), not (bits(2))"],
  ["x = Zeros();", "nothing here says what N is in Zeros"],
  ["x = '10'<2>;", "the slice lies outside bits(2)"],
  ["x = '10'<0:3>;", "a slice runs from its high bit down to its low bit"],
  ["x = '1x';", "a mask can only be matched against"],
  ["x = TRUE + 1;", "+ does not apply to boolean and integer"],
  ["x = '10' < '11';", "< does not apply to bits(2) and bits(2)"],
  ["x = if TRUE then 1 else '1';", "expected integer, found bits(1)"],
  ["if 1 then return;", "expected boolean, found integer"],
  ["x = Calm == 0;", "expected Mood, found integer"],
  ["Point p; p.z = 1;", "Point has no field z"],
  ["Four = 5;", "Four is a constant"],
  ["constant integer k = UInt('1'); k = 2;", "k is a constant"],
  ["integer n; boolean n;", "n is already declared in this block"],
  ["(a, b) = (1, 2, 3);", "expected a tuple of 2, found (integer, integer, integer)"],
  ["(a, 1) = (1, 2);", "this cannot be assigned to"],
  ["return 1;", "there is no result to return here"],
  ["UInt('1');", "the integer that UInt returns is not used"],
  ["Change(1 + 1);", "this cannot be assigned to"],
  ["x = 1 + main();", "main returns no value"],
  ["bits(100000) b;", "a width must be from 0 to 65536, not 100000"],
  ["array [0..2^30] of integer a;", "an array holds from 1 to 1048576 values in all"],
])("%s", (statement, message) => {
  expect(errors(`${DECLARATIONS}    ${statement}\n`)).toEqual([`9: ${message}`]);
});

test("a name that branches give different types is not declared after them", () => {
  const text = "F(boolean c)\n    if c then x = 1;\n    if c then\n        if !c then x = TRUE;\n    print(x);\n";
  expect(errors(text)).toEqual(["5: x is not declared"]);
});

test("reports each error once, and none that follows from another", () => {
  const text = "main()\n    x = missing;\n    y = x + 1;\n    if absent then\n        integer z = '1';\n";
  expect(errors(text)).toEqual([
    "2: missing is not declared",
    "4: absent is not declared",
    "5: expected integer, found bits(1)",
  ]);
});

test.each([
  ["constant integer A = B;\nconstant integer B = A;", "1: A is defined in terms of itself"],
  ["type T is (T inner)", "1: T is defined in terms of itself"],
  ["integer a;\nboolean a;", "2: a is already declared at user.asl:1"],
  ["F()\n    return;\nF()\n    return;", "3: F is already defined at user.asl:1; __override replaces it"],
  ["integer v;\nconstant integer C = v;", "2: the constant C depends on a variable"],
  ["integer F(integer n)\n    return;", "2: this must return integer"],
  [
    "integer n;\ninteger Next()\n    n = n + 1;\n    return n;\nmain()\n    x = Zeros(Next());",
    "6: Next has side effects, so no width may depend on it",
  ],
])("declarations: %s", (text, message) => {
  expect(errors(text)).toEqual([message]);
});

describe("which definition counts", () => {
  const main = "main()\n    print(F());";
  const run = (others) => {
    const specification = checked(main, others);
    return runMain(specification, interpret(specification));
  };

  test("glue gives a body to a declaration without one", () => {
    expect(run({ release: "integer F();", glue: "integer F()\n    return 2;" })).toBe("2");
    expect(check(main, { release: "integer F();" }).missingBodies.map(({ name }) => name)).toEqual(["F"]);
  });

  test("an override can call what it replaces", () => {
    const glue = "__override\ninteger F()\n    return 10 + Replaced.F();";
    expect(run({ release: "integer F()\n    return 1;", glue })).toBe("11");
  });

  test("an override of nothing is stale", () => {
    expect(errors("", { glue: "__override\nF()\n    return;" })[0]).toMatch(/stale __override: no F/);
  });

  test("a release's own body beats the standard library's, unless its content is known", () => {
    const release = "integer UInt(bits(N) x)\n    return 99;\ninteger F()\n    return UInt('1');";
    expect(run({ release })).toBe("99");
    expect(check(main, { release }).unaccelerated[0].name).toMatch(/^UInt \(content hash [\da-f]{16}\)$/);
  });

  test("the content hash ignores layout and comments, and covers callees", () => {
    const hash = (release) => check("", { release }).unaccelerated[0].name;
    const original = "integer UInt(bits(N) x)\n    return G(1);\ninteger G(integer n)\n    return n;";
    expect(hash(original.replace("G(1);", "G( 1 );  // spaced"))).toBe(hash(original));
    expect(hash(original.replace("return n", "return -n"))).not.toBe(hash(original));
  });
});

test("features are compiled in and recorded", () => {
  const specification = checked(
    'main()\n    print(Builtin.Feature("A"), Builtin.Feature("constructor"));',
    {},
    { A: true },
  );
  expect(runMain(specification, interpret(specification))).toBe("TRUEFALSE");
  expect(specification.program.features).toEqual({ A: true, constructor: false });
});
