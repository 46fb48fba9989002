import { ModelError } from "../../../runtime/errors.js";
import type { LoadedModel } from "../../cli/models.js";
import type { Case } from "../../exec/protocol.js";
import { CaseRunner } from "../../exec/runner.js";
import { belongsToEL0, SVE_REGISTERS } from "../../exec/setup.js";
import { answerOnce, attempt, isGap } from "../subject.js";
import { departuresOf, storageOf } from "./model-departures.js";
import type { Peer, PeerAnswer } from "./peer.js";

/** Another model, compiled or interpreted, in this process. */
export function modelPeer(loaded: Omit<LoadedModel, "folder">, name: string, system: boolean = false): Peer {
  const runner = new CaseRunner(loaded);

  const has = storageOf(runner.machine.registers);

  function answerOne(testCase: Case): PeerAnswer {
    const result = attempt(() => (system ? answerOnce(runner, testCase) : runner.answer(testCase)));
    if (!(result instanceof ModelError)) return result;
    return { outcome: isGap(result) ? "unsupported" : "error", message: result.message };
  }

  return {
    name,
    runsSequences: true,
    sharesControls: true,
    manifest: loaded.manifest,
    systemRegisters: runner.machine.registers
      .names()
      .filter((name) => belongsToEL0(name) || SVE_REGISTERS.includes(name)),
    ...(system && {
      systemLevel: {
        has,
        departures: departuresOf(runner.machine.registers),
      },
    }),
    answer: async (cases) => cases.map(answerOne),
    close: async () => undefined,
  };
}
