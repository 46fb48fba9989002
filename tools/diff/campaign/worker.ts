import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { describeFailure } from "../../cli/failure.js";
import { openPeer } from "../peers/open.js";
import { PeerError } from "../peers/peer.js";
import { loadSubject } from "../subject.js";
import { failureOf, type Job, type JobSettings, localJob, type WorkerReply } from "./job.js";
import { emptyTally } from "./results.js";

const port = parentPort as MessagePort;
const settings: JobSettings = workerData;
let job: Promise<Job> | undefined;

async function open(): Promise<Job> {
  const subject = await loadSubject(settings);
  return localJob(subject, await openPeer(settings.against, settings), settings);
}

async function reply(indices: readonly number[]): Promise<WorkerReply> {
  try {
    job ??= open();
    return await (await job).run(indices);
  } catch (thrown) {
    if (thrown instanceof PeerError) return { tally: emptyTally(), failure: failureOf(thrown) };
    return { error: describeFailure(thrown).message };
  }
}

port.on("message", async (indices: readonly number[] | null) => {
  if (indices !== null) return port.postMessage(await reply(indices));
  // A job that could not be opened has been reported already.
  await (await job?.catch(() => undefined))?.close();
  port.close();
});
