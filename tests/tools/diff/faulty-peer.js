// Speaks `exec` with the bundled model, but for the fault that its argument names.
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { loadModel } from "../../../dist/tools/cli/models.js";
import { CaseRunner } from "../../../dist/tools/exec/runner.js";

const [fault, cureFile] = process.argv.slice(2);
const runner = new CaseRunner(await loadModel({}));
const isClz = (code) => (Number.parseInt(code, 16) & 0x7ffffc00) === 0x5ac01000;
let count = 0;

for await (const line of createInterface({ input: process.stdin })) {
  const testCase = JSON.parse(line);
  let answer;
  try {
    answer = runner.answer(testCase);
  } catch (error) {
    answer = { outcome: "error", message: error.message };
  }
  if (fault === "clz" && isClz(testCase.code)) {
    for (const name in answer.regs) if (name.startsWith("X")) answer.regs[name] = "0xBAD";
  }
  if (fault === "verbose" && answer.regs) {
    const regs = Object.entries({ ...testCase.regs, ...answer.regs });
    answer.regs = Object.fromEntries(regs.map(([name, value]) => [name, `00${value.slice(2).toUpperCase()}`]));
    if (Object.keys(answer.mem).length === 0) answer.mem = testCase.mem;
  }
  if (++count > 300 && !(cureFile && existsSync(cureFile))) {
    if (fault === "dies") process.stderr.write("out of cheese\n", () => process.exit(3));
    if (fault === "garbles") console.log("<oops & more>");
    if (fault === "dies" || fault === "hangs") continue;
  }
  process.stdout.write(`${JSON.stringify(answer)}\r\n`);
}
