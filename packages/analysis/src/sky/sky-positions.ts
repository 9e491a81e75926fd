import { FunError, type Handle, indexOfColumn, type TaskOptions } from "@funtools-ts/core";
import type { Pair, Wcs } from "@funtools-ts/wcs";
import { coordinateColumn, requireTable } from "../tables/columns.js";
import { angleColumn, type AngleUnit, degreesIn } from "./angles.js";
import { requireWcs } from "./input-wcs.js";

export interface SkyOptions extends TaskOptions {
  /** What the list holds; the sky by default. */
  readonly from?: "sky" | "pixels" | undefined;
  /** The list's columns: by default RA and DEC, or X and Y, or the first two of a list without names. */
  readonly columns?: readonly [string | undefined, string | undefined] | undefined;
  /** The units of sky positions in the list. By default their own, hours for a sexagesimal RA, or else degrees. */
  readonly units?: readonly [AngleUnit | undefined, AngleUnit | undefined] | undefined;
  /** Count float columns as ds9 does, half a pixel lower. */
  readonly ds9?: boolean | undefined;
  /** Measure each position's distance from RA_TARG and DEC_TARG. */
  readonly offsets?: boolean | undefined;
}

/** Positions on the sky, in degrees in the header's frame, with their pixels. One without a counterpart has NaN. */
export interface SkyBatch {
  readonly lon: Float64Array;
  readonly lat: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Arcseconds from the target, with `offsets`. */
  readonly offset?: Float64Array | undefined;
}

export interface SkyPositions {
  /** The names of the two columns that are read. */
  readonly columns: readonly [string, string];
  /** The units that they are read in, if they hold sky positions. */
  readonly units: readonly [AngleUnit, AngleUnit] | undefined;
  /** The target as a batch of one, with `offsets`. */
  readonly target: SkyBatch | undefined;
  readonly batches: AsyncIterable<SkyBatch>;
}

const NOT_EQUATORIAL = /galactic|ecliptic/;

/** Converts a list of positions through the WCS of `input`: of an image's pixels, or of a table's binning columns. */
export async function skyPositions(input: Handle, list: Handle, options: SkyOptions = {}): Promise<SkyPositions> {
  const { from = "sky", signal, onProgress } = options;
  requireTable(list, "a list of positions");
  const wcs = await requireWcs(input);
  const { separation } = await import("@funtools-ts/wcs");
  const names = listColumns(list, options);
  const isEquatorial = !wcs.frame || !NOT_EQUATORIAL.test(wcs.frame.system);
  if (from === "sky" && !isEquatorial && !options.columns?.[0] && names[0] === "RA") {
    const advice = "convert them, or name them (RA DEC) if they hold that frame's longitude and latitude";
    throw new FunError("BAD_ARGUMENT", `the WCS is ${wcs.frame?.system}, but the columns are RA and DEC: ${advice}`, {
      file: list.name,
    });
  }
  const angles =
    from === "sky" && wcs.celestial
      ? names.map((column, i) => angleColumn(list, { column, unit: options.units?.[i] }, i === 0 && isEquatorial))
      : undefined;
  const [first, second] = angles ?? names.map((name) => coordinateColumn(list, name));
  const [lonUnit, latUnit] = [0, 1].map((i) => degreesIn(angles?.[i].unit ?? options.units?.[i]));
  const { axes } = input.context.plane();
  const [dx, dy] = [0, 1].map((i) => (options.ds9 && axes[i] && !axes[i].integer ? axes[i].binSize / 2 : 0));
  const target = options.offsets ? await targetOf(input, wcs) : undefined;

  const withOffsets = (batch: SkyBatch): SkyBatch => {
    if (!target) return batch;
    const offset = new Float64Array(batch.lon.length);
    for (let i = 0; i < offset.length; i++)
      offset[i] = 3600 * separation(target[0], target[1], batch.lon[i], batch.lat[i]);
    return { ...batch, offset };
  };
  const fromSky = (lon: Float64Array, lat: Float64Array): SkyBatch => {
    const [x, y] = wcs.toPixelArrays(lon, lat);
    return withOffsets({ lon, lat, x: adjusted(x, 1, -dx), y: adjusted(y, 1, -dy) });
  };
  const fromPixels = (x: Float64Array, y: Float64Array): SkyBatch => {
    const into = [adjusted(x.slice(), 1, dx), adjusted(y.slice(), 1, dy)] as const;
    const [lon, lat] = wcs.toWorldArrays(...into, { into });
    return withOffsets({ lon, lat, x, y });
  };
  async function* batches(): AsyncGenerator<SkyBatch> {
    for await (const batch of list.scan({ columns: [first.index, second.index], signal, onProgress })) {
      const [a, b] = [first.read(batch).slice(), second.read(batch).slice()];
      yield from === "sky" ? fromSky(adjusted(a, lonUnit, 0), adjusted(b, latUnit, 0)) : fromPixels(a, b);
    }
  }
  return {
    columns: names,
    units: angles && [angles[0].unit, angles[1].unit],
    target: target && fromSky(Float64Array.of(target[0]), Float64Array.of(target[1])),
    batches: batches(),
  };
}

function adjusted(values: Float64Array, factor: number, shift: number): Float64Array {
  if (factor !== 1 || shift !== 0) for (let i = 0; i < values.length; i++) values[i] = values[i] * factor + shift;
  return values;
}

function listColumns(list: Handle, { from, columns }: SkyOptions): [string, string] {
  const usual = from === "pixels" ? ["X", "Y"] : ["RA", "DEC"];
  const has = (name: string): boolean => indexOfColumn(list.columns, name) >= 0;
  const [first, second] = usual.map(
    (name, i) => columns?.[i] ?? (!has(name) && has(`COL${i + 1}`) ? `COL${i + 1}` : name),
  );
  return [first, second];
}

/** The target in the frame of the WCS. */
async function targetOf({ header, primaryHeader, name }: Handle, { frame, celestial }: Wcs): Promise<Pair> {
  const [ra, dec] = ["RA_TARG", "DEC_TARG"].map((key) => header.number(key) ?? primaryHeader?.number(key));
  if (ra === undefined || dec === undefined || !celestial) {
    const lacking = celestial ? "the cards RA_TARG and DEC_TARG" : "a WCS on the sky";
    throw new FunError("BAD_DATA", `an offset from the target needs ${lacking}`, { file: name });
  }
  const { convertSky } = await import("@funtools-ts/wcs");
  return frame && NOT_EQUATORIAL.test(frame.system) ? convertSky(ra, dec, "fk5", frame) : [ra, dec];
}
