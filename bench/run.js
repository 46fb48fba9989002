// Times BusyBox on Armature and on QEMU. docs/performance.md describes the method.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import {
  armature,
  bundledModel,
  fastest,
  machine,
  measure,
  memoryText,
  positiveCount,
  refuse,
  requireModel,
  root,
  startTable,
  temporaryFolder,
  versionOf,
} from "./measure.js";
import { workloads } from "./workloads.js";

/** @typedef {{ name: string, args: string[], input: () => string }} Workload */
/** @typedef {{ model: string, runs: number, chosen: Workload[] }} Options */

const busybox = join(root, "build/guests/busybox");
const QEMU = "qemu-aarch64";
const QEMU_RUNS = 5;
const USAGE = "usage: node bench/run.js [--model DIR] [--runs N] [WORKLOAD...]";
const COLUMNS = ["Workload ", "Instructions", " MIPS", "Whole process", "Peak memory", "   QEMU", "Time over QEMU's"];

/** @type {() => Options} */
function readOptions() {
  const options = {
    model: { type: "string", default: bundledModel },
    runs: { type: "string", default: "1" },
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const names = workloads.map(({ name }) => name);
    const unknown = positionals.find((name) => !names.includes(name));
    if (unknown !== undefined) throw new Error(`no workload "${unknown}"; there are ${names.join(", ")}`);
    const chosen = workloads.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
    return { model: values.model, runs: positiveCount("--runs", values.runs), chosen };
  } catch (error) {
    return refuse(`${error.message}\n${USAGE}`);
  }
}

/**
 * The table's row, or undefined if the two disagree.
 * @type {(folder: string, workload: Workload, options: Options) => string[] | undefined}
 */
function compare(folder, { name, args, input }, { model, runs }) {
  const [inputFile, stats] = [join(folder, "input"), join(folder, "stats.json")];
  writeFileSync(inputFile, input());
  const peer = [QEMU, "-cpu", "cortex-a57", busybox, ...args];
  const qemu = fastest(Array.from({ length: QEMU_RUNS }, () => measure(peer, inputFile)));
  const results = [];
  while (results.length < runs) {
    const result = measure([...armature, "run", "--model", model, "--stats", stats, busybox, ...args], inputFile);
    const sameOutput = result.output.equals(qemu.output);
    if (result.status !== 0 || qemu.status !== 0 || !sameOutput) {
      const output = sameOutput ? "the same output" : "different output";
      console.error(`bench: ${name}: Armature gave status ${result.status} and QEMU ${qemu.status}, with ${output}`);
      console.error(result.errors + qemu.errors);
      return undefined;
    }
    results.push({ ...result, guest: JSON.parse(readFileSync(stats, "utf8")) });
  }
  const { guest, seconds, mebibytes } = fastest(results);
  return [
    name,
    `${(guest.instructions / 1e6).toFixed(1)} M`,
    (guest.instructions / 1e6 / guest.seconds).toFixed(1),
    `${seconds.toFixed(2)} s`,
    memoryText(mebibytes),
    `${qemu.seconds.toFixed(3)} s`,
    `${(seconds / qemu.seconds).toFixed(0)}×`,
  ];
}

const options = readOptions();
requireModel(options.model);
if (!existsSync(busybox)) refuse(`${busybox} is missing; run scripts/fetch-guests`);
const qemuVersion = versionOf([QEMU]) ?? refuse(`${QEMU} is not installed; Debian has it in qemu-user`);

console.log(`\nrun, on the model in ${relative(".", options.model)}: ${machine}; ${qemuVersion}\n`);
const printRow = startTable(COLUMNS);
const folder = temporaryFolder();
for (const workload of options.chosen) {
  const row = compare(folder, workload, options);
  if (row) printRow(row);
  else process.exitCode = 1;
}
