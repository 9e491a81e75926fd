import { FunError, type Grid, type Handle, type PixelSelector, sizeOf, throwIfAborted } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";
import { type PixelRow, reducePixels, rowsOf } from "../reduce/pixels.js";

// In both functions an undefined pixel of the map has no exposure.

/** The sum of a map over each region, where the map's edges are the grid's and only the size of its pixels differs. */
export function stretchedExposure(
  map: Handle,
  grid: Grid,
  selector: PixelSelector,
  signal: AbortSignal | undefined,
): Promise<Float64Array> {
  const mapGrid = map.grid({ type: "f64" });
  /** The first of `length` pixels of the data that falls on a pixel of the map, or past it. */
  const firstOn = (at: number, length: number, mapLength: number): number => Math.ceil((at * length) / mapLength);

  function add(totals: Float64Array, { y: mapRow, values, offset }: PixelRow): void {
    const end = firstOn(mapRow + 1, grid.height, mapGrid.height);
    for (let y = firstOn(mapRow, grid.height, mapGrid.height); y < end; y++) {
      const { count, starts, ends, regions } = selector.spans(y);
      for (let i = 0; i < count; i++) {
        let sum = totals[regions[i] - 1];
        for (let x = starts[i]; x < ends[i]; ) {
          const mapColumn = Math.floor((x * mapGrid.width) / grid.width);
          const next = Math.min(ends[i], firstOn(mapColumn + 1, grid.width, mapGrid.width));
          sum += (values[offset + mapColumn] || 0) * (next - x);
          x = next;
        }
        totals[regions[i] - 1] = sum;
      }
    }
  }

  const [first, end] = rowsOf([selector], grid);
  const mapRowOf = (y: number): number => Math.floor((y * mapGrid.height) / grid.height);
  const start = (): Float64Array => new Float64Array(selector.regions.length);
  const rows = first < end ? ([mapRowOf(first), mapRowOf(end - 1) + 1] as const) : ([0, 0] as const);
  return reducePixels(map, mapGrid, rows, { start, add }, { signal });
}

/** The sum of a map over each region, where a pixel takes the map's pixel that is nearest on the sky. */
export async function projectedExposure(
  map: Handle,
  data: Handle,
  grid: Grid,
  selector: PixelSelector,
  signal: AbortSignal | undefined,
): Promise<Float64Array> {
  const mapGrid = map.grid();
  const [from, to] = [await requireWcs(data, grid), await requireWcs(map, mapGrid)];
  if (from.celestial !== to.celestial) {
    const message = `the exposure map and ${data.spec.file} need the same kind of WCS, but only one is on the sky`;
    throw new FunError("BAD_ARGUMENT", message, { file: map.spec.file });
  }
  const frame = to.frame && from.frame ? to.frame : undefined;
  const isSmall = mapGrid.block === 1 && (mapGrid.type === "f32" || sizeOf(mapGrid.type) < 4);
  const { data: values, width, height } = await map.image({ type: isSmall ? "f32" : "f64", signal });

  const totals = new Float64Array(selector.regions.length);
  const line = [new Float64Array(grid.width), new Float64Array(grid.width)];
  let beyond = 0;
  for (let y = 0; y < grid.height; y++) {
    throwIfAborted(signal);
    const { count, starts, ends, regions } = selector.spans(y);
    let length = 0;
    for (let i = 0; i < count; i++) for (let x = starts[i]; x < ends[i]; x++) line[0][length++] = x + 1;
    if (length === 0) continue;
    const into: [Float64Array, Float64Array] = [line[0].subarray(0, length), line[1].subarray(0, length).fill(y + 1)];
    const [xs, ys] = to.toPixelArrays(...from.toWorldArrays(...into, { frame, into }), { into });
    for (let i = 0, at = 0; i < count; i++) {
      for (const end = at + ends[i] - starts[i]; at < end; at++) {
        const column = Math.floor(xs[at] - 0.5);
        const row = Math.floor(ys[at] - 0.5);
        if (!(column >= 0 && column < width && row >= 0 && row < height)) beyond++;
        if (!Number.isNaN(column + row))
          totals[regions[i] - 1] += values[clamp(row, height) * width + clamp(column, width)] || 0;
      }
    }
  }
  if (beyond > 0) {
    data.context.host.warn(`${map.spec.file}: ${beyond} pixels of the regions lie off the map, and take its edge`);
  }
  return totals;
}

function clamp(position: number, length: number): number {
  return Math.max(0, Math.min(length - 1, position));
}

async function requireWcs({ spec }: Handle, grid: Grid): Promise<Wcs> {
  const wcs = (await import("@funtools-ts/wcs")).readWcs(grid.header);
  if (wcs) return wcs;
  throw new FunError("BAD_ARGUMENT", "there is no WCS to match the exposure map by", { file: spec.file });
}
