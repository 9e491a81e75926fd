import type { Spans } from "@funtools-ts/core";

/**
 * The spans of some rows of a grid, indexed so that finding a pixel's region takes about the same time however many
 * there are. Each row's extent is cut into buckets of a power of two, a few for each span, and a bucket points to the
 * first span that ends after its start. Memory follows the number of spans and not that of pixels.
 */
export interface SpanIndex {
  readonly firstRow: number;
  readonly height: number;
  /** For each row: the first pixel of its spans, the pixel after the last, its buckets' shift, and their position. */
  readonly rows: Int32Array;
  /** Positions in `spans`. */
  readonly buckets: Int32Array;
  /** For each span: its start, its end, and its region from 0. */
  readonly spans: Int32Array;
}

const BUCKETS_PER_SPAN = 4;

export class SpanIndexBuilder {
  private readonly rows = new IntList();
  private readonly buckets = new IntList();
  private readonly spans = new IntList();

  constructor(private readonly firstRow: number) {}

  get bytes(): number {
    return 4 * (this.rows.length + this.buckets.length + this.spans.length);
  }

  addRow({ count, starts, ends, regions }: Spans): void {
    const left = count > 0 ? starts[0] : 0;
    const right = count > 0 ? ends[count - 1] : 0;
    let shift = 0;
    while ((right - left) >> shift > BUCKETS_PER_SPAN * count) shift++;
    const rowAt = this.rows.extend(4);
    const { values: rows } = this.rows;
    rows[rowAt] = left;
    rows[rowAt + 1] = right;
    rows[rowAt + 2] = shift;
    rows[rowAt + 3] = this.buckets.length;
    if (count === 0) return;

    const bucketAt = this.buckets.extend(((right - 1 - left) >> shift) + 1);
    const spanAt = this.spans.extend(3 * count);
    const [buckets, spans] = [this.buckets.values, this.spans.values];
    for (let i = 0, at = spanAt, bucket = 0; i < count; i++, at += 3) {
      spans[at] = starts[i];
      spans[at + 1] = ends[i];
      spans[at + 2] = regions[i] - 1;
      for (const last = (ends[i] - 1 - left) >> shift; bucket <= last; bucket++) buckets[bucketAt + bucket] = at;
    }
  }

  finish(): SpanIndex {
    const [rows, buckets, spans] = [this.rows, this.buckets, this.spans].map((list) => list.values);
    return { firstRow: this.firstRow, height: this.rows.length / 4, rows, buckets, spans };
  }
}

/** Pixels of a grid, counted from 0, with x negative for none. */
export interface Located {
  readonly count: number;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly weights?: Float64Array | undefined;
}

/** Adds each event, or its weight if that is defined, to `totals[offset + region]`. */
export function addEvents(totals: Float64Array, offset: number, index: SpanIndex, events: Located): void {
  const { firstRow, height, rows, buckets, spans } = index;
  const { count, x: xs, y: ys, weights } = events;
  for (let i = 0; i < count; i++) {
    const x = xs[i];
    const y = ys[i] - firstRow;
    if (y < 0 || y >= height) continue;
    const left = rows[4 * y];
    if (x < left || x >= rows[4 * y + 1]) continue;
    let at = buckets[rows[4 * y + 3] + ((x - left) >> rows[4 * y + 2])];
    while (spans[at + 1] <= x) at += 3;
    if (spans[at] <= x) totals[offset + spans[at + 2]] += weights ? weights[i] || 0 : 1;
  }
}

/** Adds the length of each span to `totals[offset + region]`. */
export function addAreas(totals: Float64Array, offset: number, spans: Spans): void {
  const { count, starts, ends, regions } = spans;
  for (let i = 0; i < count; i++) totals[offset + regions[i] - 1] += ends[i] - starts[i];
}

class IntList {
  values = new Int32Array(1024);
  length = 0;

  /** Makes room for more values, and gives the position of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      const larger = new Int32Array(Math.max(this.length, 2 * this.values.length));
      larger.set(this.values);
      this.values = larger;
    }
    return start;
  }
}
