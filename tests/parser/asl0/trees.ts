import fc from "fast-check";
import { levelOf } from "../../../parser/asl0/precedence.js";

// Generators of the trees that the parser can build, without spans.

const node = (kind: string, members: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record({ kind: fc.constant(kind), ...members });
const optional = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
const list = <T>(item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength, maxLength: minLength + 2 });

const name = fc.constantFrom(
  ..."a B x _y1 type of to do is array syntax decode execute encoding instruction".split(" "),
);
const plainName = fc.constantFrom("T", "integer", "A.B", "A.type.C");
const text = fc.string({ unit: fc.constantFrom(..."ab {}\"'\\\n\t/*<>é"), maxLength: 6 });
const discard = node("discard");

const trees = fc.letrec((tie) => {
  const expression = tie("expression");
  const type = tie("type");
  const block = (minLength: number) => list(tie("statement"), minLength);
  const slices = list(
    fc.oneof(
      node("single", { index: expression }),
      node("range", { high: expression, low: expression }),
      node("length", { low: expression, length: expression }),
    ),
    1,
  );
  const patterns = list(
    fc.oneof(
      node("value", { value: expression }),
      node("value", { value: fc.oneof(discard, node("tuple", { elements: list(fc.oneof(discard, expression), 2) })) }),
      node("range", { low: expression, high: expression }),
    ),
    1,
  );
  const accesses = [
    node("index", { base: expression, args: list(expression) }),
    node("slice", { base: expression, slices }),
    node("field", { base: expression, name }),
    node("fields", { base: expression, names: list(name, 1) }),
  ];
  const place = fc.oneof(node("name", { name }), ...accesses);
  const joined = node("joined", { parts: list(place, 1) });
  const target = fc.oneof(
    place,
    discard,
    joined,
    node("tuple", { elements: list(fc.oneof(place, discard, joined), 2) }),
  );
  const choice = (category: string, members) => node("choice", { category: fc.constant(category), type, ...members });
  const declare = (constant: boolean, declared, initial) =>
    node("declare", {
      constant: fc.constant(constant),
      type: declared,
      variables: list(fc.record({ name, initial }), 1),
    });
  const values = { maxDepth: 3, depthIdentifier: "value" };
  return {
    type: fc.oneof(
      values,
      node("named", { name: plainName }),
      node("bits", { width: expression, fields: list(fc.record({ name, slices })) }),
      node("tuple", { elements: list(type, 2) }),
      node("array", { element: type, low: expression, high: expression }),
      node("typeof", { value: expression }),
    ),
    expression: fc.oneof(
      values,
      fc.oneof(
        node("name", { name }),
        node("integer", { value: fc.bigInt({ min: 0n, max: 1n << 70n }) }),
        node("real", { text: fc.constantFrom("0.0", "12.50") }),
        node("boolean", { value: fc.boolean() }),
        node("string", { value: text }),
        node("bits", { digits: fc.stringMatching(/^[01x]{0,5}$/) }),
      ),
      node("unary", { operator: fc.constantFrom("-", "!", "NOT"), operand: expression }),
      ...[Object.keys(levelOf), Object.keys(levelOf), ["<", ">", ">>", ">=", ":", "-"]].map((operators) =>
        node("binary", { operator: fc.constantFrom(...operators), left: expression, right: expression }),
      ),
      node("in", { value: expression, patterns }),
      node("if", { condition: expression, consequent: expression, alternative: expression }),
      node("call", { name: plainName, args: list(expression) }),
      ...accesses,
      node("tuple", { elements: list(expression, 2) }),
      fc.oneof(
        node("unknown", { type }),
        choice("implementation", { name: optional(text), outcomes: list(expression) }),
        choice("unpredictable", { name: text, outcomes: list(expression, 1) }),
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        node("assign", { target, value: expression }),
        declare(false, type, optional(expression)),
        declare(true, optional(type), expression),
        node("call", { name: plainName, args: list(expression) }),
        node("return", { value: optional(expression) }),
        node("assert", { condition: expression }),
        fc.oneof(node("undefined"), node("unpredictable"), node("see", { target: text })),
        node("implementationDefined", { name: optional(text) }),
        node("enumeration", { name: plainName, literals: list(name) }),
      ),
      node("if", { condition: expression, consequent: block(1), alternative: block(0) }),
      node("case", {
        value: expression,
        arms: list(fc.record({ patterns, guard: optional(expression), body: block(0) }), 1),
        otherwise: optional(block(0)),
      }),
      node("for", { variable: name, from: expression, to: expression, descending: fc.boolean(), body: block(1) }),
      node("while", { condition: expression, body: block(1) }),
      node("repeat", { body: block(1), until: expression }),
    ),
  };
});

