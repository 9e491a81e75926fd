import { throwIfAborted } from "../errors.js";
import { type Batch, type ColumnData, selectedCount } from "../model/batch.js";
import type { Column } from "../model/column.js";
import type { Handle, ScanOptions } from "../model/handle.js";
import { HOST_IS_LITTLE_ENDIAN } from "../model/numeric.js";
import type { RowRange } from "../model/plugin.js";
import { encodeRecords } from "../model/encode.js";
import { packedLayout, recordColumns, type RecordLayout } from "../model/records.js";
import type { Workers } from "./job.js";

/** How a scan is cut into ranges, and the memory through which threads hand them over. It is plain data. */
export interface RingPlan {
  /** The first row of each range, and the end of the last. */
  readonly starts: readonly number[];
  /** Of the longest. */
  readonly rangeRows: number;
  /** For an image, the part of each row that is read. */
  readonly window?: RowRange | undefined;
  readonly slots: number;
  /** Positions of the columns that the consumer reads. */
  readonly columns: readonly number[];
  readonly regions: boolean;
  readonly littleEndian: boolean;
  readonly memory: SharedArrayBuffer;
}

/** The counters at the start of the memory, after which each slot has its own two. */
const [CLAIMED, CONSUMED, FIRST_SLOT] = [0, 1, 2];
/** In place of a count: the range must be scanned by the consumer's thread, which can report what happens in it. */
const REDO = -1;

function layoutOf(
  columns: readonly Column[],
  { columns: wanted, littleEndian }: Omit<RingPlan, "memory">,
): RecordLayout {
  return packedLayout(
    wanted.map((index) => columns[index]),
    littleEndian,
  );
}

function planRing(columns: readonly Column[], plan: Omit<RingPlan, "memory">): RingPlan {
  const slotBytes = 8 + plan.rangeRows * (8 + layoutOf(columns, plan).stride);
  return { ...plan, memory: new SharedArrayBuffer(4 * FIRST_SLOT + plan.slots * slotBytes) };
}

/** Ranges are claimed in order by any thread, filtered into slots, and consumed in order by one thread. */
export class Ring {
  readonly ranges: number;
  private readonly counters: Int32Array;
  private readonly layout: RecordLayout;
  private readonly packed: readonly Column[];

  constructor(
    private readonly plan: RingPlan,
    columns: readonly Column[],
  ) {
    this.ranges = plan.starts.length - 1;
    this.counters = new Int32Array(plan.memory, 0, FIRST_SLOT + 2 * plan.slots);
    this.layout = layoutOf(columns, plan);
    this.packed = plan.columns.map((index) => columns[index]);
  }

  rowsOf(range: number): RowRange {
    return [this.plan.starts[range], this.plan.starts[range + 1]];
  }

  get exhausted(): boolean {
    return Atomics.load(this.counters, CLAIMED) >= this.ranges;
  }

  /** The next range that nobody has, if its slot is free. */
  claim(): number | undefined {
    for (;;) {
      const next = Atomics.load(this.counters, CLAIMED);
      if (next >= Math.min(this.ranges, Atomics.load(this.counters, CONSUMED) + this.plan.slots)) return undefined;
      if (Atomics.compareExchange(this.counters, CLAIMED, next, next + 1) === next) return next;
    }
  }

  /** Blocks until a slot may have come free. */
  waitForRoom(): void {
    const consumed = Atomics.load(this.counters, CONSUMED);
    if (Atomics.load(this.counters, CLAIMED) >= consumed + this.plan.slots)
      Atomics.wait(this.counters, CONSUMED, consumed);
  }

  /** Blocks for a moment unless the range is ready, and says whether it is. */
  waitFor(range: number, milliseconds: number): boolean {
    const held = Atomics.load(this.counters, this.stateOf(range));
    if (held !== range + 1 && milliseconds > 0) Atomics.wait(this.counters, this.stateOf(range), held, milliseconds);
    return Atomics.load(this.counters, this.stateOf(range)) === range + 1;
  }

  /** Packs a range's wanted columns and its selection into its slot. `sound` says afterwards whether all went quietly. */
  async fill(range: number, batches: AsyncIterable<Batch>, sound: () => boolean = () => true): Promise<void> {
    const { rows, regions, bytes } = this.slotOf(range);
    const [start, end] = this.rowsOf(range);
    let count = 0;
    try {
      for await (const batch of batches) {
        const { selection, length } = batch;
        const columns = this.plan.columns.map((index) => batch.columns[index]);
        const offset = batch.firstRow - start;
        if (columns.some((data) => data.valid) || offset < 0 || batch.firstRow + length > end)
          throw new RangeError("not plain records");
        encodeRecords(
          this.packed,
          this.layout,
          { firstRow: 0, length, columns },
          bytes.subarray(offset * this.layout.stride),
        );
        addRows(rows, count, selection?.rows, selectedCount(batch), offset);
        if (selection?.regions) regions.set(selection.regions.subarray(0, selection.count), count);
        count += selectedCount(batch);
      }
    } catch {
      count = REDO;
    }
    this.counters[this.stateOf(range) + 1] = sound() ? count : REDO;
    Atomics.store(this.counters, this.stateOf(range), range + 1);
    Atomics.notify(this.counters, this.stateOf(range));
  }

