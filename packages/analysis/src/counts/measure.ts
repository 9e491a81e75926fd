import {
  FunError,
  type Grid,
  type Handle,
  parseNumber,
  type RegionInfo,
  requireColumn,
  suggest,
} from "@funtools-ts/core";
import { isCutInTime } from "../good-times/stale.js";
import { requirePixelsOrRows } from "../reduce/input.js";
import { tallyEvents } from "./events.js";
import { projectedExposure, stretchedExposure } from "./exposure.js";
import { tallyImage } from "./image.js";
import { pixelSizeOf } from "./pixel-size.js";
import type { TallyRequest } from "./tally.js";
import type { CountedRegions, CountsOptions } from "./types.js";

/** The source regions or the background regions, with the corrections that apply to them. */
export interface Side {
  readonly regions: string;
  readonly time: number | string | undefined;
  readonly exposure: Handle | undefined;
  readonly valueColumn: string | undefined;
}

export interface Measured {
  readonly grid: Grid;
  readonly shapes: readonly RegionInfo[];
  /** One for each interval, or a single one. */
  readonly counted: readonly CountedRegions[];
}

// A header can claim any limits, and areas cost time for each row of pixels, though the file holds none.
const LONGEST_AXIS = 2 ** 24;

/** Measures the sides that lie on one extension, which is read once for them all. */
export async function measure(
  handle: Handle,
  sides: readonly Side[],
  intervals: readonly string[] | undefined,
  options: CountsOptions,
): Promise<Measured[]> {
  requirePixelsOrRows(handle);
  const isTable = handle.kind === "table";
  if (intervals && !isTable) {
    throw new FunError("BAD_ARGUMENT", "intervals filter the rows of a table, and this is an image", {
      file: handle.spec.file,
    });
  }
  const grid = handle.grid({ type: "f64" });
  if (isTable && Math.max(grid.width, grid.height) > LONGEST_AXIS) {
    const message = `the table bins to ${grid.width} by ${grid.height} pixels, past ${LONGEST_AXIS} on an axis`;
    throw new FunError("LIMIT", `${message}: give a section or a block`, { file: handle.spec.file });
  }
  const pixelSize = await pixelSizeOf(grid.header);
  const times = sides.map(({ time }) => (time === undefined ? undefined : timeOf(handle, time)));
  const keyword = sides
    .map(({ time }) => time)
    .find((time) => typeof time === "string" && parseNumber(time) === undefined);
  if (keyword !== undefined && (await isCutInTime(handle, intervals))) {
    handle.context.host.warn(`${handle.spec.file}: ${keyword} is stale: it includes time that the filter cuts`);
  }
  const requests: TallyRequest[] = [];
  const exposures: (Float64Array | undefined)[] = [];
  for (const { regions, valueColumn, exposure: map } of sides) {
    const selector = await handle.pixelSelector(regions.trim() === "" ? "field()" : regions, grid);
    requests.push({ selector, valueColumn: valueColumn === undefined ? undefined : valuesOf(handle, valueColumn) });
    if (map) requirePixelsOrRows(map);
    map?.keep();
    if (!map) exposures.push(undefined);
    else if (options.exposureByWcs)
      exposures.push(await projectedExposure(map, handle, grid, selector, options.signal));
    else exposures.push(await stretchedExposure(map, grid, selector, options.signal));
  }

  const tallies = isTable
    ? await tallyEvents(handle, grid, requests, intervals, options)
    : await tallyImage(handle, grid, requests, options);
  return tallies.map(({ pixels, counts }, i) => ({
    grid,
    shapes: requests[i].selector.regions,
    counted: counts.map((sums) => ({
      regions: Array.from(sums, (sum, at) => ({
        counts: sum,
        pixels: pixels[at],
        exposure: (exposures[i] ?? pixels)[at],
      })),
      pixelSize,
      time: times[i],
      hasExposure: exposures[i] !== undefined,
      valueColumn: sides[i].valueColumn,
    })),
  }));
}

function timeOf({ header, primaryHeader, spec: { file } }: Handle, given: number | string): number {
  let time = typeof given === "number" ? given : parseNumber(given);
  if (time === undefined) {
    const key = String(given);
    const holder = [header, primaryHeader].find((candidate) => candidate?.has(key));
    if (!holder) {
      const known = header.cards.map((card) => card.key).filter((name) => /TIM|EXP/.test(name));
      throw new FunError("BAD_ARGUMENT", `no keyword ${key} for the time: ${suggest(key, known)}`, { file });
    }
    time = holder.number(key);
  }
  if (time !== undefined && time > 0 && time < Infinity) return time;
  throw new FunError("BAD_ARGUMENT", `the time ${given} is not a number above 0`, { file });
}

function valuesOf({ columns, kind, spec: { file } }: Handle, name: string): number {
  if (kind !== "table") throw new FunError("NO_COLUMN", `an image has no value column ${name}`, { file });
  const position = requireColumn(columns, name, file);
  if (columns[position].type !== "string") return position;
  throw new FunError("BAD_ARGUMENT", `the column ${name} holds text, which cannot be summed`, { file });
}
