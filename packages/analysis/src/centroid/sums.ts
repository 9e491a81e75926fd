// One pass over a table: the number of rows in each region, and the sums of their positions.

import { type Batch, type Handle, type Spans, type TaskOptions } from "@funtools-ts/core";
import { pixelLocator } from "@funtools-ts/core/internal";
import { coordinateColumn, positionAxes } from "../tables/coordinates.js";

/** By region number; the first element is unused. */
export interface Sums {
  readonly count: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface PassOptions extends TaskOptions {
  readonly pixels?: boolean | undefined;
  readonly onRow?: ((x: number, y: number, region: number) => void) | undefined;
}

export async function sumRegions(
  input: Handle,
  regions: string,
  regionCount: number,
  options: PassOptions,
): Promise<Sums> {
  const { signal, onProgress, onRow } = options;
  const positions = positionAxes(input).map(({ column }) => coordinateColumn(input, column));
  const [count, x, y] = [0, 1, 2].map(() => new Float64Array(regionCount + 1));
  const byPixel = options.pixels ? await pixelRegions(input, regions) : undefined;
  const columns = [...positions.map(({ index }) => index), ...(byPixel?.columns ?? [])];
  const selection = byPixel ? {} : { filter: regions, regions: true };
  for await (const batch of input.scan({ columns: [...new Set(columns)], signal, onProgress, ...selection })) {
    const [xs, ys] = positions.map((position) => position.read(batch));
    const numbers = byPixel ? byPixel.regionsOf(batch) : (batch.selection?.regions ?? []);
    for (let i = 0; i < xs.length; i++) {
      const region = numbers[i];
      if (!(region > 0) || Number.isNaN(xs[i] + ys[i])) continue;
      count[region]++;
      x[region] += xs[i];
      y[region] += ys[i];
      onRow?.(xs[i], ys[i], region);
    }
  }
  return { count, x, y };
}

interface PixelRegions {
  readonly columns: readonly number[];
  /** For each selected row, the region that holds the centre of its pixel, or 0. */
  regionsOf(batch: Batch): Int32Array;
}

async function pixelRegions(input: Handle, regions: string): Promise<PixelRegions> {
  const grid = input.grid();
  const selector = await input.pixelSelector(regions, grid);
  const locator = pixelLocator(input.columns, grid);
  const rows = new Map<number, Spans>();
  const spansOf = (row: number): Spans => {
    const { count, starts, ends, regions } = selector.spans(row);
    const kept = {
      count,
      starts: starts.slice(0, count),
      ends: ends.slice(0, count),
      regions: regions.slice(0, count),
    };
    rows.set(row, kept);
    return kept;
  };
  return {
    columns: locator.columns,
    regionsOf(batch) {
      const { count, x, y } = locator.locate(batch);
      const numbers = new Int32Array(count);
      for (let i = 0; i < count; i++) if (x[i] >= 0) numbers[i] = regionAt(rows.get(y[i]) ?? spansOf(y[i]), x[i]);
      return numbers;
    },
  };
}

function regionAt({ count, starts, ends, regions }: Spans, x: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (ends[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low < count && starts[low] <= x ? regions[low] : 0;
}