  /** The batch of a range that is ready, or undefined if the caller must scan the range itself. */
  take(range: number): Batch | undefined {
    const count = this.counters[this.stateOf(range) + 1];
    if (count === REDO) return undefined;
    const { rows, regions, bytes } = this.slotOf(range);
    const [start, end] = this.rowsOf(range);
    const columns: ColumnData[] = [];
    recordColumns(bytes, this.layout).forEach((data, i) => (columns[this.plan.columns[i]] = data));
    const all = count === end - start && !this.plan.regions;
    const selection = all ? undefined : { count, rows, regions: this.plan.regions ? regions : undefined };
    return { firstRow: start, length: end - start, columns, selection };
  }

  /** Frees the slots up to that of `range`. */
  release(range: number): void {
    Atomics.store(this.counters, CONSUMED, range + 1);
    Atomics.notify(this.counters, CONSUMED);
  }

  /** Lets every thread run out of work. */
  stop(): void {
    Atomics.store(this.counters, CLAIMED, this.ranges);
    this.release(this.ranges);
  }

  private stateOf(range: number): number {
    return FIRST_SLOT + 2 * (range % this.plan.slots);
  }

  private slotOf(range: number): { rows: Uint32Array; regions: Int32Array; bytes: Uint8Array } {
    const { memory, rangeRows, slots } = this.plan;
    const [slot, size] = [range % slots, rangeRows * this.layout.stride];
    const lists = this.counters.byteLength;
    return {
      rows: new Uint32Array(memory, lists + 8 * rangeRows * slot, rangeRows),
      regions: new Int32Array(memory, lists + 8 * rangeRows * slot + 4 * rangeRows, rangeRows),
      bytes: new Uint8Array(memory, lists + 8 * rangeRows * slots + size * slot, size),
    };
  }
}

function addRows(into: Uint32Array, at: number, rows: Uint32Array | undefined, count: number, offset: number): void {
  if (rows) for (let i = 0; i < count; i++) into[at + i] = rows[i] + offset;
  else for (let i = 0; i < count; i++) into[at + i] = i + offset;
}

interface SharedScan {
  /** For an image, the one that holds the window's part of a row. */
  readonly columns: readonly Column[];
  readonly starts: readonly number[];
  readonly window?: RowRange;
  readonly threads: number;
  readonly slots?: number | undefined;
  readonly options: ScanOptions;
  /** Scans some rows on this thread. */
  readonly scan: (range: RowRange) => AsyncIterable<Batch>;
  readonly start: (ring: RingPlan) => Promise<Workers>;
}

/** A scan whose ranges are read and filtered by several threads, this one among them, and come in file order. */
export async function* sharedScan(shared: SharedScan): AsyncGenerator<Batch> {
  const { columns, starts, window, threads, options, scan, start } = shared;
  const plan = planRing(columns, {
    starts,
    rangeRows: starts.reduce((most, end, i) => Math.max(most, end - (starts[i - 1] ?? end)), 0),
    window,
    slots: shared.slots ?? 2 * threads + 2,
    columns: [...new Set(options.columns ?? columns.keys())].sort((a, b) => a - b),
    regions: options.regions ?? false,
    littleEndian: window !== undefined && HOST_IS_LITTLE_ENDIAN,
  });
  const ring = new Ring(plan, columns);
  const workers = await start(plan);

  /** Works on later ranges until this one is ready. It gives false if this one has fallen to us. */
  async function isFilled(range: number): Promise<boolean> {
    while (!ring.waitFor(range, 0)) {
      const claimed = ring.claim();
      if (claimed === range) return false;
      if (claimed !== undefined) await ring.fill(claimed, scan(ring.rowsOf(claimed)));
      else if (!ring.waitFor(range, 20)) await workers.check();
      throwIfAborted(options.signal);
    }
    return true;
  }

  try {
    for (let range = 0; range < ring.ranges; range++) {
      const batch = (await isFilled(range)) ? ring.take(range) : undefined;
      if (!batch) yield* scan(ring.rowsOf(range));
      else if (selectedCount(batch) > 0) yield batch;
      ring.release(range);
      throwIfAborted(options.signal);
      options.onProgress?.({ done: ring.rowsOf(range)[1], total: starts[ring.ranges] });
      if (range % 64 === 63) await workers.check();
    }
    await workers.check();
  } finally {
    ring.stop();
    workers.stop();
  }
}

/** A worker's part. `warnings` gives how many it has had so far. */
export async function serveRing(handle: Handle, plan: RingPlan, warnings: () => number): Promise<void> {
  const [{ columns, regions, window }, { extension }] = [plan, handle];
  const image = extension.kind === "image" && window && extension;
  const ring = new Ring(plan, image ? [{ ...image.pixel, repeat: window[1] - window[0] }] : handle.columns);
  const scan = (rows: RowRange): AsyncIterable<Batch> =>
    image ? image.scan({ rows, columns: window }) : handle.scan({ columns, regions, range: rows });
  while (!ring.exhausted) {
    const [range, before] = [ring.claim(), warnings()];
    if (range === undefined) ring.waitForRoom();
    else await ring.fill(range, scan(ring.rowsOf(range)), () => warnings() === before);
  }
}
