import { FunError, type PixelSelector, sizeOf, throwIfAborted } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";
import { type PixelRow, reducePixels, rowsOf } from "../reduce/pixels.js";
import { inputWcs } from "../sky/input-wcs.js";
import { type Gridded, type Overlay, overlayInPlane, overlayOnSky, type Overlays } from "./overlay.js";
import type { Holes } from "./requests.js";
import { knownWcs } from "./sky-area.js";
import { type SpanArea, spanLength } from "./true-areas.js";

/** Sums a map, times any `area`, over each region, from 0. Pixels where it is undefined add nothing, and go to `holes`. */
type ExposureSummer = (selector: PixelSelector, holes?: Holes, area?: SpanArea) => Promise<Float64Array>;

/** Lays a map on the data: through the WCS of both if that is asked for, or if it shows that their edges differ. */
export async function exposureSummer(
  data: Gridded,
  map: Gridded,
  byWcs: boolean,
  signal: AbortSignal | undefined,
): Promise<ExposureSummer> {
  map.handle.keep();
  const pair = byWcs ? await requiredWcs(data, map) : await comparableWcs(data, map);
  if (!pair) return overlaid(data, map, overlayInPlane(data, map), signal);
  const overlays = byWcs ? undefined : overlayOnSky(data.grid, map.grid, ...pair);
  return overlays ? overlaid(data, map, overlays, signal) : projected(data, map, pair, signal);
}

type WcsPair = readonly [data: Wcs, map: Wcs];

async function requiredWcs(data: Gridded, map: Gridded): Promise<WcsPair> {
  const required = async ({ handle, grid }: Gridded): Promise<Wcs> => {
    const wcs = await inputWcs(handle, grid);
    if (wcs) return wcs;
    throw new FunError("BAD_ARGUMENT", "there is no WCS to match the exposure map by", { file: handle.spec.file });
  };
  const [from, to] = [await required(data), await required(map)];
  if (from.celestial === to.celestial) return [from, to];
  const message = `the exposure map and ${data.handle.name} need the same kind of WCS, but only one is on the sky`;
  throw new FunError("BAD_ARGUMENT", message, { file: map.handle.spec.file });
}

async function comparableWcs(data: Gridded, map: Gridded): Promise<WcsPair | undefined> {
  const to = (await knownWcs(map)).wcs;
  const from = to && (await knownWcs(data)).wcs;
  if (!from || from.celestial !== to.celestial) return undefined;
  return from.celestial || data.grid.header.string("CTYPE1") === map.grid.header.string("CTYPE1")
    ? [from, to]
    : undefined;
}

function offMap(data: Gridded, map: Gridded, region: number): FunError {
  const message = `region ${region} on ${data.handle.name} reaches off the exposure map: keep the regions within the map`;
  return new FunError("BAD_ARGUMENT", message, { file: map.handle.spec.file });
}

/** For each pixel along an axis of the data, the map's pixel, or -1; and where the run of pixels that share it ends. */
function pixelsOnMap(along: Overlay, length: number, mapLength: number): { pixels: Int32Array; runEnds: Int32Array } {
  const [pixels, runEnds] = [new Int32Array(length), new Int32Array(length)];
  for (let at = length - 1; at >= 0; at--) {
    const [centre, edge] = [along(at + 0.5), Math.min(along(at), along(at + 1))];
    pixels[at] = centre >= 0 && centre < mapLength ? Math.max(0, Math.floor(edge + 1e-9)) : -1;
    runEnds[at] = at + 1 < length && pixels[at + 1] === pixels[at] ? runEnds[at + 1] : at + 1;
  }
  return { pixels, runEnds };
}