export const { expression, statement, type } = trees;

const parameter = fc.record({ name, type, reference: fc.boolean() });
const body = list(statement, 1);
const routine = (form: string, bare: boolean, members) =>
  node("function", {
    form: fc.constant(form),
    bare: fc.constant(bare),
    name: plainName,
    parameters: bare ? fc.constant([]) : list(parameter),
    body: optional(body),
    replacement: optional(fc.oneof(node("override"), node("accelerate", { hashes: list(text, 1) }))),
    ...members,
  });

/** Each bit has a role and, perhaps, a field. */
const layout = (size: number) =>
  fc
    .array(fc.tuple(fc.constantFrom(..."01xxoi"), fc.constantFrom("", "x", "Rd")), { minLength: size, maxLength: size })
    .map((bits) => {
      const where = (roles: string) => Number.parseInt(bits.map(([role]) => Number(roles.includes(role))).join(""), 2);
      const fields = new Map();
      bits.forEach(([, field], index) => {
        if (field === "") return;
        const parts = fields.get(field) ?? [];
        const above = bits[index - 1]?.[1] === field ? parts.pop().width : 0;
        fields.set(field, [...parts, { low: size - 1 - index, width: above + 1 }]);
      });
      const masks = { mask: where("01"), value: where("1"), shouldBeMask: where("oi"), shouldBeValue: where("i") };
      return { size, ...masks, fields: Array.from(fields, ([name, parts]) => ({ name, parts })) };
    });

const feature = node("string", { value: text });
const syntax = fc.record({
  pieces: list(fc.tuple(text, expression, text)).map((holes) =>
    holes.flatMap(([before, hole, after], index) => [index === 0 ? before : "", hole, after].filter(Boolean)),
  ),
  condition: optional(expression),
});
const encoding = fc
  .tuple(
    fc
      .constantFrom(["A64", 32], ["A32", 32], ["T32", 32], ["T32", 16])
      .chain(([isa, size]) => layout(size).map((bits) => ({ isa, ...bits }))),
    fc.record({
      name: fc.oneof(name, text),
      guard: optional(expression),
      requires: optional(node("binary", { operator: fc.constantFrom("&&", "||"), left: feature, right: feature })),
      syntax: list(syntax),
      decode: list(statement),
    }),
  )
  .map(([bits, rest]) => ({ ...bits, ...rest }));

export const instruction = node("instruction", {
  name: fc.oneof(name, text),
  title: text,
  encodings: list(encoding, 1),
  decode: list(statement),
  execute: list(statement),
});

export const declaration = fc.oneof(
  routine("call", false, { result: optional(type) }),
  routine("getter", false, { result: type }),
  routine("getter", true, { result: type, body }),
  routine("setter", false, { value: parameter }),
  routine("setter", true, { value: parameter }),
  node("variable", { constant: fc.constant(false), name: plainName, type, initial: optional(expression) }),
  node("variable", { constant: fc.constant(true), name: plainName, type: optional(type), initial: expression }),
  node("enumeration", { name: plainName, literals: list(name) }),
  node("record", { name: plainName, fields: list(fc.record({ name, type })) }),
  node("type", { name: plainName, definition: optional(type) }),
  node("erratum", { block: text, before: text, after: text, reason: text }),
  node("glueFor", { names: list(plainName, 1) }),
);
