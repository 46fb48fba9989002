import { join } from "node:path";
import { send } from "../../cli/output.js";
import { CASES_FILE } from "../campaign/folder.js";
import { type Report, statusOf } from "../campaign/results.js";
import { failureText, reportText } from "./text.js";

/** Prints the report and sets the exit status. `folder` is where it was saved, if it was. */
export async function conclude(report: Report, folder: string | undefined, json: boolean): Promise<void> {
  process.exitCode ??= statusOf(report);
  const notes = report.failures.map(failureText);
  if (report.complete && statusOf(report) === 2) notes.push("none of the cases could be compared");
  if (folder !== undefined) {
    const saved =
      report.results.groups.length > 0 ? `; ${join(folder, CASES_FILE)} reruns with \`exec\` or \`diff --replay\`` : "";
    notes.push(`The results are in ${folder}${saved}`);
  }
  await send(process.stdout, json ? `${JSON.stringify(report)}\n` : reportText(report));
  await send(process.stderr, notes.map((note) => `${note}\n`).join(""));
}
