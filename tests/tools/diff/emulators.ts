import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { openQemu } from "../../../tools/diff/peers/qemu.js";
import { openUnicorn } from "../../../tools/diff/peers/unicorn.js";
import { lacksPeer, shared } from "../../support/environment.js";

const importsUnicorn = (command) => spawnSync(command, ["-c", "import unicorn"]).status === 0;
export const lacksQemu = lacksPeer("qemu-aarch64");
export const python = ["/usr/bin/python3", "python3"].find(importsUnicorn);
export const lacksUnicorn = python === undefined && lacksPeer("python3-unicorn");

export const emulators = [
  { name: "QEMU", open: openQemu, lacking: lacksQemu },
  { name: "Unicorn", open: openUnicorn, lacking: lacksUnicorn },
];
export const options = { timeoutMs: 60_000 };
export const vectors = join(shared, "vectors");

/** The whole of the registers and of the named memory after a case, less the zeros. */
export function finalState(testCase, answer, image = { start: 0, bytes: Buffer.alloc(0) }) {
  const regs = Object.entries<string>({ ...testCase.regs, ...answer.regs });
  const state = Object.fromEntries(regs.map(([name, value]) => [name, BigInt(value)]).filter(([, value]) => value));
  for (const [start, digits] of Object.entries<string>({ ...answer.mem })) {
    for (const [index, byte] of Buffer.from(digits, "hex").entries()) {
      const address = Number(start) + index;
      if (byte !== (image.bytes[address - image.start] ?? 0)) state[address] = byte;
    }
  }
  return { outcome: answer.outcome, ...state };
}

/** Runs every recorded A64 case, and returns the recorded and the actual final states. */
export async function replayVectors(open) {
  const image = { start: 0x2000_0000, bytes: readFileSync(join(vectors, "memory.bin")) };
  const mem = { "0x20000000": image.bytes.toString("hex") };
  const cases = ["any", "base", "simd"]
    .flatMap((set) =>
      String(gunzipSync(readFileSync(join(vectors, `a64-${set}.jsonl.gz`))))
        .trim()
        .split("\n"),
    )
    .map((line) => JSON.parse(line));
  const isLoadOrStore = ({ code }) => (Number.parseInt(code, 16) & 0x0a000000) === 0x08000000;
  const peer = await open(options, { start: BigInt(image.start), end: BigInt(image.start + image.bytes.length) });
  const answers = [];
  try {
    for (let first = 0; first < cases.length; first += 100) {
      const batch = cases.slice(first, first + 100).map((each) => (isLoadOrStore(each) ? { ...each, mem } : each));
      answers.push(...(await peer.answer(batch)));
    }
  } finally {
    await peer.close();
  }
  const describe = (testCase, answer) => ({ id: testCase.id, ...finalState(testCase, answer, image) });
  return {
    recorded: cases.map((testCase) => describe(testCase, testCase.expect)),
    actual: cases.map((testCase, index) => describe(testCase, answers[index])),
  };
}
