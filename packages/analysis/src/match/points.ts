// The positions of a table's rows, in portions that fit in memory.

import {
  type Batch,
  cellReader,
  type Column,
  type Handle,
  type Scratch,
  stridedOf,
  type TaskOptions,
} from "@funtools-ts/core";
import { degreesIn } from "@funtools-ts/core/internal";
import type { Frame } from "@funtools-ts/wcs";
import type { Angles } from "../sky/angles.js";
import { type Catalogue, scaled } from "../sky/catalogue.js";
import { RowBuffer } from "../sort/row-buffer.js";
import { readBlock, type Run, writeRun } from "../sort/runs.js";
import { sortBatches } from "../sort/sort-batches.js";

/** In degrees. A row is counted from 0 among those that pass the filter. */
export type Points = readonly [row: Float64Array, lon: Float64Array, lat: Float64Array, radius: Float64Array];

export const doubles = (...names: string[]): Column[] => names.map((name) => ({ name, type: "f64", repeat: 1 }));

const COLUMNS = doubles("row", "lon", "lat", "radius");
const LATITUDE = 2;
const readDoubles = cellReader(COLUMNS[0]);

export function doublesOf(batch: Batch, column: number): Float64Array {
  const values = new Float64Array(batch.length);
  readDoubles(batch.columns[column], undefined, batch.length, values);
  return values;
}

export function batchOf(columns: readonly Float64Array[]): Batch {
  return { firstRow: 0, length: columns[0].length, columns: columns.map((values) => stridedOf(values)) };
}

function pointsOf(batch: Batch): Points {
  return [doublesOf(batch, 0), doublesOf(batch, 1), doublesOf(batch, 2), doublesOf(batch, 3)];
}

export class PointSource {
  /** The rows that have been read. */
  count = 0;

  constructor(
    readonly table: Handle,
    private readonly catalogue: Catalogue,
    private readonly frame: Frame | undefined,
    private readonly radius: number | Angles,
  ) {}

  /** Each portion lasts until the next. */
  async *scan({ signal, onProgress }: TaskOptions): AsyncGenerator<Points> {
    const { catalogue, radius } = this;
    const columns = [...new Set([...catalogue.columns, ...(typeof radius === "number" ? [] : [radius.index])])];
    let [rows, radii] = [new Float64Array(0), new Float64Array(0)];
    this.count = 0;
    for await (const batch of this.table.scan({ columns, signal, onProgress })) {
      const [lon, lat] = catalogue.read(batch, this.frame);
      const { length } = lon;
      if (rows.length < length)
        [rows, radii] = [new Float64Array(length), new Float64Array(length).fill(Number(radius))];
      countFrom(this.count, rows);
      this.count += length;
      const own = typeof radius === "number" ? radii : scaled(radius.read(batch), degreesIn(radius.unit));
      yield [rows.subarray(0, length), lon, lat, own.subarray(0, length)];
    }
  }

  /** From south to north. */
  async *sorted(task: TaskOptions): AsyncGenerator<Points> {
    const { host } = this.table.context;
    const settings = { columns: COLUMNS, keys: [{ column: LATITUDE }], host, memoryBytes: host.limits.memoryBytes / 4 };
    const batches = async function* (all: AsyncIterable<Points>): AsyncGenerator<Batch> {
      for await (const points of all) yield batchOf(points);
    };
    for await (const batch of sortBatches(batches(this.scan(task)), { ...settings, signal: task.signal }))
      yield pointsOf(batch);
  }
}

function countFrom(first: number, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = first + i;
}

/** The same points in portions of `size`, but for the last. Each says whether more follow, and lasts until the next. */
export async function* inPortions(
  all: AsyncIterable<Points>,
  size: number,
): AsyncGenerator<[Points, hasMore: boolean]> {
  const [row, lon, lat, radius] = COLUMNS.map(() => new Float64Array(size));
  const held: Points = [row, lon, lat, radius];
  let count = 0;
  for await (const points of all) {
    for (let from = 0; from < points[0].length; ) {
      if (count === size) yield [held, true];
      count %= size;
      const to = Math.min(points[0].length, from + size - count);
      for (let i = 0; i < held.length; i++) held[i].set(points[i].subarray(from, to), count);
      [count, from] = [count + to - from, to];
    }
  }
  yield [[row.subarray(0, count), lon.subarray(0, count), lat.subarray(0, count), radius.subarray(0, count)], false];
}

/** Points from south to north in scratch space, so that a band of latitude can be read by itself. */
export class Bands {
  private readonly blocks: { readonly block: Run[number]; readonly south: number; readonly north: number }[] = [];
  private readonly rows = new RowBuffer(COLUMNS);

  constructor(private readonly scratch: Scratch) {}

  async fill(sorted: AsyncIterable<Points>): Promise<void> {
    for await (const points of sorted) {
      const lat = points[LATITUDE];
      this.rows.clear();
      this.rows.append(batchOf(points));
      const [block] = await writeRun(this.scratch, [this.rows]);
      // NaN comes last.
      this.blocks.push({ block, south: lat[0], north: Number.isNaN(lat[lat.length - 1]) ? 90 : lat[lat.length - 1] });
    }
  }

  async *between(south: number, north: number): AsyncGenerator<Points> {
    for (const { block } of this.blocks.filter((one) => one.north >= south && one.south <= north)) {
      await readBlock(this.scratch, block, this.rows);
      yield pointsOf(this.rows.batch());
    }
  }
}
