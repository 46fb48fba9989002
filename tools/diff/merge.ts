import { InputError } from "../../runtime/errors.js";
import { findReport, readReport, requireSameCampaign, saveReport } from "./campaign/folder.js";
import { addTallies, type Report } from "./campaign/results.js";
import type { MergeOptions } from "./command.js";
import { conclude } from "./report/conclude.js";

const SHOWN_SHARDS = 20;

export async function merge(folders: readonly string[], { out, json }: MergeOptions): Promise<void> {
  const holders = new Map<number, string>();
  const unfinished: string[] = [];
  let merged: Report | undefined;
  for (const folder of folders) {
    const report = await readReport(folder);
    if (merged !== undefined) requireSameCampaign(folder, report.campaign, merged.campaign);
    for (const shard of report.shards) {
      if (holders.has(shard)) throw new InputError(`${folder}: shard ${shard} is also in ${holders.get(shard)}`);
      holders.set(shard, folder);
    }
    if (!report.complete) unfinished.push(folder);
    if (merged === undefined) merged = report;
    else {
      merged.results = addTallies(merged.results, report.results);
      merged.failures.push(...report.failures);
    }
  }
  if (merged === undefined) throw new InputError("name at least one folder of results");
  merged.shards = [...holders.keys()].sort((left, right) => left - right);
  const missing = Array.from({ length: merged.campaign.shards }, (_, index) => index + 1).filter(
    (shard) => !holders.has(shard),
  );
  merged.complete = missing.length === 0 && unfinished.length === 0;
  if (out !== undefined) {
    const earlier = await findReport(out);
    if (earlier !== undefined) requireSameCampaign(out, earlier.campaign, merged.campaign);
    if (earlier?.shards.length === 1 && merged.shards.length > 1) {
      throw new InputError(`${out}: it holds the results of shard ${earlier.shards[0]}; choose another --out`);
    }
    if (earlier?.shards.some((shard) => !holders.has(shard))) {
      throw new InputError(`${out}: it holds shards that this merge lacks; choose another --out`);
    }
    saveReport(out, merged);
  }
  await conclude(merged, out, json === true);
  for (const folder of unfinished) console.error("%s: not finished; run it again with --resume", folder);
  const more = missing.length > SHOWN_SHARDS ? ", ..." : "";
  if (missing.length > 0) console.error("missing shards: %s%s", missing.slice(0, SHOWN_SHARDS).join(", "), more);
}
