import fc from "fast-check";
import { expect, test } from "vitest";
import { findProblem, findSyntaxError } from "../../../tools/cli/json.js";
import { readLines } from "../../../tools/cli/lines.js";

async function linesOf(bytes, chunkSize, limit) {
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize);
  }
  const lines = [];
  for await (const batch of readLines({ name: "input", chunks: chunks() }, limit)) lines.push(...batch);
  return lines;
}

test("lines do not depend on the encoding, the line ending or where chunks break", async () => {
  const encoders = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  const line = fc.string({ unit: fc.constantFrom("a", " ", "é", "😀"), maxLength: 8 });
  const style = fc.record({
    encode: fc.constantFrom(...encoders),
    mark: fc.constantFrom("", "\ufeff"),
    ending: fc.constantFrom("\n", "\r\n", "\r"),
    closed: fc.boolean(),
    chunkSize: fc.integer({ min: 1, max: 30 }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(line), style, async (middle, { encode, mark, ending, closed, chunkSize }) => {
      const texts = ["{", ...middle, "}"];
      const expected = texts.map((text, row) => ({
        number: row + 1,
        text: text.slice(0, 6),
        tooLong: text.length > 6,
      }));
      expect(await linesOf(encode(mark + texts.join(ending) + (closed ? ending : "")), chunkSize, 6)).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

test("the scanner finds a fault in just the texts that JSON.parse refuses", () => {
  const insertion = fc.constantFrom("", ...'"\\,:{}[]0.e- \n');
  fc.assert(
    fc.property(fc.json(), fc.nat(), fc.nat(1), insertion, (json, place, removed, inserted) => {
      const at = place % json.length;
      const text = json.slice(0, at) + inserted + json.slice(at + removed);
      const parse = expect(() => JSON.parse(text));
      if (findSyntaxError(text).message === "not JSON") parse.not.toThrow();
      else parse.toThrow();
    }),
    { numRuns: 1000 },
  );
});

test("a problem is found by its whole path, not by its last key", () => {
  const text = '{"x": "a", "b": {"a": 1}, "c": [0, {"\\u0061": 2}]}';
  const rest = (path, at) => text.slice(findProblem(text, { path, at }));
  expect(rest(["c", 1, "a"], "value")).toBe("2}]}");
  expect(rest(["c", 1, "a"], "key")).toBe('"\\u0061": 2}]}');
  expect(rest(["c", 1, "absent"], "key")).toBe('{"\\u0061": 2}]}');
});
