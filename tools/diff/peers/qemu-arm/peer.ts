import { loadModel } from "../../../cli/models.js";
import { QEMU_AARCH32_DIFFERENCES } from "../known-aarch32.js";
import { DATA_WINDOW, type Peer, type PeerOptions } from "../peer.js";
import type { Window } from "../qemu-plan.js";
import { findQemu, type QemuKind } from "../qemu-process.js";
import { StubQueue } from "../qemu-queue.js";
import { StubRunner } from "../qemu-stub-runner.js";
import { Planner } from "./plan.js";
import { caseRecord, readAnswer, setupRecord } from "./records.js";
import { buildArmStub } from "./stub.js";

const USER_MODE: QemuKind = {
  binaries: ["qemu-arm", "qemu-arm-static"],
  variable: "ARMATURE_QEMU_ARM",
  versionLine: /^qemu-arm version (\S+)/,
  advice:
    "Install QEMU user mode (on Debian and Ubuntu: apt install qemu-user), or name its binary in ARMATURE_QEMU_ARM",
};

/** The only one of qemu-arm's processors that has ARMv8. */
const CPU = "max";

/** QEMU user mode, for A32 and T32. */
export async function openQemuArm(options: PeerOptions, dataWindow: Window = DATA_WINDOW): Promise<Peer> {
  const { timeoutMs } = options;
  const { binary, version } = findQemu(USER_MODE, timeoutMs);
  const planner = new Planner(await loadModel(options), dataWindow);
  const name = `qemu-arm ${version} (${CPU})`;
  const stub = await StubRunner.start({
    name,
    binary,
    args: ["-cpu", CPU, "./stub"],
    program: await buildArmStub(),
    setup: setupRecord(dataWindow),
    advice: USER_MODE.advice,
    timeoutMs,
  });
  const queue = new StubQueue(name, (testCase) => {
    const plan = planner.plan(testCase);
    const record = caseRecord(testCase, plan);
    const mayStray = plan.steps.some(({ isUnpredictable }) => isUnpredictable);
    return { stub, record, mayStray, read: (answer) => readAnswer(testCase, plan, record, answer) };
  });
  return {
    name,
    runsSequences: true,
    knownDifferences: QEMU_AARCH32_DIFFERENCES,
    systemRegisters: ["TPIDR_EL0"],
    hasEveryExtension: true,
    answer: (cases) => queue.answer(cases),
    close: () => stub.close(),
  };
}
