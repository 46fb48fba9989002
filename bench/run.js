// Times BusyBox on Armature and on QEMU. docs/performance.md describes the method.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { workloads } from "./workloads.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const busybox = join(root, "build/guests/busybox");
const QEMU = "qemu-aarch64";
const GNU_TIME = "/usr/bin/time";
const QEMU_RUNS = 5;
const USAGE = "usage: node bench/run.js [--model DIR] [--runs N] [WORKLOAD...]";

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}

function readOptions() {
  const options = {
    model: { type: "string", default: join(root, "build/arm-v8.2") },
    runs: { type: "string", default: "1" },
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const names = workloads.map(({ name }) => name);
    const unknown = positionals.find((name) => !names.includes(name));
    if (unknown !== undefined) throw new Error(`no workload "${unknown}"; there are ${names.join(", ")}`);
    if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs must be a positive whole number");
    const chosen = workloads.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
    return { model: values.model, runs: Number(values.runs), chosen };
  } catch (error) {
    return refuse(`${error.message}\n${USAGE}`);
  }
}

function firstLine(command) {
  return spawnSync(command, ["--version"], { encoding: "utf8" }).stdout?.split("\n")[0];
}

const hasGnuTime = firstLine(GNU_TIME)?.includes("GNU") ?? false;

/** Runs a command on the folder's `input`. Peak memory needs GNU time. */
function measure(folder, command) {
  const peakFile = join(folder, "peak");
  const [program, ...args] = hasGnuTime ? [GNU_TIME, "-q", "-f", "%M", "-o", peakFile, ...command] : command;
  const input = openSync(join(folder, "input"), "r");
  const env = { PATH: process.env.PATH, SOURCE_DATE_EPOCH: "0" };
  const start = performance.now();
  const { stdout, status } = spawnSync(program, args, { stdio: [input, "pipe", "inherit"], env, maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  closeSync(input);
  return { stdout, status, seconds, mebibytes: hasGnuTime ? Number(readFileSync(peakFile, "utf8")) / 1024 : undefined };
}

function fastest(results) {
  return results.reduce((best, result) => (result.seconds < best.seconds ? result : best));
}

/** The table's row, or undefined if the two disagree. */
function compare(folder, { name, args, input }, { model, runs }) {
  writeFileSync(join(folder, "input"), input());
  const stats = join(folder, "stats.json");
  const armature = [process.execPath, join(root, "bin/armature.js"), "run", "--model", model, "--stats", stats];
  const peer = [QEMU, "-cpu", "cortex-a57", busybox, ...args];
  const qemu = fastest(Array.from({ length: QEMU_RUNS }, () => measure(folder, peer)));
  const results = [];
  while (results.length < runs) {
    const result = measure(folder, [...armature, busybox, ...args]);
    const sameOutput = result.stdout.equals(qemu.stdout);
    if (result.status !== 0 || qemu.status !== 0 || !sameOutput) {
      const output = sameOutput ? "the same output" : "different output";
      console.error(`bench: ${name}: Armature gave status ${result.status} and QEMU ${qemu.status}, with ${output}`);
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
    mebibytes === undefined ? "n/a" : `${mebibytes.toFixed(0)} MiB`,
    `${qemu.seconds.toFixed(3)} s`,
    `${(seconds / qemu.seconds).toFixed(0)}×`,
  ];
}

const columns = ["Workload ", "Instructions", " MIPS", "Whole process", "Peak memory", "   QEMU", "Time over QEMU's"];

function printRow(cells) {
  const padded = cells.map((cell, index) => cell[index === 0 ? "padEnd" : "padStart"](columns[index].length));
  console.log(`| ${padded.join(" | ")} |`);
}

const options = readOptions();
if (!existsSync(join(options.model, "model.json"))) {
  refuse(`${options.model} is not a model; make one with \`armature generate\` and pass --model DIR`);
}
if (!existsSync(busybox)) refuse(`${busybox} is missing; run scripts/fetch-guests`);
const qemuVersion = firstLine(QEMU) ?? refuse(`${QEMU} is not installed; Debian has it in qemu-user`);

console.log(`${cpus()[0]?.model}, ${cpus().length} cores; Node ${process.version}; ${qemuVersion}\n`);
printRow(columns);
printRow(columns.map(({ length }, index) => (index === 0 ? "-".repeat(length) : `${"-".repeat(length - 1)}:`)));
const folder = mkdtempSync(join(tmpdir(), "armature-bench-"));
try {
  for (const workload of options.chosen) {
    const row = compare(folder, workload, options);
    if (row) printRow(row);
    else process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
