import type { BatchResult, Job } from "./job.js";
import { addTallies, type Report } from "./results.js";

/** Small enough for a pipe to hold, so that a peer works on a batch while the model does. */
const BATCH_SIZE = 250;
/** How far the other jobs may get ahead of a slow one, in batches for each job. This bounds memory. */
const MOST_AHEAD = 32;

/** Shard K of N has the cases whose numbers leave K - 1 when divided by N. */
export function casesIn({ campaign, shards }: Pick<Report, "campaign" | "shards">): number {
  return shards.reduce((sum, shard) => sum + Math.ceil((campaign.cases - shard + 1) / campaign.shards), 0);
}

/**
 * Runs the rest of a report's one shard, until it is done, a peer fails or `stop` is raised. Results are added in
 * order, so whenever `onProgress` is called the report covers exactly the shard's first `results.cases` cases.
 */
export async function runShard(
  report: Report,
  jobs: readonly Job[],
  stop: AbortSignal,
  onProgress: () => void,
): Promise<void> {
  const total = casesIn(report);
  const indexAt = (position: number): number => position * report.campaign.shards + (report.shards[0] ?? 1) - 1;
  const waiting = new Map<number, BatchResult>();
  let advanced = Promise.resolve();
  let announce = (): void => undefined;
  let next = report.results.cases;
  let halted = false;

  function collect(): void {
    for (let batch = waiting.get(report.results.cases); batch; batch = waiting.get(report.results.cases)) {
      waiting.delete(report.results.cases);
      report.results = addTallies(report.results, batch.tally);
      if (batch.failure !== undefined) {
        report.failures.push(batch.failure);
        waiting.clear();
      }
    }
    onProgress();
  }

  function wakeOthers(): void {
    announce();
    advanced = new Promise((resolve) => {
      announce = resolve;
    });
  }

  async function work(job: Job): Promise<void> {
    while (next < total && !halted && !stop.aborted) {
      if (waiting.size > MOST_AHEAD * jobs.length) {
        await advanced;
        continue;
      }
      const start = next;
      next = Math.min(start + BATCH_SIZE, total);
      const batch = await job.run(Array.from({ length: next - start }, (_, offset) => indexAt(start + offset)));
      // Stopping closes the peers, so what they did since says nothing about them.
      if (stop.aborted || report.failures.length > 0) return;
      halted ||= batch.failure !== undefined;
      waiting.set(start, batch);
      collect();
      wakeOthers();
    }
  }

  wakeOthers();
  const finish = (): void => {
    halted = true;
    wakeOthers();
  };
  await Promise.all(jobs.map((job) => work(job).finally(finish)));
  report.complete = report.results.cases === total && report.failures.length === 0;
}
