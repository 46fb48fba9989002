import type { Report } from "../campaign/results.js";
import { casesIn } from "../campaign/schedule.js";
import { counted, totalsText } from "./text.js";

const TERMINAL_INTERVAL_MS = 250;
const LOG_INTERVAL_MS = 5000;
const ERASE_LINE = "\r\x1b[K";

/** On standard error: one line that is redrawn on a terminal, or a line now and then in a log. */
export class Progress {
  private readonly startedAt = performance.now();
  private readonly startedWith: number;
  private readonly terminal = process.stderr.isTTY === true;
  private shownAt = this.startedAt;

  constructor(private readonly report: Report) {
    this.startedWith = report.results.cases;
  }

  update(): void {
    const now = performance.now();
    if (now - this.shownAt < (this.terminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)) return;
    this.shownAt = now;
    const { report } = this;
    const [done, total] = [report.results.cases, casesIn(report)];
    const rate = Math.max(1, Math.round((1000 * (done - this.startedWith)) / (now - this.startedAt)));
    const pace = `${rate.toLocaleString("en-US")}/s, ${Math.ceil((total - done) / rate)} s left`;
    const line = `${Math.floor((100 * done) / total)}% of ${counted(total, "case")}, ${pace}: ${totalsText(report)}`;
    process.stderr.write(this.terminal ? ERASE_LINE + line.slice(0, (process.stderr.columns || 120) - 1) : `${line}\n`);
  }

  clear(): void {
    if (this.terminal) process.stderr.write(ERASE_LINE);
  }
}
