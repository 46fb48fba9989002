import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { toyFolder } from "../../runtime/toy-folder.js";
import { armature, root, scratch } from "../../support/environment.js";

const command = ["exec", "--model", toyFolder()];
const exec = (args, input) => armature([...command, ...args], input);
const start = () => spawn(process.execPath, [join(root, "bin/armature.js"), ...command]);
const answersOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

const good = '{"id":"é","isa":"A64","code":"01000102","regs":{"X1":"0x1","X2":"0xA"},"note":[]}';
const answer = '{"id":"é","outcome":"ok","regs":{"X0":"0xb","PC":"0x4"},"mem":{}}';
const failing = '{"id":7,"isa":"A64","code":"07000000"}';

test("a file reads like standard input, however it was saved", () => {
  const folder = scratch({ "cases.jsonl": Buffer.from(`\ufeff${good}\r\n\r\n\t${good}`, "utf16le") });
  const expected = { status: 0, stdout: `${answer}\n${answer}\n`, stderr: "" };
  expect(exec([join(folder, "cases.jsonl")])).toMatchObject(expected);
  expect(exec([], `\ufeff${good}\n\ufeff${good}\n`)).toMatchObject(expected);
});

test("an id in a legacy code page is refused, not altered", () => {
  const run = exec([], Buffer.from(good, "latin1"));
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('<stdin>:1:7: "id" is not valid UTF-8') });
});

test("--load is repeatable, and later files win", () => {
  const folder = scratch({ a: Uint8Array.of(1, 2), "b=c": Uint8Array.of(3, 4) });
  const loads = ["--load", `0x100=${folder}/a`, "--load", `257=${folder}/b=c`];
  const run = exec(loads, '{"isa":"A64","code":"03000100","regs":{"X1":"0x100"}}');
  expect(answersOf(run)[0].regs.X0).toBe("0x40301");
});

test("bad cases are answered and located, and later ones still run", () => {
  const bad = [
    ['{"isa":"A64" "code"}', 14, 'not JSON: expected "," or "}", found "\\""'],
    ["[]", 1, "a case must be a JSON object"],
    ['{"id":"x","isa":"X86","code":"00000000"}', 17, '"isa" must be "A64", "A32" or "T32"'],
    ['{"isa":"A64"}', 1, '"code" must be 8 hex digits in quotes, or 4 for a 16-bit T32 instruction'],
    ['  {"isa":"A64","code":"00000000","regs":{"X1":5}}', 47, '"X1" must be hex text, such as "0x1f"'],
    ['{"isa":"A64","code":"00000000","regs":{"PX":"0"}}', 40, 'A64 has no register "PX"; did you mean "PC"?'],
    ['{"isa":"A64","code":"00000000","mem":{"q":"00"}}', 39, '"q" must be a hex address, such as "0x2000"'],
    ['{"isa":"A64","code":"00000000","mem":{"0":"123"}}', 43, '"0" must be pairs of hex digits, such as "01ff"'],
  ];
  const run = exec([], [...bad.map(([line]) => line), good].join("\n"));
  const answers = answersOf(run);
  expect(answers.pop()).toEqual(JSON.parse(answer));
  expect(answers).toMatchObject(bad.map(([, , message]) => ({ outcome: "error", message })));
  expect(answers[2].id).toBe("x");
  const shown = bad.map(([line, at, why], row) => `<stdin>:${row + 1}:${at}: ${why}\n${line}\n${"^".padStart(at)}\n`);
  expect(run).toMatchObject({ status: 2, stderr: shown.join("") });
});

test("the status is 1 if only the model failed", () => {
  const run = exec([], `${failing}\n${good}\n`);
  expect(answersOf(run)[0]).toEqual({ id: 7, outcome: "error", message: "toy:3: assertion failed" });
  expect(run.status).toBe(1);
  expect(exec([], `{\n${failing}\n`).status).toBe(2);
});

test("an endless or deeply nested line is refused briefly", () => {
  const run = exec([], `${"x".repeat(17 << 20)}\n${"[".repeat(1e6)}\n${good}\n`);
  expect(answersOf(run)).toMatchObject([
    { message: expect.stringContaining("longer than") },
    { message: expect.stringContaining("nested") },
    { outcome: "ok" },
  ]);
  expect(run.stderr.length).toBeLessThan(1000);
});

test("what the pseudocode prints stays out of the answers", () => {
  const run = exec([], '{"isa":"A64","code":"0b000000"}');
  expect([answersOf(run).length, run.stderr]).toEqual([1, "hello\n"]);
});

test.each([
  [["absent.jsonl"], "", "absent.jsonl: cannot read: no such file or directory"],
  [[root], "", "it is a folder"],
  [[], gzipSync(good), "pipe it through zcat"],
  [["--load", "memory.bin"], "", "--load takes ADDRESS=FILE"],
  [["--load", `0xffffffffffffffff=${root}/package.json`], "", "past the end"],
  [["--lod", "x"], "", "Did you mean --load?"],
])("exec %j is a usage error", (args, input, message) => {
  const run = exec(args, input);
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});

test("each answer comes before the next case is sent", async () => {
  const child = start();
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (let turn = 0; turn < 3; turn++) {
    child.stdin.write(`${good}\n`);
    expect((await lines.next()).value).toBe(answer);
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

test("long output is whole", () => {
  expect(exec([], `${good}\n`.repeat(20000)).stdout === `${answer}\n`.repeat(20000)).toBe(true);
});

test("a reader that leaves early ends the command quietly", async () => {
  const child = start();
  const complaints = child.stderr.toArray();
  child.stdout.destroy();
  child.stdin.write(`${good}\n`);
  expect(await once(child, "close")).toEqual([0, null]);
  expect(await complaints).toEqual([]);
});
