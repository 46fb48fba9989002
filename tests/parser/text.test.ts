import { expect, test } from "vitest";
import { decodeText } from "../../parser/text.js";

const text = "integer x; // µ → ∞\r\n";
const littleEndian = (value: string) => Buffer.from(value, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", littleEndian(text)],
  ["UTF-16LE with a mark", littleEndian(`\ufeff${text}`)],
  ["UTF-16BE", littleEndian(text).swap16()],
  ["UTF-16BE with a mark", littleEndian(`\ufeff${text}`).swap16()],
])("reads %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test("a Latin-1 byte costs one character and spares the line end", () => {
  expect(decodeText(Buffer.from("// café\nx", "latin1"))).toBe("// caf\ufffd\nx");
});

test("an empty file is empty text", () => {
  expect(decodeText(new Uint8Array())).toBe("");
});
