/** Pages `first` up to but not including `end`. A page number has 52 bits, so a double holds it exactly. */
export interface PageRun {
  readonly first: number;
  readonly end: number;
  readonly rights: number;
}

/** The rights of every mapped page, as sorted, disjoint runs. Rights of 0 mean unmapped. */
export class RegionMap {
  readonly runs: PageRun[] = [];

  /** The index of the first run that ends above `page`. */
  private indexAbove(page: number): number {
    let low = 0;
    for (let high = this.runs.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.runs[middle] as PageRun).end > page) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  rightsAt(page: number): number {
    const run = this.runs[this.indexAbove(page)];
    return run !== undefined && run.first <= page ? run.rights : 0;
  }

  /** The mapped parts of a range. */
  within(first: number, end: number): PageRun[] {
    const parts: PageRun[] = [];
    for (let index = this.indexAbove(first); first < end; index++) {
      const run = this.runs[index];
      if (run === undefined || run.first >= end) break;
      parts.push({ first: Math.max(run.first, first), end: Math.min(run.end, end), rights: run.rights });
    }
    return parts;
  }

  assign(first: number, end: number, rights: number): void {
    if (first >= end) return;
    // Runs that merely touch the range are rebuilt too, so that equal neighbours merge.
    const from = this.indexAbove(first - 1);
    let to = from;
    while (to < this.runs.length && (this.runs[to] as PageRun).first <= end) to++;
    const touched = this.runs.slice(from, to);
    const before = touched[0];
    const after = touched.at(-1);
    const pieces: PageRun[] = [];
    const append = (run: PageRun): void => {
      const last = pieces.at(-1);
      if (last?.end === run.first && last.rights === run.rights) pieces[pieces.length - 1] = { ...last, end: run.end };
      else pieces.push(run);
    };
    if (before !== undefined && before.first < first) append({ ...before, end: first });
    if (rights !== 0) append({ first, end, rights });
    if (after !== undefined && after.end > end) append({ ...after, first: end });
    this.runs.splice(from, to - from, ...pieces);
  }

  /** The first page of the highest gap of `count` pages within `floor` to `ceiling`. */
  highestGap(count: number, floor: number, ceiling: number): number | undefined {
    let end = ceiling;
    for (let index = Math.min(this.indexAbove(ceiling), this.runs.length - 1); index >= 0; index--) {
      const run = this.runs[index] as PageRun;
      if (run.end <= end - count) break;
      end = Math.min(end, run.first);
    }
    return end - count >= floor ? end - count : undefined;
  }
}
