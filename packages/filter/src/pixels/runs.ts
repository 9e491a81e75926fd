import type { Spans } from "@funtools-ts/core";

/** The runs of one row of pixels, built from left to right. */
export class Runs implements Spans {
  count = 0;
  starts: Int32Array = new Int32Array(8);
  ends: Int32Array = new Int32Array(8);
  regions: Int32Array = new Int32Array(8);

  /** An empty run, or one with the number 0, is left out. */
  add(start: number, end: number, region: number): void {
    if (end <= start || region === 0) return;
    const { count } = this;
    if (count > 0 && this.ends[count - 1] === start && this.regions[count - 1] === region) {
      this.ends[count - 1] = end;
      return;
    }
    if (count === this.starts.length)
      [this.starts, this.ends, this.regions] = [this.starts, this.ends, this.regions].map(doubled);
    this.starts[count] = start;
    this.ends[count] = end;
    this.regions[count] = region;
    this.count = count + 1;
  }

  /** Takes the other's runs, and leaves it empty. */
  takeFrom(other: Runs): void {
    const { starts, ends, regions } = this;
    this.count = other.count;
    this.starts = other.starts;
    this.ends = other.ends;
    this.regions = other.regions;
    other.count = 0;
    other.starts = starts;
    other.ends = ends;
    other.regions = regions;
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

const spare: Runs[] = [];

/** An empty list, to be given back with `release`. */
export function borrow(): Runs {
  return spare.pop() ?? new Runs();
}

export function release(runs: Runs): void {
  runs.count = 0;
  spare.push(runs);
}

/** Gives each pixel of `target` the value `rule(its own, the other's)`, where 0 is no run. `rule(0, 0)` must be 0. */
export function merge(target: Runs, other: Runs, rule: (own: number, other: number) => number): void {
  const merged = borrow();
  const far = 2 ** 31 - 1;
  for (let i = 0, j = 0, at = 0; i < target.count || j < other.count; ) {
    const ownStart = i < target.count ? target.starts[i] : far;
    const otherStart = j < other.count ? other.starts[j] : far;
    at = Math.max(at, Math.min(ownStart, otherStart));
    const inOwn = ownStart <= at;
    const inOther = otherStart <= at;
    const end = Math.min(inOwn ? target.ends[i] : ownStart, inOther ? other.ends[j] : otherStart);
    merged.add(at, end, rule(inOwn ? target.regions[i] : 0, inOther ? other.regions[j] : 0));
    if (inOwn && target.ends[i] === end) i++;
    if (inOther && other.ends[j] === end) j++;
    at = end;
  }
  target.takeFrom(merged);
  release(merged);
}