/** A pixel takes the map's pixel at its lower corner. The map is read row by row. */
function overlaid(data: Gridded, map: Gridded, [x, y]: Overlays, signal: AbortSignal | undefined): ExposureSummer {
  const columns = pixelsOnMap(x, data.grid.width, map.grid.width);
  const rows = pixelsOnMap(y, data.grid.height, map.grid.height);
  return (selector, holes, area = spanLength) => {
    /** The first row of the data on each row of the map. */
    const firstRows = new Map<number, number>();
    let [top, bottom] = [map.grid.height, 0];
    for (let [row, end] = rowsOf([selector], data.grid); row < end; row = rows.runEnds[row]) {
      const mapRow = rows.pixels[row];
      if (mapRow < 0) throw offMap(data, map, regionFrom(selector, row));
      firstRows.set(mapRow, row);
      [top, bottom] = [Math.min(top, mapRow), Math.max(bottom, mapRow + 1)];
    }

    function addRow(totals: Float64Array, row: number, { values, offset }: PixelRow): void {
      const { count, starts, ends, regions } = selector.spans(row);
      const { pixels, runEnds } = columns;
      for (let i = 0; i < count; i++) {
        if (pixels[starts[i]] < 0 || pixels[ends[i] - 1] < 0) throw offMap(data, map, regions[i]);
        let sum = totals[regions[i] - 1];
        for (let at = starts[i]; at < ends[i]; ) {
          const value = values[offset + pixels[at]];
          const next = Math.min(ends[i], runEnds[at]);
          if (Number.isFinite(value)) sum += value * area(row, at, next);
          else holes?.add(row, at, next);
          at = next;
        }
        totals[regions[i] - 1] = sum;
      }
    }

    function add(totals: Float64Array, mapRow: PixelRow): void {
      const first = firstRows.get(mapRow.y);
      if (first !== undefined) for (let row = first; row < rows.runEnds[first]; row++) addRow(totals, row, mapRow);
    }
    return reducePixels(map.handle, map.grid, [top, bottom], { size: selector.regions.length, add }, { signal });
  };
}

/** The first region on a row or after it. There must be one. */
function regionFrom(selector: PixelSelector, row: number): number {
  while (selector.spans(row).count === 0) row++;
  return selector.spans(row).regions[0];
}

/** A pixel takes the map's pixel that is nearest on the sky. The map is held whole. */
async function projected(
  data: Gridded,
  map: Gridded,
  [from, to]: WcsPair,
  signal: AbortSignal | undefined,
): Promise<ExposureSummer> {
  const frame = to.frame && from.frame ? to.frame : undefined;
  const { block, type } = map.handle.grid();
  const isSmall = block === 1 && (type === "f32" || sizeOf(type) < 4);
  const { data: values, width, height } = await map.handle.image({ type: isSmall ? "f32" : "f64", signal });
  const buffers = [0, 1, 2, 3].map(() => new Float64Array(data.grid.width));

  function addRow(
    totals: Float64Array,
    y: number,
    selector: PixelSelector,
    holes: Holes | undefined,
    area: SpanArea,
  ): void {
    const { count, starts, ends, regions } = selector.spans(y);
    let length = 0;
    for (let i = 0; i < count; i++) for (let x = starts[i]; x < ends[i]; x++) buffers[0][length++] = x + 1;
    if (length === 0) return;
    const [xs, ys, lons, lats] = buffers.map((buffer) => buffer.subarray(0, length));
    from.toWorldArrays(xs, ys.fill(y + 1), { frame, into: [lons, lats] });
    to.toPixelArrays(lons, lats, { into: [xs, ys] });
    for (let i = 0, at = 0; i < count; i++) {
      for (let x = starts[i]; x < ends[i]; x++, at++) {
        const column = Math.floor(xs[at] - 0.5);
        const row = Math.floor(ys[at] - 0.5);
        const isOnMap = column >= 0 && column < width && row >= 0 && row < height;
        // The corners of an all-sky image are on no sky, and so on no map.
        if (!isOnMap && !Number.isNaN(lons[at])) throw offMap(data, map, regions[i]);
        const value = isOnMap ? values[row * width + column] : NaN;
        if (Number.isFinite(value)) totals[regions[i] - 1] += value * area(y, x, x + 1);
        else holes?.add(y, x, x + 1);
      }
    }
  }

  return (selector, holes, area = spanLength) => {
    const totals = new Float64Array(selector.regions.length);
    for (let y = 0; y < data.grid.height; y++) {
      throwIfAborted(signal);
      addRow(totals, y, selector, holes, area);
    }
    return Promise.resolve(totals);
  };
}
