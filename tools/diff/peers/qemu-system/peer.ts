import { loadModel } from "../../../cli/models.js";
import type { Case } from "../../../exec/protocol.js";
import { STATUS_NAMES } from "../../system/aarch32/status.js";
import { RegisterValues } from "../../system/register-values.js";
import { faultOf, isExternal } from "../../system/syndromes.js";
import type { Peer, PeerAnswer, PeerOptions } from "../peer.js";
import { Refusal } from "../qemu-plan.js";
import { findQemu, type QemuKind } from "../qemu-process.js";
import { type Request, StubQueue } from "../qemu-queue.js";
import { StubRunner } from "../qemu-stub-runner.js";
import { readAnswer } from "./answers.js";
import { QEMU_SYSTEM_DEPARTURES } from "./departures.js";
import { ENTRY_REGISTERS, Planner } from "./plan.js";
import { caseRecord, STATE_NAMES, stateOf } from "./records.js";
import { OUTSIDE } from "./rehearsal.js";
import { buildSystemStub, STUB_ADDRESS } from "./stub.js";

const SYSTEM_MODE: QemuKind = {
  binaries: ["qemu-system-aarch64"],
  variable: "ARMATURE_QEMU_SYSTEM",
  versionLine: /^QEMU emulator version (\S+)/,
  advice:
    "Install QEMU (on Debian and Ubuntu: apt install qemu-system-arm), or name its binary in ARMATURE_QEMU_SYSTEM",
};

/** The second is for cases with the 16 KB granule, which the first lacks. */
const PROCESSORS = ["cortex-a57", "neoverse-n1"];
const OPTIONS =
  `-M virt,secure=on,virtualization=on,gic-version=3 -m 256 -accel tcg,tb-size=64 -nodefaults -display none
  -semihosting -device loader,file=stub,addr=${STUB_ADDRESS},force-raw=on,cpu-num=0`.split(/\s+/);

/** QEMU's system emulator, for system cases. */
export async function openQemuSystem({ timeoutMs }: PeerOptions): Promise<Peer> {
  const { binary, version } = findQemu(SYSTEM_MODE, timeoutMs);
  const name = `qemu-system ${version} (${PROCESSORS.join(", ")})`;
  // The model under test may be faulty.
  const bundled = await loadModel({});
  const values = new RegisterValues(bundled);
  const program = await buildSystemStub(bundled, values);
  const planner = new Planner(bundled, values, program);
  const reset = stateOf(planner.resetValues);
  const stubs: StubRunner[] = [];
  const close = async (): Promise<void> => void (await Promise.all(stubs.map((stub) => stub.close())));
  try {
    for (const cpu of PROCESSORS) {
      const args = ["-cpu", cpu, ...OPTIONS];
      stubs.push(await StubRunner.start({ name, binary, args, program, advice: SYSTEM_MODE.advice, timeoutMs }));
    }
  } catch (thrown) {
    await close();
    throw thrown;
  }

  function request(testCase: Case): Request {
    const plan = planner.plan(testCase);
    const record = caseRecord(testCase, plan, reset);
    const stub = stubs[Number(plan.needs16KB)] as StubRunner;
    const read = (answer: Buffer): PeerAnswer => {
      const result = readAnswer(testCase, plan, record, answer);
      // Past a fault that QEMU misses, the rehearsal could not see where the access would lead.
      return isExternal(faultOf(result)) ? { outcome: "unsupported", message: OUTSIDE } : result;
    };
    return { stub, record, mayStray: true, read };
  }

  function declines(testCase: Case): string | undefined {
    try {
      planner.plan(testCase);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Refusal) return thrown.message;
      throw thrown;
    }
  }

  const queue = new StubQueue(name, request);
  const registers = new Set([...STATE_NAMES, ...ENTRY_REGISTERS, ...STATUS_NAMES, "CPSR", "MVBAR"]);
  return {
    name,
    runsSequences: true,
    systemRegisters: [],
    systemLevel: { has: (register) => registers.has(register), departures: QEMU_SYSTEM_DEPARTURES, declines },
    answer: (cases) => queue.answer(cases),
    close,
  };
}
